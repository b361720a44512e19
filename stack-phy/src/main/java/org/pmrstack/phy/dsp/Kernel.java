package org.pmrstack.phy.dsp;

/** An impulse response as a function of time in samples, centred on zero. */
@FunctionalInterface
public interface Kernel {
  double at(double samples);

  /** A sinc under a Kaiser window that gives a stop band about 55 dB down. */
  static Kernel lowPass(double cutoffCyclesPerSample, double halfLength) {
    Kernel sinc = t -> sinc(2 * cutoffCyclesPerSample * t);
    return sinc.windowed(halfLength, 5);
  }

  /** sin(pi x) / (pi x). */
  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** This response under a Kaiser window. */
  default Kernel windowed(double halfLength, double beta) {
    double peak = besselI0(beta);
    return t -> {
      double x = t / halfLength;
      return Math.abs(x) > 1 ? 0 : at(t) * besselI0(beta * Math.sqrt(1 - x * x)) / peak;
    };
  }

  /** Values one sample apart, scaled to add up to 1. */
  default float[] sample(double from, int count) {
    float[] taps = new float[count];
    double sum = 0;
    for (int i = 0; i < count; i++) {
      taps[i] = (float) at(from + i);
      sum += taps[i];
    }
    for (int i = 0; i < count; i++) {
      taps[i] = (float) (taps[i] / sum);
    }
    return taps;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-9; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
