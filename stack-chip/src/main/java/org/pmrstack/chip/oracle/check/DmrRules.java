package org.pmrstack.chip.oracle.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.expect.DmrTemplates;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.phy.SoftBits;

/** Finds DMR's bursts, and hands each timeslot and the CACH to its judge. */
final class DmrRules implements Rules {
  private final Levels levels;
  private final Mapping mapping;
  private final boolean timed;

  /** Bare bursts are not timed, and have no CACH. */
  DmrRules(Levels levels, Mapping mapping, boolean timed) {
    this.levels = levels;
    this.mapping = mapping;
    this.timed = timed;
  }

  @Override
  public Grid grid() {
    return new Grid(DmrTemplates.ANCHORS, Burst.BITS / 2, Framing.SLOT_SYMBOLS, 0);
  }

  @Override
  public List<String> names() {
    return List.of(SYNC, FEC, CRC, CRC_MASK, ORDER, LINK_CONTROL, COLOUR_CODE, CACH, CACH_BUSY);
  }

  @Override
  public Likeness likeness(SoftBits bits) {
    if (DmrBlocks.syncWithin(bits, 4).isPresent()
        || DmrBlocks.isVoice(bits)
        || DmrBlocks.isData(bits)) {
      return Likeness.SURE;
    }
    boolean near = DmrBlocks.syncWithin(bits, 6).isPresent() || DmrBlocks.EMB.errors(bits) == 0;
    return near ? Likeness.PLAUSIBLE : Likeness.NONE;
  }

  @Override
  public boolean isPulsed(List<Captured> run) {
    return !isRepeater(run);
  }

  @Override
  public void judge(List<Captured> run, BlockJudge blocks, RuleTally tally) {
    boolean repeater = isRepeater(run);
    Map<Integer, String> kinds = new HashMap<>();
    for (List<Captured> bursts :
        run.stream().collect(Collectors.partitioningBy(burst -> burst.index() % 2 == 0)).values()) {
      Framing framing = repeater ? Framing.REPEATER : framing(bursts);
      // A list of a repeater's bursts does not say which timeslot each is of.
      DmrSlotJudge slot = new DmrSlotJudge(framing, timed || !repeater, levels, blocks, tally);
      bursts.forEach(burst -> kinds.put(burst.index(), slot.judge(burst)));
      slot.end();
    }
    if (repeater && timed) {
      CachJudge cach = new CachJudge(blocks, tally);
      for (Captured burst : run) {
        if (kinds.containsKey(burst.index() - 1)) {
          FrameFit fit = burst.reading().fit();
          FrameSymbols whole =
              FrameSymbols.of(
                  levels, fit.startingAt(fit.time(-Cach.BITS / 2.0)), Framing.SLOT_SYMBOLS);
          cach.judge(burst, mapping.undo(whole.bits().slice(0, Cach.BITS)), kinds);
        }
      }
    }
  }

  private static boolean isRepeater(List<Captured> run) {
    return framing(run) == Framing.REPEATER;
  }

  /** The one whose sync words most of the bursts have. */
  private static Framing framing(List<Captured> bursts) {
    List<Sync> words =
        bursts.stream().flatMap(burst -> DmrBlocks.syncWithin(burst.bits(), 6).stream()).toList();
    return Stream.of(
            Framing.HANDHELD, Framing.REPEATER, Framing.DIRECT_SLOT_1, Framing.DIRECT_SLOT_2)
        .max(
            Comparator.comparingInt(
                each ->
                    Collections.frequency(words, each.voiceSync())
                        + Collections.frequency(words, each.dataSync())))
        .orElseThrow();
  }
}
