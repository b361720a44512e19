package org.pmrstack.phy.dsp;

import org.pmrstack.phy.Waveform;

/**
 * The root raised cosine of roll-off 0.2, alone or with the sinc filter pair (ETSI TS 102 361-1
 * clause 10.2.2; NXDN TS 1-A clause 3.4). Times are in symbols from the pulse's centre.
 */
public enum PulseShape {
  PLAIN,
  SINC;

  private static final double FLAT_TO = 0.4;
  private static final double ZERO_FROM = 0.6;
  private static final int BINS = 48;
  private static final double BIN_WIDTH = ZERO_FROM / BINS;

  public static PulseShape of(Waveform waveform) {
    return waveform.sincShaped() ? SINC : PLAIN;
  }

  /** The transmitter's frequency pulse. Its area is 1. */
  public double transmit(double symbols) {
    return inverseTransform(Spectra.transmit(this), symbols);
  }

  /** The filter after the discriminator that makes the pulse a raised cosine. */
  public double receive(double symbols) {
    return inverseTransform(Spectra.receive(this), symbols);
  }

  /** The gain of that filter at a frequency in symbol rates. */
  public double receiveGain(double frequency) {
    return gain(frequency, this == SINC ? -1 : 0);
  }

  /** The area of the transmitter's pulse up to a time: the share of its phase change by then. */
  public double phase(double symbols) {
    double[] spectrum = Spectra.transmit(this);
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += spectrum[bin] * Kernel.sinc(2 * frequency(bin) * symbols);
    }
    return 0.5 + 2 * BIN_WIDTH * symbols * sum;
  }

  private static double inverseTransform(double[] spectrum, double symbols) {
    // The cosines of evenly spaced angles follow from the two before.
    double current = Math.cos(Math.PI * BIN_WIDTH * symbols);
    double previous = current;
    double factor = 2 * (2 * current * current - 1);
    double sum = 0;
    for (double gain : spectrum) {
      sum += gain * current;
      double next = factor * current - previous;
      previous = current;
      current = next;
    }
    return 2 * BIN_WIDTH * sum;
  }

  private static double gain(double frequency, int sincPower) {
    double rollOff = Math.max(0, Math.min(1, (frequency - FLAT_TO) / (ZERO_FROM - FLAT_TO)));
    return Math.cos(Math.PI / 2 * rollOff) * Math.pow(Kernel.sinc(frequency), sincPower);
  }

  private static double frequency(int bin) {
    return (bin + 0.5) * BIN_WIDTH;
  }

  /** The frequency responses, over frequency in symbol rates. */
  private static final class Spectra {
    private static final double[] ROOT = withSincPower(0);
    private static final double[] HELD = withSincPower(1);
    private static final double[] UNHELD = withSincPower(-1);

    static double[] transmit(PulseShape shape) {
      return shape == SINC ? HELD : ROOT;
    }

    static double[] receive(PulseShape shape) {
      return shape == SINC ? UNHELD : ROOT;
    }

    private static double[] withSincPower(int power) {
      double[] gains = new double[BINS];
      for (int bin = 0; bin < BINS; bin++) {
        gains[bin] = gain(frequency(bin), power);
      }
      return gains;
    }
  }
}
