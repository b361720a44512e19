package org.pmrstack.l3.nxdn;

import com.google.common.primitives.Doubles;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/** Looks at the LICH after a sync word, so that most false locks cost only 18 symbols. */
record LichFollower(NxdnAir air) implements Follower<ReceivedNxdn> {
  /** A perfect LICH gives 16. Hard decisions reach this with one wrong bit, and not with two. */
  private static final double MIN_LOG2_ODDS = 4;

  @Override
  public Span span() {
    return new Span(0, Framing.BODY_START / 2);
  }

  @Override
  public Step<ReceivedNxdn> read(SoftBits bits) {
    double evidenceBits = Doubles.max(air.reader(bits).lichBits(air.formats()));
    return evidenceBits < MIN_LOG2_ODDS
        ? Step.lost()
        : new Step<>(null, evidenceBits, FrameFollower.at(air, 0));
  }

  @Override
  public Follower<ReceivedNxdn> previous() {
    return FrameFollower.at(air, -1);
  }
}
