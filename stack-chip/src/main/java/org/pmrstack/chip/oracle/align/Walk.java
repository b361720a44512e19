package org.pmrstack.chip.oracle.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.expect.Cursor;
import org.pmrstack.chip.oracle.expect.DmrTemplates;
import org.pmrstack.chip.oracle.expect.DpmrTemplates;
import org.pmrstack.chip.oracle.expect.Order;
import org.pmrstack.chip.oracle.expect.Template;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.chip.oracle.meter.Meter;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;

/**
 * Walks through a recording with the orders in hand, and pairs each frame with what it should be.
 */
public final class Walk {
  /** A score that noise and other frames do not reach. */
  private static final double SURE_NATS = 25;

  /** How far from its place a frame is still taken for a late or early one. */
  private static final int MOST_SHIFT_SYMBOLS = 60;

  /** After so many empty slots a transmission is over, and the next must be searched for. */
  private static final int MOST_EMPTY_SLOTS = 6;

  private static final int SYNC_SYMBOLS = 24;
  private static final int CONTENT_SYMBOLS = 40;

  /**
   * A frame of the recording.
   *
   * @param number counted from 1
   */
  public record Paired(
      int number, Template frame, FrameSymbols reading, SoftBits bits, int skippedBefore) {
    public Difference.Where where(Waveform waveform) {
      return new Difference.Where(
          OptionalInt.of(number),
          frame.kind(),
          OptionalDouble.of(seconds(reading, waveform)),
          frame.place().line());
    }
  }

  /** A frame that has been found, so many nominal symbols after the last if it keeps its clock. */
  private record Found(Chooser.Choice choice, OptionalInt afterSymbols) {}

  private final List<Order> orders;
  private final Waveform waveform;
  private final Levels levels;
  private final List<Anchor> syncs;
  private final int frameSymbols;
  private final Ledger ledger;
  private final Meter meter;
  private final List<Paired> heard = new ArrayList<>();
  private List<Cursor> cursors = List.of(Cursor.START);
  private Mapping mapping = Mapping.STANDARD;
  private @Nullable Paired last;

  private Walk(List<Order> orders, Protocol protocol, Levels levels, Ledger ledger, Meter meter) {
    this.orders = orders;
    waveform = protocol.waveform().orElseThrow();
    boolean dmr = protocol == Protocol.DMR;
    syncs = dmr ? DmrTemplates.ANCHORS : DpmrTemplates.ANCHORS;
    frameSymbols = (dmr ? Burst.BITS : HeaderFrame.BITS) / 2;
    this.levels = levels;
    this.ledger = ledger;
    this.meter = meter;
  }

  /** Notes what is missing, out of order or wrongly mapped, and returns the frames. */
  public static List<Paired> through(
      List<Order> orders, Protocol protocol, Levels levels, Ledger ledger, Meter meter) {
    Walk walk = new Walk(orders, protocol, levels, ledger, meter);
    while (walk.advance()) {
      ledger.countCompared(walk.heard.get(walk.heard.size() - 1).frame.length());
    }
    walk.finish();
    return walk.heard;
  }

  private boolean advance() {
    Chooser chooser = new Chooser(orders, cursors, last == null ? null : last.frame);
    if (chooser.regular().isEmpty()) {
      return false;
    }
    Optional<Found> found = Optional.ofNullable(last).flatMap(before -> follow(chooser, before));
    found = found.or(() -> search(chooser));
    found.ifPresent(frame -> accept(chooser, frame));
    return found.isPresent();
  }

  /** Looks in the next slot, near it, and in the slots after it. */
  private Optional<Found> follow(Chooser chooser, Paired before) {
    int spacing = before.frame.spacing();
    double due = before.reading.fit().start() + spacing * meter.period();
    Chooser.Choice choice = choose(chooser, due);
    if (!choice.sound() || choice.score() < SURE_NATS) {
      List<Anchor> anchors = new ArrayList<>(syncs);
      anchors.addAll(chooser.anchors(SYNC_SYMBOLS));
      OptionalDouble near =
          Anchor.find(
              levels, anchors, due - MOST_SHIFT_SYMBOLS, due + MOST_SHIFT_SYMBOLS, frameSymbols);
      if (near.isPresent()) {
        Chooser.Choice moved = choose(chooser, near.getAsDouble());
        choice =
            moved.score() > Math.max(choice.score() + SURE_NATS / 2, SURE_NATS) ? moved : choice;
      }
    }
    if (isThere(choice, SURE_NATS)) {
      boolean header = spacing == before.frame.length() / 2 && !choice.move().frame().continues();
      return Optional.of(new Found(choice, header ? OptionalInt.empty() : OptionalInt.of(spacing)));
    }
    for (int slots = 2; slots <= MOST_EMPTY_SLOTS + 1; slots++) {
      choice = choose(chooser, due + (slots - 1) * spacing * meter.period());
      if (choice.score() > SURE_NATS
          && choice.reading().whole()
          && choice.move().frame().continues()) {
        return Optional.of(new Found(choice, OptionalInt.empty()));
      }
    }
    return Optional.empty();
  }

