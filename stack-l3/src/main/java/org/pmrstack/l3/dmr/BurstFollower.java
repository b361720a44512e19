package org.pmrstack.l3.dmr;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.SlotType;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Follows a base station slot by slot, or a radio frame by frame.
 *
 * @param burstStart the first symbol of the burst to be read
 * @param found the sync word that gave the lock, if this is its burst
 * @param trusted whether the contents of bursts have shown the polarity to be right
 * @param misses the bursts in a row that were not there
 * @param hunt how far a radio has been searched for a CACH
 */
record BurstFollower(
    Framing framing,
    long burstStart,
    @Nullable Sync found,
    boolean trusted,
    int misses,
    CachHunt hunt)
    implements Follower<ReceivedBurst> {
  private static final int SYNC_START = 54;
  private static final int COAST_SYMBOLS = 2400;
  private static final int TRIAL_MISSES = 2;

  /**
   * DMR's voice sync is its data sync inverted, so until the polarity is known a burst's contents
   * must reach these odds. Random bits do so once in 256 at most.
   */
  private static final double MIN_LOG2_ODDS_ON_TRIAL = 8;

  /** A slot type that is twice as likely noise as signal ends a false lock before any BPTC. */
  private static final double MIN_LOG2_ODDS_OF_SLOT_TYPE = -1;

  /** One burst with these odds settles the polarity: random bits reach them once in 10^9. */
  private static final double MIN_LOG2_ODDS_TO_TRUST = 30;

  /** Of the 112 bits of redundancy in a BPTC burst. No rival codeword comes near with this much. */
  private static final double MIN_LOG2_ODDS_TO_SETTLE = 70;

  /** With more, the CACH beside the burst, which has less FEC, may need better bits. */
  private static final int MAX_SETTLED_ERRORS = 2;

  static BurstFollower startingAt(Framing framing, Sync found) {
    CachHunt hunt = framing == Framing.HANDHELD ? CachHunt.START : CachHunt.OVER;
    return new BurstFollower(framing, -SYNC_START, found, false, 0, hunt);
  }

  BurstFollower with(CachHunt further) {
    return new BurstFollower(framing, burstStart, found, trusted, misses, further);
  }

  /** The same burst, read with its CACH. The other slot still has a follower of its own. */
  BurstFollower inContinuousMode() {
    return new BurstFollower(Framing.CONTINUOUS, burstStart, found, trusted, misses, CachHunt.OVER);
  }

  @Override
  public Span span() {
    int cach = hasCach() ? Cach.BITS / 2 : 0;
    return new Span(burstStart - cach, cach + Burst.BITS / 2);
  }

  @Override
  public Step<ReceivedBurst> read(SoftBits bits) {
    SoftBits burst = hasCach() ? bits.slice(Cach.BITS, bits.length()) : bits;
    if (found != null
        && !found.isVoice()
        && SlotType.ofBurst(burst).evidenceBits() < MIN_LOG2_ODDS_OF_SLOT_TYPE) {
      return Step.lost();
    }
    SoftBits cach = hasCach() ? bits.slice(0, Cach.BITS) : null;
    BurstDecoder reader =
        new BurstDecoder(
            framing,
            cach == null ? null : new ReceivedBurst.Announced(Cach.decode(cach), cach),
            burst);
    if (found != null) {
      ReceivedBurst heard = reader.after(found);
      return heard.evidenceBits() < MIN_LOG2_ODDS_ON_TRIAL
          ? Step.lost()
          : hit(heard, heard.evidenceBits());
    }
    if (reader.isAnotherSenders()) {
      return Step.lost();
    }
    BurstDecoder.Found any = reader.any();
    if (any == null) {
      return miss();
    }
    double contents = any.heard().evidenceBits();
    if (!trusted) {
      return contents < MIN_LOG2_ODDS_ON_TRIAL
          ? miss()
          : hit(any.heard(), contents + Math.min(contents, any.syncBits()));
    }
    // The sync word alone shows the signal. The contents count, to pick the better detector.
    return any.syncBits() + Math.max(0, contents) < BurstDecoder.MIN_LOG2_ODDS_OF_BURST
        ? miss()
        : hit(any.heard(), any.syncBits() + Math.max(0, contents));
  }

  @Override
  public boolean isSettled(ReceivedBurst frame) {
    return frame instanceof ReceivedBurst.Data data
        && data.burst().ok()
        && data.burst().corrected() <= MAX_SETTLED_ERRORS
        && data.evidenceBits() > MIN_LOG2_ODDS_TO_SETTLE;
  }

  @Override
  public Follower<ReceivedBurst> previous() {
    return new BurstFollower(framing, burstStart - stride(), null, true, 0, CachHunt.OVER);
  }

  private Step<ReceivedBurst> hit(ReceivedBurst heard, double evidenceBits) {
    boolean sure = trusted || heard.evidenceBits() > MIN_LOG2_ODDS_TO_TRUST;
    BurstFollower next = new BurstFollower(framing, burstStart + stride(), null, sure, 0, hunt);
    return new Step<>(heard, evidenceBits, sure ? hunt.before(next) : next);
  }

  private Step<ReceivedBurst> miss() {
    return misses >= (trusted ? COAST_SYMBOLS / stride() : TRIAL_MISSES)
        ? Step.lost()
        : Step.skip(
            new BurstFollower(framing, burstStart + stride(), null, trusted, misses + 1, hunt));
  }

  private boolean hasCach() {
    return framing == Framing.REPEATER || framing == Framing.CONTINUOUS;
  }

  private int stride() {
    return framing == Framing.REPEATER ? Framing.SLOT_SYMBOLS : 2 * Framing.SLOT_SYMBOLS;
  }
}
