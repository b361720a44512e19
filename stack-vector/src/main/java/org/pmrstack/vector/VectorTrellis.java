package org.pmrstack.vector;

import static org.pmrstack.l2.fec.loops.DecoderLoops.SPAN_STEPS;
import static org.pmrstack.l2.fec.loops.DecoderLoops.STATES;
import static org.pmrstack.vector.Lanes.INTS;
import static org.pmrstack.vector.Lanes.LANES;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The 16 survivors of the Viterbi algorithm in two vectors, updated in place to save shuffles. A
 * step's input takes the place of the oldest bit in a survivor's index, so the bits of a state go
 * round the index and are back in order every four steps.
 */
final class VectorTrellis {
  static final int ROUND_STEPS = 4;

  private static final VectorShuffle<Integer> TWIN_4 = VectorShuffle.fromOp(INTS, i -> i ^ 4);
  private static final VectorShuffle<Integer> TWIN_2 = VectorShuffle.fromOp(INTS, i -> i ^ 2);
  private static final VectorShuffle<Integer> TWIN_1 = VectorShuffle.fromOp(INTS, i -> i ^ 1);

  /** The cost of a level in each lane, where these bits of the index add up to the bit sent. */
  private static final IntVector SENDS_1 = costs(1);

  private static final IntVector SENDS_2 = costs(2);
  private static final IntVector SENDS_3 = costs(3);
  private static final IntVector SENDS_4 = costs(4);
  private static final IntVector SENDS_6 = costs(6);

  /** A round's four decisions are the state that it starts from, so they are marked at once. */
  private static final IntVector HIGH_MARKS = lanes(i -> Integer.reverse(~(LANES + i)) >>> 28);

  private VectorTrellis() {}

  /**
   * Extends the survivors before {@code end} by whole rounds, and returns the next level's index.
   */
  static int span(int[] levels, int at, int firstMark, int[] survivors, int end) {
    int floor = survivors[end - STATES] & -1 << SPAN_STEPS;
    IntVector low = IntVector.fromArray(INTS, survivors, end - STATES);
    IntVector high = IntVector.fromArray(INTS, survivors, end - LANES);
    low = low.and(-1 << SPAN_STEPS).sub(floor);
    high = high.and(-1 << SPAN_STEPS).sub(floor);
    // The steps are written out: C2 boxes the vectors of a helper that it has compiled first.
    for (int mark = firstMark; mark < 1 << SPAN_STEPS; mark <<= ROUND_STEPS) {
      IntVector marks = HIGH_MARKS.mul(mark);
      IntVector zero = low.add(marks.add(mark));
      IntVector one = high.add(marks);

      // A survivor that stays in its lane sends D3, then D + D2. Its twin sends the opposite.
      IntVector cost = SENDS_4.mul(levels[at++]).add(SENDS_3.mul(levels[at++]));
      low = zero.add(cost).min(one.sub(cost));
      high = one.add(cost).min(zero.sub(cost));

      IntVector first = SENDS_2.mul(levels[at++]);
      IntVector second = SENDS_1.mul(levels[at++]);
      cost = first.add(second);
      low = low.add(cost).min(low.rearrange(TWIN_4).sub(cost));
      cost = first.sub(second);
      high = high.add(cost).min(high.rearrange(TWIN_4).sub(cost));

      first = SENDS_1.mul(levels[at++]);
      second = SENDS_4.mul(levels[at++]);
      cost = first.add(second);
      low = low.add(cost).min(low.rearrange(TWIN_2).sub(cost));
      cost = first.sub(second);
      high = high.add(cost).min(high.rearrange(TWIN_2).sub(cost));

      first = IntVector.broadcast(INTS, levels[at++] << SPAN_STEPS);
      second = SENDS_6.mul(levels[at++]);
      cost = second.sub(first);
      low = low.add(cost).min(low.rearrange(TWIN_1).sub(cost));
      cost = second.add(first);
      high = high.add(cost).min(high.rearrange(TWIN_1).sub(cost));
    }
    low.intoArray(survivors, end);
    high.intoArray(survivors, end + LANES);
    return at;
  }

  private static IntVector costs(int taps) {
    return lanes(i -> (Integer.bitCount(i & taps) % 2 == 1 ? 1 : -1) << SPAN_STEPS);
  }

  private static IntVector lanes(IntUnaryOperator value) {
    return IntVector.fromArray(INTS, IntStream.range(0, LANES).map(value).toArray(), 0);
  }
}
