package org.pmrstack.l3.dpmr;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Looks at twelve symbols to choose among the frames that can start there.
 *
 * @param known the call's mode, if a frame has stated it surely
 * @param misses the payload frames missed in a row
 */
record Junction(long at, After after, @Nullable Communication known, int misses)
    implements Follower<ReceivedDpmr> {

  /** What came before. */
  enum After {
    /** A header that superframes may follow. */
    HEADER,
    /** A header that stands alone, before an END, or on a beacon. */
    MESSAGE,
    PAYLOAD
  }

  @Override
  public Span span() {
    return new Span(at, Symbols.SHORT_SYNC);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    Follower<ReceivedDpmr> usual =
        after == After.MESSAGE
            ? new BeaconFollower(at, false)
            : new PayloadFollower(at, known, misses, false);
    double forUsual = after == After.MESSAGE ? 0 : Evidence.ofFs2(bits);
    double forEnd = Evidence.ofFs3(bits);
    if (after != After.PAYLOAD && Evidence.ofPreamble(bits) > Math.max(forUsual, forEnd)) {
      return Step.skip(new Either(new HeaderFollower(at + Symbols.PREAMBLE, FrameSync.FS1), usual));
    }
    return Step.skip(forEnd > forUsual ? new Either(new EndFollower(at), usual) : usual);
  }

  /** Tries one frame, and turns to another if it is not there. */
  private record Either(Follower<ReceivedDpmr> first, Follower<ReceivedDpmr> second)
      implements Follower<ReceivedDpmr> {
    @Override
    public Span span() {
      return first.span();
    }

    @Override
    public Step<ReceivedDpmr> read(SoftBits bits) {
      Step<ReceivedDpmr> step = first.read(bits);
      return step.frame() != null ? step : Step.skip(second);
    }
  }
}
