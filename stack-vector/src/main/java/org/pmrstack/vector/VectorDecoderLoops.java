package org.pmrstack.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.pmrstack.vector.Lanes.FLOATS;
import static org.pmrstack.vector.Lanes.INTS;
import static org.pmrstack.vector.Lanes.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.pmrstack.l2.fec.loops.DecoderLoops;

/** The soft decoders' loops, eight values at a time. */
public final class VectorDecoderLoops extends DecoderLoops {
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
    int at = 0;
    int end = STATES;
    if (levels.length % (2 * VectorTrellis.ROUND_STEPS) != 0) {
      at = levels.length % (2 * SPAN_STEPS);
      super.survive(Arrays.copyOf(levels, at), survivors);
      end += STATES;
    }
    for (; at < levels.length; end += STATES) {
      at = VectorTrellis.span(levels, at, firstMark(levels.length - at), survivors, end);
    }
  }
}
