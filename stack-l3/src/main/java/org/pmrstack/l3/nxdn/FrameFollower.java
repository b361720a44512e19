package org.pmrstack.l3.nxdn;

import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads one frame after another.
 *
 * @param index the frame to read, counted from the one whose sync word gave the lock
 * @param heardBits the evidence so far, which counts only up to what confirms a signal
 * @param misses the frames that were missing just before this one
 */
record FrameFollower(NxdnAir air, long index, DialectVote vote, double heardBits, int misses)
    implements Follower<ReceivedNxdn> {

  static final int SYMBOLS = Framing.FRAME_BITS / 2;

  /** A frame is taken to be there from these odds on. Noise reaches them once in 16,000 at most. */
  private static final double MIN_LOG2_ODDS_OF_FRAME = 14;

  /** The best of some hundred formats is picked, which gives noise that many more chances. */
  private static final double LOG2_FORMATS = 7;

  /** The most that a damaged sync word or LICH counts against a frame. */
  private static final double DAMAGE_LOG2_ODDS_FLOOR = -10;

  /**
   * A frame helps to confirm a signal only if its coded parts reach these odds, as random bits do
   * once in 256. Sync word and LICH alone are too short to trust.
   */
  private static final double MIN_LOG2_ODDS_OF_BODY = 8;

  private static final double COAST_SECONDS = 0.5;

  static FrameFollower at(NxdnAir air, long index) {
    return new FrameFollower(air, index, DialectVote.NONE, 0, 0);
  }

  @Override
  public Span span() {
    return new Span(index * SYMBOLS, SYMBOLS);
  }

  @Override
  public Step<ReceivedNxdn> read(SoftBits bits) {
    if (isErased(bits)) {
      return miss();
    }
    FrameReader.Fit fit = air.reader(bits).best(air.formats(), vote);
    double syncBits =
        Math.max(
            DAMAGE_LOG2_ODDS_FLOOR,
            bits.slice(0, Framing.SYNC.length()).evidenceBits(Framing.SYNC));
    double restBits =
        Math.max(DAMAGE_LOG2_ODDS_FLOOR, fit.lichBits()) - LOG2_FORMATS + fit.bodyBits();
    FrameFormat format = fit.frame().format();
    if (syncBits + restBits < MIN_LOG2_ODDS_OF_FRAME || !air.reports(format)) {
      return miss();
    }
    // The sync words that gave the lock were picked for matching.
    double freshBits = Math.max(0, restBits + (index > 0 ? syncBits : 0));
    double evidenceBits = fit.bodyBits() >= MIN_LOG2_ODDS_OF_BODY ? freshBits : 0;
    double sum = Math.min(Step.MIN_LOG2_ODDS_TO_CONFIRM, heardBits + evidenceBits);
    return new Step<>(
        fit.frame(),
        evidenceBits,
        new FrameFollower(air, index + 1, vote.after(format.dialect()), sum, 0));
  }

  @Override
  public Follower<ReceivedNxdn> previous() {
    return at(air, index - 1);
  }

  /** An empty channel gives erasures, which every format would be tried on in vain. */
  private static boolean isErased(SoftBits bits) {
    for (int i = 0; i < bits.length(); i++) {
      if (bits.llr(i) != 0) {
        return false;
      }
    }
    return true;
  }

  private Step<ReceivedNxdn> miss() {
    return misses < missesAllowed()
        ? Step.skip(new FrameFollower(air, index + 1, vote, heardBits, misses + 1))
        : Step.lost();
  }

  private int missesAllowed() {
    if (heardBits >= Step.MIN_LOG2_ODDS_TO_CONFIRM) {
      return (int) (COAST_SECONDS / air.frameSeconds());
    }
    return heardBits > 0 ? 1 : 0;
  }
}
