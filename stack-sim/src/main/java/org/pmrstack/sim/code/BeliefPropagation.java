package org.pmrstack.sim.code;

import java.util.Arrays;
import java.util.List;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The sum-product decoder of an LDPC code, check by check. It needs ratios of the true scale. */
final class BeliefPropagation {
  static final int MAX_ITERATIONS = 50;

  /** Keeps a check's message finite. */
  private static final double MAX_TANH = 1 - 1e-12;

  /** The bits of each check. */
  private final int[][] checks;

  BeliefPropagation(List<Bits> parityCheck) {
    checks =
        parityCheck.stream().map(row -> BinaryMatrix.ones(row).toArray()).toArray(int[][]::new);
  }

  /** A codeword, or else the decisions after the last iteration. */
  Bits decisions(SoftBits received) {
    float[] beliefs = received.toArray();
    double[][] messages =
        Arrays.stream(checks).map(check -> new double[check.length]).toArray(double[][]::new);
    double[] tanhs = new double[beliefs.length];
    for (int round = 0; round < MAX_ITERATIONS && !isCodeword(beliefs); round++) {
      for (int check = 0; check < checks.length; check++) {
        update(checks[check], messages[check], beliefs, tanhs);
      }
    }
    return SoftBits.of(beliefs).hard();
  }

  private static void update(int[] bits, double[] messages, float[] beliefs, double[] tanhs) {
    double before = 1;
    for (int i = 0; i < bits.length; i++) {
      beliefs[bits[i]] -= (float) messages[i];
      tanhs[i] = 1 - 2 / (Math.exp(beliefs[bits[i]]) + 1);
      messages[i] = before;
      before *= tanhs[i];
    }
    double after = MAX_TANH;
    for (int i = bits.length - 1; i >= 0; i--) {
      double others = messages[i] * after;
      messages[i] = Math.log((1 + others) / (1 - others));
      beliefs[bits[i]] += (float) messages[i];
      after *= tanhs[i];
    }
  }

  private boolean isCodeword(float[] beliefs) {
    for (int[] check : checks) {
      boolean odd = false;
      for (int bit : check) {
        odd ^= beliefs[bit] < 0;
      }
      if (odd) {
        return false;
      }
    }
    return true;
  }
}
