package org.pmrstack.phy.demod;

import org.pmrstack.phy.dsp.Phase;

/**
 * What is left of a signal when its detected symbols are taken out. A perfect fit leaves a steady
 * carrier and noise, so the rest measures the errors in timing, deviation and frequency.
 */
final class PhaseResidual {
  /** The samples on either side over which the carrier's phase is taken as steady. */
  private static final int REACH = 7;

  private static final int WINDOW = 2 * REACH + 1;

  private float[] restRe = {};
  private float[] restIm = {};
  private float[] carrierRe = {};
  private float[] carrierIm = {};

  /** The signal's share of the power; the rest is noise. */
  double signalShare;

  /**
   * How clearly the amplitude follows the signal's frequency, as it does when echoes tilt the
   * channel: the square of that correlation in standard deviations.
   */
  double tiltScore;

  /**
   * Compares samples, two a symbol and of unit power, with a phase path.
   *
   * @param path in levels, as {@link PhasePath} gives it
   */
  Fit.Errors measure(float[] re, float[] im, float[] path, int count, double turnsPerLevel) {
    demodulate(re, im, path, count, turnsPerLevel);
    double bendSquares = 1e-3;
    double byBend = 0;
    double slopeSquares = 1e-3;
    double bySlope = 0;
    double coherent = 0;
    double swellSquares = 1e-9;
    double bySwell = 0;
    double total = 1e-9;
    float pathSum = 0;
    for (int n = 0; n < WINDOW - 1; n++) {
      pathSum += path[n];
    }
    for (int n = REACH; n < count - REACH; n++) {
      pathSum += path[n + REACH];
      float x = carrierRe[n] - restRe[n];
      float y = carrierIm[n] - restIm[n];
      float weight = (x * x + y * y) / ((WINDOW - 1) * (WINDOW - 1));
      float error = (restIm[n] * x - restRe[n] * y) / (WINDOW - 1);
      // The carrier estimate takes up the local mean of any error, so the regressors lose it too.
      float bend = path[n] - (pathSum - path[n]) / (WINDOW - 1);
      float slope = path[n + 1] - path[n - 1] - (path[n + REACH] - path[n - REACH]) / REACH;
      bendSquares += weight * bend * bend;
      byBend += error * bend;
      slopeSquares += weight * slope * slope;
      bySlope += error * slope;
      float along = (restRe[n] * x + restIm[n] * y) / (WINDOW - 1);
      coherent += along;
      swellSquares += (along - weight) * (along - weight);
      bySwell += (along - weight) * (float) Math.sqrt(weight) * slope;
      total += restRe[n] * restRe[n] + restIm[n] * restIm[n];
      pathSum -= path[n - REACH];
    }
    signalShare = Math.max(0.01, Math.min(0.99, coherent / total));
    tiltScore = count * bySwell * bySwell / (swellSquares * slopeSquares);
    double radiansPerLevel = 2 * Math.PI * turnsPerLevel;
    double noise = (1 - signalShare) / 2 / (radiansPerLevel * radiansPerLevel);
    return new Fit.Errors(
        new KalmanState(-bySlope / slopeSquares / radiansPerLevel, noise / slopeSquares),
        new KalmanState(byBend / bendSquares / radiansPerLevel, noise / bendSquares),
        new KalmanState(
            radiansPerSymbol(count) / radiansPerLevel, noise / signalShare / (4.0 * count)));
  }

  private void demodulate(float[] re, float[] im, float[] path, int count, double turnsPerLevel) {
    restRe = Tuner.atLeast(restRe, count);
    restIm = Tuner.atLeast(restIm, count);
    carrierRe = Tuner.atLeast(carrierRe, count);
    carrierIm = Tuner.atLeast(carrierIm, count);
    float sumRe = 0;
    float sumIm = 0;
    for (int n = 0; n < count; n++) {
      float cos = Phase.cosTurns(path[n] * turnsPerLevel);
      float sin = Phase.sinTurns(path[n] * turnsPerLevel);
      restRe[n] = re[n] * cos + im[n] * sin;
      restIm[n] = im[n] * cos - re[n] * sin;
      sumRe += restRe[n];
      sumIm += restIm[n];
      if (n >= WINDOW - 1) {
        carrierRe[n - REACH] = sumRe;
        carrierIm[n - REACH] = sumIm;
        sumRe -= restRe[n - WINDOW + 1];
        sumIm -= restIm[n - WINDOW + 1];
      }
    }
  }

  /** How fast the carrier turns, from windows that share no sample. */
  private double radiansPerSymbol(int count) {
    float dot = 0;
    float cross = 0;
    for (int n = REACH + WINDOW; n < count - REACH; n++) {
      dot += carrierRe[n] * carrierRe[n - WINDOW] + carrierIm[n] * carrierIm[n - WINDOW];
      cross += carrierIm[n] * carrierRe[n - WINDOW] - carrierRe[n] * carrierIm[n - WINDOW];
    }
    return Phase.angle(dot, cross) * 2.0 / WINDOW;
  }
}
