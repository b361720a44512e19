package org.pmrstack.phy.demod;

import java.util.Arrays;

/**
 * One survivor's idea of a channel with echoes, kept by a Kalman filter. What arrives is taken as a
 * complex mix of the signal, its slope and its bend, which covers any delays within half a symbol.
 * Complex values lie in pairs of floats.
 */
final class EchoFilter {
  static final int TAPS = 3;

  /** The noise that is assumed, in a signal of unit power. */
  static final float NOISE = 0.015f;

  /** How strong each tap may be, and how fast it may change: variance, and variance a sample. */
  private static final float[] FIRST_VARIANCE = {1, 0.5f, 0.1f};

  private static final float[] WANDER = {1.4e-3f, 8e-4f, 4e-5f};

  private static final float DRIFT_GAIN = 0.003f;

  private final float[] taps = new float[2 * TAPS];
  private final float[] covariance = new float[2 * TAPS * TAPS];
  private final float[] gain = new float[2 * TAPS];

  private float radiansPerSymbol;

  /** Sums since {@link #startMeasuring}. Those of turning and earliness are weighted by power. */
  private float errorSquares;

  private float power;
  private float turning;
  private float earliness;

  /** The three symbols before the state's. */
  int older;

  void reset() {
    Arrays.fill(taps, 0);
    Arrays.fill(covariance, 0);
    for (int i = 0; i < TAPS; i++) {
      covariance[2 * (TAPS + 1) * i] = FIRST_VARIANCE[i];
    }
    radiansPerSymbol = 0;
    older = 0;
  }

  void startMeasuring() {
    errorSquares = 0;
    power = 1e-6f;
    turning = 0;
    earliness = 0;
  }

  float errorSquares() {
    return errorSquares;
  }

  /** The mean by which the carrier has turned. */
  float meanRadiansPerSymbol() {
    return 2 * turning / power;
  }

  /** By how much the middle of the paths came after the samples. */
  float meanLateSymbols() {
    return -earliness / power / 2;
  }

  void copy(EchoFilter other) {
    System.arraycopy(other.taps, 0, taps, 0, taps.length);
    System.arraycopy(other.covariance, 0, covariance, 0, covariance.length);
    radiansPerSymbol = other.radiansPerSymbol;
    errorSquares = other.errorSquares;
    power = other.power;
    turning = other.turning;
    earliness = other.earliness;
    older = other.older;
  }

  /**
   * The log of the likelihood of a sample, if the signal, slope and bend are those at an index.
   *
   * @param variance of its error, from {@link #project}
   */
  float score(float[] parts, int at, float re, float im, float variance) {
    float errorRe = re - predictRe(parts, at);
    float errorIm = im - predictIm(parts, at);
    // The logarithm's first term is enough, as the variance is soon near that of the noise.
    return (NOISE - (errorRe * errorRe + errorIm * errorIm)) / variance - 1;
  }

  /** Learns from that sample. */
  void update(float[] parts, int at, float re, float im) {
    float expectedRe = predictRe(parts, at);
    float expectedIm = predictIm(parts, at);
    float errorRe = re - expectedRe;
    float errorIm = im - expectedIm;
    float scale = 1 / project(parts, at);
    float beforeRe = taps[0];
    float beforeIm = taps[1];
    for (int i = 0; i < 2 * TAPS; i += 2) {
      float gainRe = gain[i] * scale;
      float gainIm = gain[i + 1] * scale;
      taps[i] += gainRe * errorRe - gainIm * errorIm;
      taps[i + 1] += gainRe * errorIm + gainIm * errorRe;
      for (int j = 0; j < 2 * TAPS; j += 2) {
        covariance[TAPS * i + j] -= gainRe * gain[j] + gainIm * gain[j + 1];
        covariance[TAPS * i + j + 1] -= gainIm * gain[j] - gainRe * gain[j + 1];
      }
      covariance[(TAPS + 1) * i] += WANDER[i / 2];
    }
    float direct = taps[0] * taps[0] + taps[1] * taps[1];
    power += direct + (taps[2] * taps[2] + taps[3] * taps[3]) / 4;
    turning += taps[1] * beforeRe - taps[0] * beforeIm + direct * radiansPerSymbol / 2;
    earliness += taps[2] * taps[0] + taps[3] * taps[1];
    errorSquares += (errorRe * errorRe + errorIm * errorIm) * scale * NOISE;
    radiansPerSymbol += DRIFT_GAIN * (im * expectedRe - re * expectedIm);
  }

  /** Turns the taps by the phase that a symbol has added, and by the drift. */
  void turn(float symbolCos, float symbolSin) {
    float driftCos = 1 - radiansPerSymbol * radiansPerSymbol / 2;
    float cos = symbolCos * driftCos - symbolSin * radiansPerSymbol;
    float sin = symbolCos * radiansPerSymbol + symbolSin * driftCos;
    for (int i = 0; i < 2 * TAPS; i += 2) {
      float re = taps[i];
      taps[i] = re * cos - taps[i + 1] * sin;
      taps[i + 1] = re * sin + taps[i + 1] * cos;
    }
  }

  private float predictRe(float[] parts, int at) {
    float sum = 0;
    for (int i = 0; i < 2 * TAPS; i += 2) {
      sum += taps[i] * parts[at + i] - taps[i + 1] * parts[at + i + 1];
    }
    return sum;
  }

  private float predictIm(float[] parts, int at) {
    float sum = 0;
    for (int i = 0; i < 2 * TAPS; i += 2) {
      sum += taps[i] * parts[at + i + 1] + taps[i + 1] * parts[at + i];
    }
    return sum;
  }

  /** Sets the gain to the covariance times the parts' conjugate; gives the error's variance. */
  float project(float[] parts, int at) {
    float variance = NOISE;
    for (int i = 0; i < 2 * TAPS; i += 2) {
      float re = 0;
      float im = 0;
      for (int j = 0; j < 2 * TAPS; j += 2) {
        float entryRe = covariance[TAPS * i + j];
        float entryIm = covariance[TAPS * i + j + 1];
        re += entryRe * parts[at + j] + entryIm * parts[at + j + 1];
        im += entryIm * parts[at + j] - entryRe * parts[at + j + 1];
      }
      gain[i] = re;
      gain[i + 1] = im;
      variance += parts[at + i] * re - parts[at + i + 1] * im;
    }
    return variance;
  }
}
