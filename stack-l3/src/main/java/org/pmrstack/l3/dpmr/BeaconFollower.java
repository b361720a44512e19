package org.pmrstack.l3.dpmr;

import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads the SYScasts after a message on a mode 3 beacon.
 *
 * @param dataMayFollow whether an appended frame can take their place
 */
record BeaconFollower(long at, boolean dataMayFollow) implements Follower<ReceivedDpmr> {
  @Override
  public Span span() {
    return new Span(at, SysCast.BITS / 2);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    Estimate<SysCast> frame = SysCast.decode(bits);
    if (frame.ok() && frame.evidenceBits() >= Evidence.MIN_LOG2_ODDS_OF_FRAME) {
      Follower<ReceivedDpmr> next = new HeaderFollower(span().end(), FrameSync.FS1);
      return new Step<>(new ReceivedDpmr.Beacon(frame), frame.evidenceBits(), next);
    }
    return dataMayFollow ? Step.skip(new AppendedFollower(at, 1)) : Step.lost();
  }
}
