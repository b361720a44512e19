package org.pmrstack.phy.demod;

import java.util.Optional;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Convolver;
import org.pmrstack.phy.dsp.Fir;

/**
 * Tells a carrier from noise without decoding it. FM has a constant envelope, so all of the quick
 * change in its power is noise: with powers S and N, the mean is S + N and the variance 2SN + N².
 * Both are taken from pairs of samples a few symbols apart, so that fading does not count as noise.
 */
public final class LevelMeter {
  private static final double REFERENCE_HZ = 12_500;

  /** The samples between the two of a pair: beyond the filter's memory, and within a fade's. */
  private static final int LAG = 4;

  /** The estimate is held to these shares of the power, -20 dB and -60 dB. */
  private static final double MIN_CARRIER_SHARE = 0.01;

  private static final double MIN_NOISE_SHARE = 1e-6;

  private final Convolver convolver = new Convolver();
  private final Fir filter;
  private final int stride;
  private final double noiseBandwidthHz;
  private float[] power = {};
  private float[] quadrature = {};
  private double meanPower;

  /** Makes a meter for IQ at the baseband's rate that lies within so far of the centre. */
  public LevelMeter(double cutoffHz) {
    stride = cutoffHz < 4000 ? 4 : 2;
    filter = Fir.lowPass(cutoffHz, Baseband.RATE_HZ, 12 * stride + 1);
    float[] impulse = new float[2 * filter.length()];
    impulse[filter.length() - 1] = 1;
    double squares = 0;
    for (int i = 0; i < filter.length(); i++) {
      squares += Math.pow(filter.at(impulse, i), 2);
    }
    noiseBandwidthHz = squares * Baseband.RATE_HZ;
  }

  /** A meter whose filter is wide enough to leave a waveform's envelope flat. */
  static LevelMeter of(Waveform waveform) {
    return new LevelMeter(3 * waveform.unitDeviationHz() + 0.95 * waveform.symbolRateHz());
  }

  /** Measures the first samples of two arrays. Empty if they are too few, or silent. */
  public Optional<SignalLevel> measure(float[] re, float[] im, int samples) {
    int count = (samples - filter.length()) / stride;
    meanPower = 0;
    if (count < 4 * LAG) {
      return Optional.empty();
    }
    power = Tuner.atLeast(power, count);
    quadrature = Tuner.atLeast(quadrature, count);
    convolver.apply(filter, re, 0, stride, power, 0, count);
    convolver.apply(filter, im, 0, stride, quadrature, 0, count);
    for (int n = 0; n < count; n++) {
      power[n] = power[n] * power[n] + quadrature[n] * quadrature[n];
      meanPower += power[n] / count;
    }
    double squaredMean = 0;
    double variance = 0;
    for (int n = LAG; n < count; n++) {
      double change = power[n] - power[n - LAG];
      squaredMean += (double) power[n] * power[n - LAG];
      variance += change * change / 2;
    }
    if (!(squaredMean > 0)) {
      return Optional.empty();
    }
    double share = Math.sqrt(Math.max(0, 1 - variance / squaredMean));
    double carrier = Math.max(MIN_CARRIER_SHARE, share);
    double noise = Math.max(MIN_NOISE_SHARE, 1 - share) * REFERENCE_HZ / noiseBandwidthHz;
    return Optional.of(
        new SignalLevel(10 * Math.log10(carrier * meanPower), 10 * Math.log10(carrier / noise)));
  }

  /** The power of carrier and noise together in what was last measured. */
  public double meanPower() {
    return meanPower;
  }
}
