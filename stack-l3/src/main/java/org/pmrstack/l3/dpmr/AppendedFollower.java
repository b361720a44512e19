package org.pmrstack.l3.dpmr;

import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads the appended frames that a header announced, and then their END.
 *
 * @param left the frames to come, this one included
 */
record AppendedFollower(long at, int left) implements Follower<ReceivedDpmr> {
  @Override
  public Span span() {
    return new Span(at, AppendedFrame.BITS / 2);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    long end = span().end();
    Follower<ReceivedDpmr> next =
        left > 1 ? new AppendedFollower(end, left - 1) : new EndFollower(end);
    Estimate<AppendedFrame> frame = AppendedFrame.decode(bits);
    return frame.evidenceBits() < Evidence.MIN_LOG2_ODDS_OF_FRAME
        ? Step.skip(next)
        : new Step<>(new ReceivedDpmr.Appended(frame), frame.evidenceBits(), next);
  }
}
