package org.pmrstack.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.fec.loops.DecoderLoops;
import org.pmrstack.phy.dsp.FilterLoops;
import org.pmrstack.phy.dsp.TrellisLoops;

class EqualResultsTest {
  private static final float[] EDGES = {0f, -0f, Float.MIN_VALUE, -1e-30f, 1e9f, -1e9f};

  private final Random random = new Random(1);
  private final DecoderLoops scalar = new DecoderLoops();
  private final DecoderLoops vector = DecoderLoops.best();

  static IntStream steps() {
    return IntStream.concat(IntStream.rangeClosed(1, 50), IntStream.of(96, 203, 1000));
  }

  @BeforeEach
  void needsRegisters() {
    try {
      Lanes.requireRegisters();
    } catch (UnsupportedOperationException e) {
      abort(e.getMessage());
    }
  }

  @Test
  void theLayersFindTheseLoops() {
    assertThat(vector).isInstanceOf(VectorDecoderLoops.class);
    assertThat(FilterLoops.best()).isInstanceOf(VectorFilterLoops.class);
    assertThat(TrellisLoops.best()).isInstanceOf(VectorTrellisLoops.class);
  }

  @ParameterizedTest
  @MethodSource("steps")
  void ratios(int steps) {
    float[] llrs = noise(2 * steps);
    for (float edge : EDGES) {
      llrs[random.nextInt(llrs.length)] = edge;
    }
    assertThat(vector.geometricMean(llrs)).isEqualTo(scalar.geometricMean(llrs));
    for (int from = 0; from < llrs.length; from += Integer.SIZE) {
      assertThat(vector.signs(llrs, from)).isEqualTo(scalar.signs(llrs, from));
    }
    for (float scale : new float[] {0.01f, 100, 3e31f}) {
      int[] expected = new int[llrs.length];
      int[] actual = new int[llrs.length];
      scalar.quantise(llrs, 0, scale, 255, expected);
      vector.quantise(llrs, 0, scale, 255, actual);
      assertThat(actual).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("steps")
  void survivors(int steps) {
    // Small levels make ties, and large ones use the costs' whole range.
    for (int limit : new int[] {1, 255}) {
      int[] levels = random.ints(2L * steps, -limit, limit + 1).toArray();
      int[] expected = new int[((steps + 15) / 16 + 1) * DecoderLoops.STATES];
      int[] actual = expected.clone();
      scalar.survive(levels, expected);
      vector.survive(levels, actual);
      assertThat(actual).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 17, 23, 24, 25, 144, 241, 512})
  void filters(int count) {
    float[] weights = noise(12);
    int[] places = random.ints(weights.length, 0, 30).toArray();
    float[] input = noise(count + 32);
    float[] expected = new float[count + 5];
    float[] actual = new float[count + 5];
    new FilterLoops().filter(weights, places, input, 3, expected, 2, count);
    FilterLoops.best().filter(weights, places, input, 3, actual, 2, count);
    assertThat(actual).isEqualTo(expected);
  }

  @RepeatedTest(10)
  void branchScores(RepetitionInfo repetition) {
    int k = repetition.getCurrentRepetition();
    float[] re = noise(2 * k + 2);
    float[] im = noise(2 * k + 2);
    float[] rows = noise(TrellisLoops.PAST + 4 * TrellisLoops.STATES);
    float[] newest = noise(8);
    float[][] sums = new float[2][3 * TrellisLoops.BRANCHES];
    int[][] scores = new int[2][(k + 1) * TrellisLoops.BRANCHES];
    new TrellisLoops().score(re, im, k, rows, newest, sums[0], scores[0]);
    TrellisLoops.best().score(re, im, k, rows, newest, sums[1], scores[1]);
    assertThat(sums[1]).isEqualTo(sums[0]);
    assertThat(scores[1]).isEqualTo(scores[0]);
  }

  private float[] noise(int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
