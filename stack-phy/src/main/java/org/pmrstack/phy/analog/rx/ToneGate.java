package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.rx.Signalling.BLOCK;

import org.pmrstack.phy.analog.audio.History;

/** Tells tones from noise cheaply: by how well four samples predict the next. */
final class ToneGate {
  private static final int ORDER = 4;

  /** The share of the power that may be left unpredicted. */
  private static final double MAX_RESIDUE = 0.75;

  /** Per block: about 15 ms. */
  private static final double KEPT = 0.65;

  private final double[] correlation = new double[ORDER + 1];
  private final double[] forward = new double[ORDER + 1];
  private final double[] backward = new double[ORDER + 1];
  private double power;

  /** Takes in the newest block. */
  void measure(History history) {
    float[] x = history.values();
    int from = history.indexOfLast(BLOCK);
    float lag0 = 0;
    float lag1 = 0;
    float lag2 = 0;
    float lag3 = 0;
    float lag4 = 0;
    for (int i = from; i < from + BLOCK; i++) {
      lag0 += x[i] * x[i];
      lag1 += x[i] * x[i - 1];
      lag2 += x[i] * x[i - 2];
      lag3 += x[i] * x[i - 3];
      lag4 += x[i] * x[i - 4];
    }
    power = KEPT * power + (1 - KEPT) * lag0 / BLOCK;
    // Each block counts alike, or the loud noise before a carrier would hide the start of its data.
    double scale = 1 / (lag0 + Signalling.SILENT_POWER);
    add(0, lag0 * scale);
    add(1, lag1 * scale);
    add(2, lag2 * scale);
    add(3, lag3 * scale);
    add(4, lag4 * scale);
  }

  double power() {
    return power;
  }

  /** Schur's recursion, which stops as soon as the residue is small enough. */
  boolean isOpen() {
    System.arraycopy(correlation, 0, forward, 0, ORDER + 1);
    System.arraycopy(correlation, 0, backward, 0, ORDER + 1);
    for (int order = 1; order <= ORDER; order++) {
      double reflection = forward[order] / backward[0];
      for (int i = order; i <= ORDER; i++) {
        double ahead = forward[i];
        forward[i] -= reflection * backward[i - order];
        backward[i - order] -= reflection * ahead;
      }
      if (backward[0] < MAX_RESIDUE * correlation[0]) {
        return true;
      }
    }
    return false;
  }

  private void add(int lag, double sum) {
    correlation[lag] = KEPT * correlation[lag] + sum;
  }
}
