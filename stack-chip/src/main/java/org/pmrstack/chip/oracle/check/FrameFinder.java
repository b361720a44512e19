package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.check.Rules.Likeness;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.phy.Bits;

/**
 * Finds a frame by its sync word, and from there the others by their places, so that one with a
 * wrong sync word or wrong coding is found too. Frames that noise has spoiled are left out.
 */
final class FrameFinder {
  /** After so many places with no frame a run is over. */
  private static final int MOST_EMPTY = 6;

  /** How far from its slot a burst is looked for: by its sync word, and by its contents. */
  private static final int SYNC_REACH_SYMBOLS = 60;

  private static final int CONTENT_REACH_SYMBOLS = 12;

  /** A sync word alone has more. */
  private static final int LEAST_CHANGES = 8;

  private final Rules rules;
  private final Rules.Grid grid;
  private final Levels levels;
  private final Mapping mapping;
  private double taken = -1;

  /** Set if no sync word is right enough to be found. The search is then slow, so it is bounded. */
  private boolean blind;

  private int blindTries = 12;

  private FrameFinder(Rules rules, Levels levels, Mapping mapping) {
    this.rules = rules;
    this.levels = levels;
    this.mapping = mapping;
    grid = rules.grid();
  }

  /** Each run holds frames that lie on one grid. */
  static List<List<Captured>> runs(Rules rules, Levels levels, Mapping mapping, int symbolRateHz) {
    FrameFinder finder = new FrameFinder(rules, levels, mapping);
    List<List<Captured>> runs = new ArrayList<>();
    int number = 0;
    for (var run = finder.first(); !run.isEmpty(); run = finder.next()) {
      List<Captured> frames = new ArrayList<>();
      for (Map.Entry<Integer, FrameSymbols> entry : run.entrySet()) {
        FrameSymbols reading = entry.getValue();
        double seconds = Math.max(0, reading.fit().start() - 0.5) / symbolRateHz;
        int index = entry.getKey() - run.firstKey();
        frames.add(new Captured(++number, index, seconds, reading, mapping.undo(reading.bits())));
      }
      runs.add(frames);
    }
    return runs;
  }

  private NavigableMap<Integer, FrameSymbols> first() {
    NavigableMap<Integer, FrameSymbols> run = next();
    blind = run.isEmpty();
    return blind ? next() : run;
  }

  private NavigableMap<Integer, FrameSymbols> next() {
    NavigableMap<Integer, FrameSymbols> run = new TreeMap<>();
    for (double from = Math.max(0, taken); run.isEmpty(); ) {
      OptionalDouble hit =
          blind
              ? byContents(from)
              : Anchor.find(levels, grid.anchors(), from, levels.length(), 0.9);
      if (hit.isEmpty()) {
        return run;
      }
      FrameSymbols seed = read(hit.getAsDouble(), grid.length(), null);
      if (likeness(seed) == Likeness.SURE) {
        run.put(0, seed);
        follow(run, seed, -1);
        follow(run, seed, 1);
        if (run.size() == 1 && rules.isDoubtfulAlone(mapping.undo(seed.bits()))) {
          run.clear();
        }
      }
      from = hit.getAsDouble() + 1;
    }
    FrameSymbols last = run.lastEntry().getValue();
    taken = last.fit().time(last.symbols() - 2);
    return run;
  }

  /** Tries every start around the next places that have clear symbols. */
  private OptionalDouble byContents(double from) {
    int piece = grid.length() / 2;
    for (double time = from; time < levels.length() && blindTries > 0; time += piece + 0.5) {
      FrameSymbols there = read(time, piece, null);
      if (there.isClear() && isModulated(there)) {
        blindTries--;
        double centre = there.fit().start();
        OptionalDouble hit =
            IntStream.range(-piece, grid.step() - piece)
                .mapToDouble(shift -> centre + shift)
                .filter(
                    start ->
                        start >= from
                            && likeness(read(start, grid.length(), null)) == Likeness.SURE)
                .findFirst();
        if (hit.isPresent()) {
          return hit;
        }
        time += grid.step();
      }
    }
    return OptionalDouble.empty();
  }

  private void follow(NavigableMap<Integer, FrameSymbols> run, FrameSymbols seed, int way) {
    Map<Integer, FrameSymbols> unknown = new HashMap<>();
    FrameSymbols last = seed;
    int lastIndex = 0;
    double period = seed.fit().period();
    for (int index = way; Math.abs(index - lastIndex) <= MOST_EMPTY; index += way) {
      double due = last.fit().start() + (index - lastIndex) * grid.step() * period;
      if (due < taken) {
        break;
      }
      if (grid.tail() > 0 && way > 0) {
        FrameSymbols tail = read(due, grid.tail(), last.fit());
        if (likeness(tail) != Likeness.NONE) {
          run.put(index, tail);
          break;
        }
      }
      FrameSymbols there = read(due, grid.length(), last.fit());
      FrameSymbols found = likeness(there) != Likeness.NONE ? there : null;
      if (grid.isSlotted()
          && likeness(there) != Likeness.SURE
          && Math.abs(index - lastIndex) <= 2) {
        found = displaced(due, there, last.fit()).orElse(found);
      }
      if (found != null) {
        run.put(index, found);
        period += (found.fit().period() - period) / Math.min(20, run.size());
        last = found;
        lastIndex = index;
      } else if (there.isClear() && isModulated(there)) {
        unknown.put(index, there);
      }
    }
    // Clear symbols between two frames of one timeslot are a frame, however wrong.
    int apart = grid.isSlotted() ? 2 : 1;
    unknown.keySet().removeIf(i -> !run.containsKey(i - apart) || !run.containsKey(i + apart));
    run.putAll(unknown);
  }

  private Optional<FrameSymbols> displaced(double due, FrameSymbols there, FrameFit before) {
    double from = Math.max(taken, due - SYNC_REACH_SYMBOLS);
    DoubleStream starts =
        Anchor.find(levels, grid.anchors(), from, due + SYNC_REACH_SYMBOLS, grid.length()).stream();
    if (there.present() || read(due + 0.5, grid.length(), before).present()) {
      DoubleStream near =
          IntStream.rangeClosed(1, 2 * CONTENT_REACH_SYMBOLS)
              .flatMap(halves -> IntStream.of(halves, -halves))
              .mapToDouble(halves -> due + halves / 2.0);
      starts = DoubleStream.concat(starts, near);
    }
    return starts
        .mapToObj(start -> read(start, grid.length(), before))
        .filter(reading -> likeness(reading) == Likeness.SURE)
        .findFirst();
  }

  private Likeness likeness(FrameSymbols reading) {
    Likeness likeness =
        reading.present() && isModulated(reading)
            ? rules.likeness(mapping.undo(reading.bits()))
            : Likeness.NONE;
    return likeness == Likeness.SURE || reading.isClear() ? likeness : Likeness.NONE;
  }

  /** A bare carrier fits one level perfectly, and all zeros are a word of every code. */
  private static boolean isModulated(FrameSymbols reading) {
    Bits bits = reading.bits().hard();
    return bits.slice(2, bits.length()).distance(bits.slice(0, bits.length() - 2)) >= LEAST_CHANGES;
  }

  private FrameSymbols read(double start, int symbols, @Nullable FrameFit before) {
    return FrameSymbols.at(levels, levels.isHard() ? Math.rint(start) : start, symbols, before);
  }
}
