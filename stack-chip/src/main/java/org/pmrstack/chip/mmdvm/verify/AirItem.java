package org.pmrstack.chip.mmdvm.verify;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * A frame in a recording, without any CACH.
 *
 * @param number its place among all the recording's frames, from 1
 * @param mended its bits after FEC, as far as that reaches
 * @param optional whether it may rightly be missing from the log
 */
record AirItem(int number, Frame frame, Bits received, Bits mended, boolean optional) {
  /** The firmware's stale last dibit, or a stray error in speech bits that have no code. */
  private static final int FREE_BITS = 2;

  static AirItem of(int number, Frame frame, boolean optional) {
    Bits mended =
        frame.typed().filter(typed -> frame.ok()).map(AirFrame::encode).orElse(frame.received());
    return new AirItem(number, frame, bare(frame, frame.received()), bare(frame, mended), optional);
  }

  int distance(Bits logged) {
    return Math.min(received.distance(logged), mended.distance(logged));
  }

  /** Where FEC has found errors, as many again and more may lie in the bits that it cannot see. */
  boolean matches(Bits logged, int slackBits) {
    return distance(logged) <= FREE_BITS + slackBits + 2 * frame.corrected();
  }

  private static Bits bare(Frame frame, Bits bits) {
    return frame.channel().protocol() == Protocol.DMR
        ? bits.slice(bits.length() - Burst.BITS, bits.length())
        : bits;
  }
}
