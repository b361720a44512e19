package org.pmrstack.l3.dpmr;

import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/** Reads an END. What comes after it has a preamble, and is left to the search. */
record EndFollower(long at) implements Follower<ReceivedDpmr> {
  @Override
  public Span span() {
    return new Span(at, EndFrame.BITS / 2);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    Estimate<EndFrame> frame = EndFrame.decode(bits);
    double evidence = frame.evidenceBits() + Evidence.hedged(Evidence.ofFs3(bits));
    return evidence < Evidence.MIN_LOG2_ODDS_OF_FRAME
        ? Step.lost()
        : new Step<>(new ReceivedDpmr.Closing(frame), evidence, null);
  }
}
