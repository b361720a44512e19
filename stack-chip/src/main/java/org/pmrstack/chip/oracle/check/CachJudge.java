package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.check.BlockJudge.Believed;
import org.pmrstack.chip.oracle.expect.Coding;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Follows a DMR base station's CACH (TS 102 361-1 clauses 4.5, 6.3 and B.4.1). */
final class CachJudge {
  private static final BlockKind TACT =
      new BlockKind(
          Part.known(
              "tact",
              new int[] {0, 4, 8, 12, 14, 18, 22},
              Coding.of("Hamming (7,4) code", BlockCode.HAMMING_7_4),
              Bits.zeros(4),
              Part.whole("tact")),
          3);
  private static final BlockKind SHORT_LC =
      new BlockKind(
          Part.known(
              "short_lc",
              Part.span(0, 68),
              Coding.of("BPTC (68,36)", Bptc.SHORT_LC, Interleaver.writeRowsReadColumns(4, 17)),
              Bits.zeros(36),
              bits -> Map.of("short_lc", bits.slice(0, 28)),
              Part.Check.unmasked("crc_8", 28, 8)),
          6,
          DmrCodes.SHORT_LC);

  private final BlockJudge blocks;
  private final RuleTally tally;
  private final List<SoftBits> fragments = new ArrayList<>();
  private @Nullable Believed last;
  private int lastIndex;

  CachJudge(BlockJudge blocks, RuleTally tally) {
    this.blocks = blocks;
    this.tally = tally;
  }

  /** Takes the CACH before a burst, and the kinds of all bursts by their places. */
  void judge(Captured burst, SoftBits cach, Map<Integer, String> kinds) {
    Where where = burst.as("cach");
    Believed before = burst.index() == lastIndex + 1 ? last : null;
    Believed tact =
        blocks.read(TACT, TACT.in(cach), where, Rules.CACH, Rules.CACH, false).orElse(null);
    last = tact;
    lastIndex = burst.index();
    if (tact == null || before == null) {
      fragments.clear();
    } else {
      double nats = Math.min(tact.nats(), before.nats());
      tally.expect(
          tact.bits().bit(1) != before.bits().bit(1),
          Rules.CACH,
          Stage.FIELD,
          "tc",
          where,
          nats,
          () -> "the TC bit names timeslot " + (tact.bits().bit(1) + 1) + " twice running");
      if ("idle".equals(kinds.get(lastIndex - 1))
          && kinds.getOrDefault(lastIndex, "").startsWith("voice")) {
        judgeBusy(tact.bits().bit(0) == 1, before.bits().bit(0) == 1, where, nats);
      }
    }
    if (tact != null) {
      fragment(Coded.of(Lcss.class, tact.bits().getInt(2, 2)), Cach.fragmentOf(cach), tact);
    }
  }

  /**
   * With aligned timing, a call's inbound slot is the one that the CACH before the other outbound
   * slot tells of (table 5.1). A call from a network need not make either busy.
   */
  private void judgeBusy(boolean beforeVoice, boolean beforeIdle, Where where, double nats) {
    if (beforeVoice != beforeIdle) {
      Discrepancy finding =
          new Discrepancy(
              Stage.FIELD,
              "at",
              "the AT bit is set before the call's bursts and not before the idle ones; with aligned timing that marks the wrong inbound slot busy");
      if (beforeIdle) {
        tally.kept(Rules.CACH_BUSY, "at");
      } else {
        // Someone may be keying up on the idle slot, so only the usual state counts.
        tally.broken(
            Rules.CACH_BUSY,
            "at",
            "",
            new RuleTally.Breach(where, Math.min(nats, 3), true, () -> finding));
      }
    }
  }

  private void fragment(Lcss mark, SoftBits fragment, Believed tact) {
    if (!fragments.isEmpty()) {
      Lcss right =
          fragments.size() == 4
              ? Lcss.FIRST
              : fragments.size() == 3 ? Lcss.LAST : Lcss.CONTINUATION;
      boolean holds = mark == right || right == Lcss.FIRST && mark == Lcss.SINGLE;
      tally.expect(
          holds,
          Rules.CACH,
          Stage.SEQUENCE,
          "lcss",
          tact.where(),
          tact.nats(),
          () ->
              Words.format(
                  "the CACH's LCSS says %s, not %s",
                  DmrSlotJudge.words(mark), DmrSlotJudge.words(right)));
      if (!holds || right == Lcss.FIRST) {
        fragments.clear();
      }
    }
    if (mark == Lcss.FIRST || !fragments.isEmpty()) {
      fragments.add(fragment);
    }
    if (fragments.size() == 4) {
      SoftBits whole = SoftBits.concat(fragments.toArray(SoftBits[]::new));
      blocks.read(SHORT_LC, whole, tact.where(), Rules.CACH, Rules.CACH, false);
    }
  }
}
