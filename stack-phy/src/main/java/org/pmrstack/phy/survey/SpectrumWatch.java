package org.pmrstack.phy.survey;

import java.util.Arrays;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.PowerSpectrum;

/** Watches snapshots' spectra for what stands out from noise. */
final class SpectrumWatch {
  /** A signal is this many times the median of the bins. */
  private static final float MIN_RISE = 5;

  private final SampleKind kind;
  private final double binHz;
  private final PowerSpectrum analyser;
  private final float[] power;
  private float strongestRise;
  private double strongestHz;

  SpectrumWatch(SampleKind kind, double rateHz) {
    this.kind = kind;
    power = new float[Math.min(1024, Integer.highestOneBit((int) (rateHz / 180)))];
    analyser = new PowerSpectrum(power.length);
    binHz = rateHz / power.length;
  }

  /**
   * Takes a snapshot with no DC, and returns the centre of its strongest signal; 0 if there is
   * none.
   */
  double add(float[] snapshot) {
    float[] iq = asIq(snapshot);
    analyser.measure(iq, 0, iq.length / 2, power.length / 2, power);
    if (kind == SampleKind.AUDIO) {
      // A discriminator's noise rises with frequency, or is flat; any signal is strongest below.
      float low = meanPower(200, 1200);
      float high = meanPower(3300, 4300);
      strongestRise = Math.max(strongestRise, low / (high + Float.MIN_NORMAL));
      return 0;
    }
    float[] sorted = power.clone();
    Arrays.sort(sorted);
    float top = sorted[sorted.length - 1];
    float rise = top / (sorted[sorted.length / 2] + Float.MIN_NORMAL);
    double centreHz = rise > MIN_RISE ? centreOfHump(top) : 0;
    if (rise > strongestRise) {
      strongestRise = rise;
      strongestHz = centreHz;
    }
    return centreHz;
  }

  boolean hasSignal() {
    return strongestRise > MIN_RISE;
  }

  /** The centre of the strongest signal in the IQ so far; 0 if there was none. */
  double strongestHz() {
    return strongestHz;
  }

  private float[] asIq(float[] values) {
    if (kind == SampleKind.IQ) {
      return values;
    }
    float[] iq = new float[2 * values.length];
    for (int n = 0; n < values.length; n++) {
      iq[2 * n] = values[n];
    }
    return iq;
  }

  private double centreOfHump(float top) {
    int peak = 0;
    while (power[peak] < top) {
      peak++;
    }
    int reach = (int) Math.ceil(5000 / binHz);
    double moment = 0;
    double total = 0;
    for (int bin = Math.max(0, peak - reach);
        bin <= Math.min(power.length - 1, peak + reach);
        bin++) {
      double weight = Math.max(0, power[bin] - top / MIN_RISE);
      moment += weight * bin;
      total += weight;
    }
    return binHz * (moment / total - power.length / 2.0);
  }

  private float meanPower(double fromHz, double toHz) {
    int last = power.length - 1;
    int from = Math.min(last, power.length / 2 + (int) Math.ceil(fromHz / binHz));
    int to = Math.max(from, Math.min(last, power.length / 2 + (int) (toHz / binHz)));
    float sum = 0;
    for (int bin = from; bin <= to; bin++) {
      sum += power[bin];
    }
    return sum / (to - from + 1);
  }
}
