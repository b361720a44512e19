package org.pmrstack.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.pmrstack.vector.Lanes.FLOATS;
import static org.pmrstack.vector.Lanes.INTS;
import static org.pmrstack.vector.Lanes.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import org.pmrstack.l2.fec.loops.DecoderLoops;

/** The soft decoders' loops, eight values at a time. */
public final class VectorDecoderLoops extends DecoderLoops {
  /** The parent, within its half of the states, of each state in the lower and the upper half. */
  private static final VectorShuffle<Integer> LOWER = VectorShuffle.fromOp(INTS, i -> i / 2);

  private static final VectorShuffle<Integer> UPPER = VectorShuffle.fromOp(INTS, i -> 4 + i / 2);

  /** For each state in the lower half: 1 where the branch from its first parent sends a 1. */
  private static final IntVector FIRST_SIGNS = costs(-1, 1, -1, 1, -1, 1, -1, 1);

  private static final IntVector SECOND_SIGNS = costs(-1, 1, 1, -1, 1, -1, -1, 1);

  private static final IntVector PLACES =
      IntVector.fromArray(INTS, new int[] {128, 64, 32, 16, 8, 4, 2, 1}, 0);

  /** Throws if this processor has no registers for the lanes. */
  public VectorDecoderLoops() {
    Lanes.requireRegisters();
  }

  @Override
  public float geometricMean(float[] llrs) {
    IntVector logSum = IntVector.zero(INTS);
    IntVector count = IntVector.zero(INTS);
    int whole = Math.min(llrs.length, MEAN_OF_AT_MOST) & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      IntVector magnitude = FloatVector.fromArray(FLOATS, llrs, i).abs().reinterpretAsInts();
      logSum = logSum.add(magnitude.lanewise(LSHR, LOG_SHIFT));
      count = count.add(magnitude.min(1));
    }
    return geometricMean(llrs, whole, logSum.reduceLanes(ADD), count.reduceLanes(ADD));
  }

  @Override
  public void quantise(float[] llrs, int from, float scale, int limit, int[] levels) {
    int i = from;
    for (; i <= llrs.length - LANES; i += LANES) {
      FloatVector llr = FloatVector.fromArray(FLOATS, llrs, i);
      IntVector rounded = llr.abs().mul(scale).add(0.5f).add(ROUNDER).reinterpretAsInts();
      IntVector size = rounded.sub(Float.floatToRawIntBits(ROUNDER)).min(limit);
      IntVector sign = llr.reinterpretAsInts().lanewise(ASHR, 31);
      size.lanewise(XOR, sign).sub(sign).intoArray(levels, i);
    }
    super.quantise(llrs, i, scale, limit, levels);
  }

  @Override
  public int signs(float[] llrs, int from) {
    if (from + Integer.SIZE > llrs.length) {
      return super.signs(llrs, from);
    }
    IntVector signs = IntVector.zero(INTS);
    for (int i = 0; i < Integer.SIZE; i += LANES) {
      IntVector llr = FloatVector.fromArray(FLOATS, llrs, from + i).add(0f).reinterpretAsInts();
      signs = signs.lanewise(LSHL, LANES).or(llr.lanewise(ASHR, 31).and(PLACES));
    }
    return signs.reduceLanes(ADD);
  }

  @Override
  public void survive(int[] levels, int[] survivors) {
    for (int at = 0, end = STATES; at < levels.length; end += STATES) {
      at = span(levels, at, survivors, end);
    }
  }

  private static int span(int[] levels, int at, int[] survivors, int end) {
    int floor = survivors[end - STATES] & -1 << SPAN_STEPS;
    IntVector low = IntVector.fromArray(INTS, survivors, end - STATES);
    IntVector high = IntVector.fromArray(INTS, survivors, end - LANES);
    low = low.and(-1 << SPAN_STEPS).sub(floor);
    high = high.and(-1 << SPAN_STEPS).sub(floor);
    for (int mark = firstMark(levels.length - at); mark < 1 << SPAN_STEPS; mark *= 2, at += 2) {
      IntVector first = FIRST_SIGNS.mul(levels[at]);
      IntVector second = SECOND_SIGNS.mul(levels[at + 1]);
      // The upper half's parents differ in D3, which only the first generator has.
      IntVector lower = second.add(first);
      IntVector upper = second.sub(first);
      // No helper: C2 boxes the vectors of one that it happens to have compiled first.
      IntVector next =
          low.rearrange(LOWER).add(lower.add(mark)).min(high.rearrange(LOWER).sub(lower));
      high = low.rearrange(UPPER).add(upper.add(mark)).min(high.rearrange(UPPER).sub(upper));
      low = next;
    }
    low.intoArray(survivors, end);
    high.intoArray(survivors, end + LANES);
    return at;
  }

  private static IntVector costs(int... signs) {
    return IntVector.fromArray(INTS, signs, 0).lanewise(LSHL, SPAN_STEPS);
  }
}
