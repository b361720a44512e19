package org.pmrstack.chip.oracle.align;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.expect.Cursor;
import org.pmrstack.chip.oracle.expect.Order;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.expect.Template;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Decides which of the frames that may come next is the one at some place in a recording. */
final class Chooser {
  /** So many frames in a row can be missing, and the next still be recognised. */
  private static final int MOST_SKIPPED = 12;

  /** What a chip's losing its place must explain, beyond what a faulty frame would. */
  private static final double SLIP_NATS = 12;

  /** A block that is all wrong speaks against its frame by no more than this. */
  private static final double SPOILED_NATS = 3;

  private static final double MOST_NATS_PER_BIT = 4;
  private static final int FEW_BITS = 3;

  /**
   * A frame, and how well it fits.
   *
   * @param bits the reading's, with any wrong mapping undone
   * @param score the log of the odds for it, against random bits
   * @param sound whether the channel explains all its wrong bits
   */
  record Choice(
      Cursor.Move move,
      FrameSymbols reading,
      SoftBits bits,
      double score,
      int wrongBits,
      boolean sound) {}

  private final List<Order> orders;
  private final List<Cursor> cursors;
  private final List<Cursor.Move> regular;
  private final Supplier<List<Cursor.Move>> irregular;

  /**
   * Prepares for one frame.
   *
   * @param cursors where the chip may be: several while the frames so far do not tell them apart
   * @param last the frame before, which a faulty chip may send again
   */
  Chooser(List<Order> orders, List<Cursor> cursors, @Nullable Template last) {
    this.orders = orders;
    this.cursors = cursors;
    regular = cursors.stream().flatMap(cursor -> cursor.moves(orders).stream()).toList();
    irregular = Suppliers.memoize(() -> irregularMoves(last));
  }

  List<Cursor.Move> regular() {
    return regular;
  }

  /** The best fit, given the way to read so many symbols there. */
  Choice choose(IntFunction<FrameSymbols> reader, Mapping mapping) {
    Choice best = chooseRegular(reader, mapping);
    if (best.wrongBits > FEW_BITS) {
      for (Cursor.Move move : irregular.get()) {
        Choice other = weigh(move, reader, mapping);
        best = other.sound && other.score > Math.max(best.score, SLIP_NATS) ? other : best;
      }
    }
    return best;
  }

  /** The same for a chip that has kept its place, which is much less work. */
  Choice chooseRegular(IntFunction<FrameSymbols> reader, Mapping mapping) {
    return regular.stream()
        .map(move -> weigh(move, reader, mapping))
        .max(Comparator.comparingDouble(Choice::score))
        .orElseThrow();
  }

  /** Where the chip may be after this move. */
  List<Cursor> after(Cursor.Move chosen) {
    Bits bits = chosen.frame().bits();
    Stream<Cursor> alike =
        regular.stream()
            .filter(
                move -> move.costNats() == chosen.costNats() && move.frame().bits().equals(bits))
            .map(Cursor.Move::next);
    return Stream.concat(Stream.of(chosen.next()), alike).distinct().limit(8).toList();
  }

  /** Patterns that find the next frame by its content, which a wrong sync word does not hide. */
  List<Anchor> anchors(int leastSymbols) {
    return Stream.concat(regular.stream(), cursors.get(0).path(orders, 3).stream())
        .map(move -> List.of(move.frame().bits(), move.frame().known()))
        .distinct()
        .map(frame -> Anchor.of(frame.get(0), frame.get(1)))
        .filter(anchor -> anchor.offsets().length >= leastSymbols)
        .toList();
  }

  private List<Cursor.Move> irregularMoves(@Nullable Template last) {
    Cursor cursor = cursors.get(0);
    List<Cursor.Move> moves = new ArrayList<>();
    if (last != null) {
      moves.add(new Cursor.Move(last, cursor, 0).blamed("it is sent twice", SLIP_NATS));
    }
    cursor.slips(orders).forEach(move -> moves.add(move.after(List.of(), SLIP_NATS)));
    List<Template> skipped = new ArrayList<>();
    for (Cursor.Move passed : cursor.path(orders, MOST_SKIPPED)) {
      skipped.add(passed.frame());
      for (Cursor.Move move : passed.next().moves(orders)) {
        moves.add(move.after(skipped, SLIP_NATS + 0.1 * skipped.size()));
      }
    }
    return moves;
  }

  private static Choice weigh(Cursor.Move move, IntFunction<FrameSymbols> reader, Mapping mapping) {
    FrameSymbols reading = reader.apply(move.frame().length() / 2);
    SoftBits bits = mapping.undo(reading.bits());
    double score = -move.costNats();
    int wrongBits = 0;
    boolean sound = true;
    for (Part ordered : move.frame().ownParts()) {
      SoftBits received = bits.select(ordered.places());
      Part part = ordered.given(received);
      Bits sent = part.sent();
      double free = part.role() == Part.Role.OPEN ? part.block().length() * Odds.BIT : 0;
      score += Math.max(-SPOILED_NATS, support(received, sent) - free);
      wrongBits += received.hard().distance(sent);
      sound &= Odds.forFault(received, sent) < Odds.CONVINCING;
    }
    return new Choice(move, reading, bits, score, wrongBits, sound);
  }

  private static double support(SoftBits received, Bits sent) {
    double sum = 0;
    for (int i = 0; i < sent.length(); i++) {
      double agreement = sent.bit(i) == 0 ? received.llr(i) : -received.llr(i);
      double nats = Math.min(MOST_NATS_PER_BIT, Math.abs(agreement));
      // A straight line is near enough to log(2 / (1 + exp(-nats))).
      sum += Odds.BIT * Math.min(1, nats / 2) - (agreement < 0 ? nats : 0);
    }
    return sum;
  }
}
