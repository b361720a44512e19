package org.pmrstack.l3.dpmr;

import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads the packets that a header announced, and then their END.
 *
 * @param left the frames to come, this one included
 */
record PacketFollower(long at, int size, int left) implements Follower<ReceivedDpmr> {
  @Override
  public Span span() {
    return new Span(at, PacketFrame.bits(size) / 2);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    long end = span().end();
    Follower<ReceivedDpmr> next =
        left > 1 ? new PacketFollower(end, size, left - 1) : new EndFollower(end);
    Estimate<PacketFrame> frame = PacketFrame.decode(bits);
    // The CRC-16 counts too, so that the detector which gets the data whole is the one kept.
    double evidence =
        frame.evidenceBits() + Evidence.hedged(Evidence.ofColourCode(bits)) + (frame.ok() ? 16 : 0);
    return evidence < Evidence.MIN_LOG2_ODDS_OF_FRAME
        ? Step.skip(next)
        : new Step<>(new ReceivedDpmr.Packet(frame), evidence, next);
  }
}
