package org.pmrstack.chip.oracle.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.chip.oracle.meter.Meter;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.chip.oracle.meter.Patterns;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

/** Follows an unframed test pattern through a recording, and counts its wrong bits. */
public final class PatternCheck {
  /** A seventh of the symbols after which PN9 repeats. */
  private static final int PN9_BLOCK = 73;

  private static final int TONE_BLOCK = 72;

  /** With more wrong bits than this a block is not the pattern. */
  private static final double MOST_WRONG = 0.25;

  private record Block(FrameSymbols reading, SoftBits bits, Bits sent) {
    Bits errors() {
      return bits.hard().xor(sent);
    }
  }

  private final TestSignal signal;
  private final Levels levels;
  private final Meter meter;
  private final Ledger ledger;
  private final int symbols;
  private final List<Bits> cycle = new ArrayList<>();
  private final List<Anchor> anchors;
  private int bits;
  private int wrongBits;
  private int channelErrors;
  private double faultNats;

  public PatternCheck(TestSignal signal, Levels levels, Meter meter, Ledger ledger) {
    this.signal = signal;
    this.levels = levels;
    this.meter = meter;
    this.ledger = ledger;
    boolean tone = signal == TestSignal.DEVIATION;
    symbols = tone ? TONE_BLOCK : PN9_BLOCK;
    Bits whole = Patterns.first(tone, 2 * (tone ? symbols : Patterns.PN9_PERIOD));
    for (int from = 0; from < whole.length(); from += 2 * symbols) {
      cycle.add(whole.slice(from, from + 2 * symbols));
    }
    anchors = cycle.stream().map(block -> Anchor.at(0, block)).toList();
  }

  public void run() {
    Mapping mapping = null;
    for (OptionalDouble hit = find(0); hit.isPresent(); ) {
      double start = hit.getAsDouble();
      List<Block> run = List.of();
      for (Mapping tried : mapping != null ? List.of(mapping) : mappings()) {
        for (int phase = 0; phase < cycle.size() && run.isEmpty(); phase++) {
          run = follow(start, phase, tried);
          mapping = run.isEmpty() ? mapping : tried;
        }
      }
      count(run);
      hit = find(start + Math.max(1, (run.size() + 1) * symbols * meter.period()));
    }
    if (mapping == null) {
      ledger.add(Stage.TEST_PATTERN, "the recording does not hold " + signal.id());
      return;
    }
    if (!mapping.equals(Mapping.STANDARD)) {
      ledger.add(mapping.finding().stage(), mapping.finding().detail());
    }
    conclude();
  }

  /** The deviation pattern upside down is itself. */
  private List<Mapping> mappings() {
    return signal == TestSignal.DEVIATION
        ? List.of(Mapping.STANDARD)
        : List.of(Mapping.STANDARD, Mapping.INVERTED);
  }

  /** The blocks from here on, but for the first and the last, in which the signal may be cut. */
  private List<Block> follow(double start, int phase, Mapping mapping) {
    List<Block> run = new ArrayList<>();
    FrameFit before = null;
    while (true) {
      Bits sent = cycle.get((phase + run.size()) % cycle.size());
      FrameSymbols reading = read(before == null ? start : before.time(symbols), sent, before);
      Block block = new Block(reading, mapping.undo(reading.bits()), sent);
      if (block.errors().weight() > MOST_WRONG * sent.length()
          || reading.fit().time(symbols) > levels.length()) {
        return run.size() < 3 ? List.of() : run.subList(1, run.size() - 1);
      }
      run.add(block);
      before = reading.fit();
    }
  }

  /** A tone does not show where its symbols are, so it is fitted to the known levels. */
  private FrameSymbols read(double start, Bits sent, @Nullable FrameFit before) {
    if (signal != TestSignal.DEVIATION) {
      return FrameSymbols.at(levels, start, symbols, before);
    }
    FrameFit guess =
        before != null ? before.startingAt(start) : FrameFit.guess(levels, start, symbols);
    return FrameSymbols.of(levels, guess.refine(levels, symbols, SymbolMap.levels(sent)), symbols);
  }

  private void count(List<Block> run) {
    if (run.isEmpty()) {
      return;
    }
    for (int i = 0; i < run.size(); i++) {
      meter.add(run.get(i).reading, i == 0 ? OptionalInt.empty() : OptionalInt.of(symbols));
      ledger.countCompared(2 * symbols);
    }
    Bits errors = Bits.concat(run.stream().map(Block::errors).toList());
    Bits meant =
        signal == TestSignal.PN9_1_PERCENT ? inversions(errors) : Bits.zeros(errors.length());
    bits += errors.length();
    wrongBits += errors.weight();
    channelErrors += errors.distance(meant);
    SoftBits received = SoftBits.concat(run.stream().map(Block::bits).toArray(SoftBits[]::new));
    Bits sent = Bits.concat(run.stream().map(Block::sent).toList()).xor(meant);
    for (int from = 0; from < sent.length(); from += 2 * symbols) {
      int to = from + 2 * symbols;
      faultNats =
          Math.max(faultNats, Odds.forFault(received.slice(from, to), sent.slice(from, to)));
    }
    if (signal == TestSignal.PN9 && errors.distance(inversions(errors)) < errors.weight() - 2) {
      faultNats = Double.POSITIVE_INFINITY;
    } else if (errors.distance(meant) > errors.weight()) {
      faultNats = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The hundredth bits that best explain these errors. The data sheets do not say whether the count
   * runs on, or starts again with each 511 bits, so both are tried.
   */
  private static Bits inversions(Bits errors) {
    int every = Patterns.INVERTED_EVERY;
    int period = Patterns.PN9_PERIOD;
    Stream<IntStream> running =
        IntStream.range(0, every)
            .mapToObj(first -> IntStream.iterate(first, i -> i < errors.length(), i -> i + every));
    Stream<IntStream> restarting =
        IntStream.range(0, period)
            .mapToObj(
                first ->
                    IntStream.iterate(-5, n -> n + 1)
                        .map(
                            n -> first + Math.floorDiv(n, 5) * period + Math.floorMod(n, 5) * every)
                        .dropWhile(i -> i < 0)
                        .takeWhile(i -> i < errors.length()));
    return Stream.concat(running, restarting)
        .map(places -> Bits.zeros(errors.length()).flip(places.toArray()))
        .min(Comparator.comparingInt(errors::distance))
        .orElseThrow();
  }

  private void conclude() {
    double percent = 100.0 * wrongBits / bits;
    ledger.add(new Measurement("bit_error_rate", percent, "%", 0, Optional.empty()));
    if (faultNats > Odds.CONVINCING) {
      String meant = signal == TestSignal.PN9_1_PERCENT ? "each hundredth" : "none";
      ledger.add(
          Stage.TEST_PATTERN,
          Words.format(
              "%d of %d bits are inverted where %s should be, and noise does not explain it",
              wrongBits, bits, meant));
    } else {
      ledger.countChannelErrors(channelErrors);
    }
  }

  private OptionalDouble find(double from) {
    OptionalDouble hit = Anchor.find(levels, anchors, from, levels.length(), symbols);
    boolean upsideDown =
        hit.isPresent()
            && signal == TestSignal.DEVIATION
            && levels.correlation(
                    hit.getAsDouble(), anchors.get(0).offsets(), anchors.get(0).pattern())
                < 0;
    return upsideDown ? OptionalDouble.of(hit.getAsDouble() + 2) : hit;
  }
}
