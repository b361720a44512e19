package org.pmrstack.phy.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.phy.dsp.TrellisLoops.BRANCHES;
import static org.pmrstack.phy.dsp.TrellisLoops.STATES;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Each loop that was shaped for speed gives what its plain formula does. */
class TunedKernelsTest {
  @Property(tries = 60, seed = "1")
  void aConvolverGivesTheSumOfProducts(
      @ForAll @IntRange(min = 1, max = 40) int length,
      @ForAll @IntRange(min = 1, max = 9) int stride,
      @ForAll @IntRange(max = 700) int count,
      @ForAll boolean halfZeros) {
    float[] taps = noise(length, 1);
    for (int k = 1; halfZeros && k < length; k += 2) {
      taps[k] = 0;
    }
    float[] in = noise(3 + Math.max(0, count - 1) * stride + length, 2);
    float[] out = new float[count + 1];
    Fir fir = new Fir(taps);
    new Convolver().apply(fir, in, 3, stride, out, 1, count);
    for (int n = 0; n < count; n++) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += taps[k] * in[3 + n * stride + k];
      }
      assertThat(Math.abs(out[n + 1] - sum)).isLessThan(1e-4);
      assertThat(out[n + 1] == fir.at(in, 3 + n * stride)).isTrue();
    }
  }

  @Property(tries = 20, seed = "1")
  void theDiscriminatorGivesTheAngleBetweenSamples(@ForAll long seed) {
    float[] re = noise(101, seed);
    float[] im = noise(101, seed + 1);
    float[] out = new float[100];
    new Discriminator().run(re, im, 2, 5, out, out.length);
    for (int n = 0; n < out.length; n++) {
      double turn = Math.atan2(im[n + 1], re[n + 1]) - Math.atan2(im[n], re[n]);
      assertThat((double) out[n])
          .isCloseTo(5 + 2 * Math.IEEEremainder(turn, 2 * Math.PI), within(4e-4));
    }
  }

  @Property(tries = 20, seed = "1")
  void aBranchScoresTheGrowthOfItsReference(@ForAll long seed) {
    float[] re = noise(2, seed);
    float[] im = noise(2, seed + 1);
    float[] rows = noise(TrellisLoops.PAST + 4 * STATES, seed + 2);
    float[] newest = noise(8, seed + 3);
    int[] scores = new int[BRANCHES];
    new TrellisLoops().score(re, im, 0, rows, newest, new float[3 * BRANCHES], scores);
    for (int branch = 0; branch < BRANCHES; branch++) {
      int state = branch % STATES;
      int dibit = branch / STATES;
      double x = rows[TrellisLoops.RE + state];
      double y = rows[TrellisLoops.IM + state];
      for (int n = 0; n < 2; n++) {
        double pastCos = rows[TrellisLoops.PAST + 2 * n * STATES + state];
        double pastSin = rows[TrellisLoops.PAST + (2 * n + 1) * STATES + state];
        double newCos = newest[4 * (dibit & 1) + 2 * n];
        double newSin = newest[4 * (dibit & 1) + 2 * n + 1] * (1 - (dibit & 2));
        double cos = pastCos * newCos - pastSin * newSin;
        double sin = pastCos * newSin + pastSin * newCos;
        x += re[n] * cos + im[n] * sin;
        y += im[n] * cos - re[n] * sin;
      }
      double growth = Math.hypot(x, y) - rows[TrellisLoops.SIZE + state];
      assertThat((double) scores[branch]).isCloseTo(growth * TrellisLoops.SCORE_SCALE, within(0.6));
    }
  }

  @Property(tries = 50, seed = "1")
  void evidenceIsTheLogOfTheOdds(@ForAll @IntRange(max = 150) int length) {
    float[] llrs = noise(length, length);
    Bits sent = SoftBits.of(noise(length, -1)).hard();
    double bits = 0;
    for (int i = 0; i < length; i++) {
      llrs[i] *= 3;
      bits += Math.log(2 / (1 + Math.exp(sent.bit(i) == 0 ? -llrs[i] : llrs[i]))) / Math.log(2);
    }
    assertThat(SoftBits.of(llrs).evidenceBits(sent))
        .isCloseTo(bits, within(0.05 * Math.sqrt(length)));
  }

  private static float[] noise(int length, long seed) {
    Random random = new Random(seed);
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