  private Optional<Found> search(Chooser chooser) {
    List<Anchor> anchors = new ArrayList<>(syncs);
    anchors.addAll(chooser.anchors(CONTENT_SYMBOLS));
    for (OptionalDouble hit = find(anchors, endOfLast()); hit.isPresent(); ) {
      double start = hit.getAsDouble();
      Mapping used = last == null ? likeliestMapping(chooser, start) : mapping;
      Chooser.Choice choice = chooser.choose(reader(start), used);
      // The search has picked the best of many places, so its word for a frame counts for less.
      if (isThere(choice, 2.5 * SURE_NATS)) {
        mapping = used;
        return Optional.of(new Found(choice, OptionalInt.empty()));
      }
      hit = find(anchors, start + 1);
    }
    return Optional.empty();
  }

  private Mapping likeliestMapping(Chooser chooser, double start) {
    IntFunction<FrameSymbols> reader = reader(start);
    Mapping best = Mapping.STANDARD;
    Chooser.Choice plain = chooser.choose(reader, best);
    double least = plain.score() + SURE_NATS;
    for (Mapping other : plain.sound() ? List.<Mapping>of() : Mapping.ALL) {
      boolean likely = other.equals(Mapping.INVERTED);
      double score =
          (likely ? chooser.choose(reader, other) : chooser.chooseRegular(reader, other)).score();
      if (score > least) {
        best = other;
        least = score + SURE_NATS / 2;
      }
    }
    return best;
  }

  private void accept(Chooser chooser, Found found) {
    Chooser.Choice choice = found.choice;
    Cursor.Move move = choice.move();
    Paired frame =
        new Paired(
            heard.size() + 1, move.frame(), choice.reading(), choice.bits(), move.skipped().size());
    if (last == null && !mapping.equals(Mapping.STANDARD)) {
      ledger.add(mapping.finding(), "", frame.where(waveform), 0, 1);
    }
    if (!move.skipped().isEmpty()) {
      missing(move.skipped(), "before burst " + frame.number);
    } else if (last != null && found.afterSymbols.isEmpty() && move.frame().continues()) {
      double pause = choice.reading().fit().start() - last.reading.fit().time(last.frame.spacing());
      outOfSequence(
          frame,
          "pause",
          Words.format("it comes %.0f ms late", 1000 * pause / waveform.symbolRateHz()));
    }
    move.fault().ifPresent(words -> outOfSequence(frame, words.replaceAll("\\d", ""), words));
    meter.add(choice.reading(), found.afterSymbols);
    cursors = chooser.after(move);
    heard.add(frame);
    last = frame;
  }

  private void finish() {
    List<Cursor.Move> owed =
        cursors.stream()
            .map(cursor -> cursor.owed(orders))
            .min(Comparator.comparingInt(List::size))
            .orElseThrow();
    if (!owed.isEmpty()) {
      String where =
          heard.isEmpty()
              ? "as the recording has no frame of this system"
              : "after burst " + heard.size() + ", the last in the recording";
      missing(owed.stream().map(Cursor.Move::frame).toList(), where);
    }
    int number = heard.size();
    for (OptionalDouble hit = find(syncs, endOfLast()); hit.isPresent(); ) {
      FrameSymbols reading = reader(hit.getAsDouble()).apply(frameSymbols);
      if (reading.isClear()) {
        Difference.Where where =
            new Difference.Where(
                OptionalInt.of(++number),
                "unordered",
                OptionalDouble.of(seconds(reading, waveform)),
                OptionalInt.empty());
        String detail = "the chip sends more than the log orders";
        ledger.add(new Discrepancy(Stage.SEQUENCE, "", detail), "extra", where, number, 1);
      }
      hit = find(syncs, hit.getAsDouble() + (reading.isClear() ? frameSymbols : 1));
    }
  }

  private void missing(List<Template> frames, String when) {
    Template first = frames.get(0);
    String more =
        frames.size() > 1 ? ", with " + Words.count(frames.size() - 1, "frame") + " after it," : "";
    String detail = "the " + Words.spoken(first.kind()) + more + " is missing " + when;
    Difference.Where where =
        new Difference.Where(
            OptionalInt.empty(), first.kind(), OptionalDouble.empty(), first.place().line());
    ledger.add(
        new Discrepancy(Stage.SEQUENCE, "", detail),
        "missing " + first.kind(),
        where,
        heard.size() + 0.5,
        1);
  }

  private void outOfSequence(Paired frame, String subject, String detail) {
    ledger.add(
        new Discrepancy(Stage.SEQUENCE, "", detail),
        subject,
        frame.where(waveform),
        frame.number,
        1);
  }

  private static double seconds(FrameSymbols reading, Waveform waveform) {
    return Math.max(0, reading.fit().start() - 0.5) / waveform.symbolRateHz();
  }

  private static boolean isThere(Chooser.Choice choice, double leastNats) {
    FrameSymbols reading = choice.reading();
    double least = reading.present() ? leastNats - SURE_NATS : leastNats;
    return reading.isClear() || reading.whole() && choice.score() > least;
  }

  private Chooser.Choice choose(Chooser chooser, double start) {
    return chooser.choose(reader(start), mapping);
  }

  private IntFunction<FrameSymbols> reader(double start) {
    FrameFit before = last == null ? null : last.reading.fit();
    Map<Integer, FrameSymbols> read = new HashMap<>();
    double time = levels.isHard() ? Math.rint(start) : start;
    return symbols -> read.computeIfAbsent(symbols, n -> FrameSymbols.at(levels, time, n, before));
  }

  private OptionalDouble find(List<Anchor> anchors, double from) {
    return Anchor.find(levels, anchors, from, levels.length(), frameSymbols / 2.0);
  }

  private double endOfLast() {
    return last == null ? 0 : last.reading.fit().time(last.reading.symbols() - 1);
  }
}
