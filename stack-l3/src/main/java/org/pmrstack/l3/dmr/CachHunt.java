package org.pmrstack.l3.dmr;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Finds out whether a radio is in Tier I continuous mode, which has a handheld's sync words and a
 * CACH before each burst (TS 102 361-1 clause 5.1.4.5).
 *
 * @param triesLeft how many more times the CACH may be found absent
 * @param hits the TACTs in a row that were as that mode sends them
 * @param last the LCSS of the latest of those
 */
record CachHunt(int triesLeft, int hits, Lcss last) {
  static final CachHunt START = new CachHunt(3, 0, Lcss.SINGLE);
  static final CachHunt OVER = new CachHunt(0, 0, Lcss.SINGLE);

  private static final int HITS_NEEDED = 3;

  /** Looks at what comes before the next burst, if the question is still open. */
  Follower<ReceivedBurst> before(BurstFollower next) {
    return triesLeft > 0 ? new Look(next) : next;
  }

  /** It asks for the burst too, since a span of guard time alone can lie in another's burst. */
  private record Look(BurstFollower next) implements Follower<ReceivedBurst> {
    @Override
    public Span span() {
      return next.inContinuousMode().span();
    }

    @Override
    public Step<ReceivedBurst> read(SoftBits bits) {
      CachHunt hunt = next.hunt().after(Cach.decode(bits.slice(0, Cach.BITS)));
      return Step.skip(hunt.hits == HITS_NEEDED ? next.inContinuousMode() : next.with(hunt));
    }
  }

  /** The channel is marked busy, and the LCSS differs from that of two slots before. */
  private CachHunt after(Received<Cach> tact) {
    Lcss lcss = tact.value().lcss();
    return tact.corrected() == 0 && tact.value().busy() && lcss != Lcss.SINGLE && lcss != last
        ? new CachHunt(triesLeft, hits + 1, lcss)
        : new CachHunt(triesLeft - 1, 0, Lcss.SINGLE);
  }
}
