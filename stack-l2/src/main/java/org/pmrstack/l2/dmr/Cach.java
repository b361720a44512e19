package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The common announcement channel, which a base station, or a Tier I radio in continuous mode,
 * sends before each burst (TS 102 361-1 clauses 6.3 and B.4.1).
 *
 * @param busy the AT bit: whether the inbound slot of the same number is in use. With aligned
 *     timing its radios listen to the other outbound slot, so a call on timeslot 1 sets the bit
 *     before timeslot 2
 * @param timeslot that of the burst which follows, 1 or 2
 * @param fragment a quarter of a coded short LC
 */
public record Cach(boolean busy, int timeslot, Lcss lcss, Bits fragment) {
  /** The length. */
  public static final int BITS = 24;

  /** The length of a fragment. */
  public static final int FRAGMENT_BITS = 17;

  private static final int[] TACT = {0, 4, 8, 12, 14, 18, 22};
  private static final int[] FRAGMENT =
      IntStream.range(0, BITS).filter(i -> Arrays.binarySearch(TACT, i) < 0).toArray();
  private static final Interleaver ORDER =
      Interleaver.fromDestinations(
          BITS, k -> k < TACT.length ? TACT[k] : FRAGMENT[k - TACT.length]);

  /** Checks the ranges. */
  public Cach {
    checkTimeslot(timeslot);
    checkArgument(
        fragment.length() == FRAGMENT_BITS, "a fragment has 17 bits, not %s", fragment.length());
  }

  /** The CACH that carries fragment 0 to 3 of a short LC of 28 bits. */
  public static Cach of(boolean busy, int timeslot, Bits shortLc, int index) {
    Lcss lcss = Lcss.ofFragment(index);
    return new Cach(
        busy,
        timeslot,
        lcss,
        DmrCodes.SHORT_LC
            .encode(shortLc)
            .slice(index * FRAGMENT_BITS, (index + 1) * FRAGMENT_BITS));
  }

  /** Decodes the TACT of 24 bits. The fragment is left as it came. */
  public static Received<Cach> decode(SoftBits cach) {
    Bits fragment = fragmentOf(cach).hard();
    return DmrCodes.decodeWord(
        BlockCode.HAMMING_7_4,
        cach.select(TACT),
        tact -> new Cach((tact & 8) != 0, (tact >> 2 & 1) + 1, Lcss.ofLowBits(tact), fragment));
  }

  /** The 17 bits of a CACH that are not its TACT. */
  public static SoftBits fragmentOf(SoftBits cach) {
    checkArgument(cach.length() == BITS, "a CACH has 24 bits, not %s", cach.length());
    return cach.select(FRAGMENT);
  }

  /** The bits in the order sent. */
  public Bits encode() {
    int tact = BlockCode.HAMMING_7_4.encodeWord((busy ? 8 : 0) | (timeslot - 1) << 2 | lcss.code());
    return ORDER.interleave(Bits.concat(Bits.of(tact, TACT.length), fragment));
  }

  static void checkTimeslot(int timeslot) {
    checkArgument(timeslot == 1 || timeslot == 2, "the timeslot must be 1 or 2, not %s", timeslot);
  }
}
