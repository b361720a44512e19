package org.pmrstack.l3.dmr;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Rescues the link control of headers and terminators whose Reed-Solomon check has failed. */
final class FullLcReader {
  /** What a corrected word must show, beyond its own 72 bits. */
  private static final double STRONG_BITS = 50;

  /** How much less likely than the BPTC's own choice a corrected word may be. */
  private static final double MAX_LOSS_BITS = 12;

  private static final Bits HEADER_MASK = mask(DataType.VOICE_LC_HEADER.mask());

  /** A terminator is its header's codeword plus this one, so the two can be added up. */
  private static final Bits TERMINATOR_TO_HEADER =
      Bptc.BPTC_196_96.encode(HEADER_MASK.xor(mask(DataType.TERMINATOR_WITH_LC.mask())));

  private final SoftCombiner combiner = new SoftCombiner();

  /** The 72 bits, or null if they are not yet sure. */
  @Nullable Bits rescue(ReceivedBurst.Data heard, double seconds) {
    SoftBits coded = DataBurst.codedPayloadOf(heard.bits());
    if (heard.burst().value().payload().type() == DataType.TERMINATOR_WITH_LC) {
      coded = coded.xor(TERMINATOR_TO_HEADER);
    }
    Bits alone = decode(coded);
    SoftBits sum = alone == null ? combiner.add(coded, seconds) : null;
    return sum == null ? alone : decode(sum);
  }

  void clear() {
    combiner.clear();
  }

  private static @Nullable Bits decode(SoftBits coded) {
    Decoded inner = Bptc.BPTC_196_96.decode(coded);
    Decoded outer = ReedSolomon.RS_12_9.decode(inner.data().xor(HEADER_MASK));
    if (!outer.ok()) {
      return null;
    }
    double fit = coded.evidenceBits(DmrCodes.VOICE_LC_HEADER.encode(outer.data()));
    double bestFit = inner.ok() ? coded.evidenceBits(coded.hard().xor(inner.errors())) : fit;
    boolean strong = fit - LinkControl.BITS > STRONG_BITS && bestFit - fit < MAX_LOSS_BITS;
    return strong || (outer.corrected() == 0 && fit > LinkControl.BITS) ? outer.data() : null;
  }

  private static Bits mask(int parityMask) {
    return Bits.concat(Bits.zeros(LinkControl.BITS), Bits.of(parityMask, 24));
  }
}
