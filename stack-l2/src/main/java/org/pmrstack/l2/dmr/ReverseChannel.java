package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A command to a radio that is transmitting (TS 102 361-1 clause 6.4).
 *
 * @param command 0 to 15. As other implementations have it: 0 more power, 1 less, 2 the most, 3 the
 *     least, 4 stop transmitting, 5 a request to stop.
 */
public record ReverseChannel(int command) implements LaidOut {
  /** The length of a standalone burst. */
  public static final int BURST_BITS = 96;

  static final Layout<ReverseChannel> LAYOUT =
      Layout.of(ReverseChannel.class)
          .unsigned(
              "command",
              4,
              ValueNames.of(
                  "0=more_power 1=less_power 2=most_power 3=least_power 4=stop 5=request_to_stop"))
          .build(4);

  /** Decodes the 32 embedded bits of a centre; {@code ok} includes the CRC. */
  public static Received<ReverseChannel> decode(SoftBits centre) {
    checkArgument(
        centre.length() == Centre.BITS, "the centre has 48 bits, not %s", centre.length());
    SoftBits fragment = centre.slice(8, 40);
    Decoded decoded = DmrCodes.REVERSE_CHANNEL.decode(fragment);
    double evidence = decoded.ok() ? decoded.evidenceBits(fragment) : 0;
    return new Received<>(
        new ReverseChannel(decoded.data().getInt(0, 4)),
        decoded.corrected(),
        evidence > 0,
        evidence);
  }

  /** A standalone burst without its sync word, which leaves a centre with this command embedded. */
  public static SoftBits centreOf(SoftBits standalone) {
    checkArgument(
        standalone.length() == BURST_BITS,
        "a reverse channel burst has 96 bits, not %s",
        standalone.length());
    return SoftBits.concat(standalone.slice(0, 24), standalone.slice(72, BURST_BITS));
  }

  /** As the centre of burst F, or of a data burst, in the other timeslot. */
  public Embedded toEmbedded(int colourCode) {
    return new Embedded(colourCode, true, Lcss.SINGLE, DmrCodes.REVERSE_CHANNEL.encode(toBits()));
  }

  /** As a burst of 10 ms, which is sent in the middle of a timeslot. */
  public Bits toStandaloneBurst(int colourCode) {
    Bits centre = toEmbedded(colourCode).encode();
    return Bits.concat(centre.slice(0, 24), Sync.MS_RC.encode(), centre.slice(24, 48));
  }
}
