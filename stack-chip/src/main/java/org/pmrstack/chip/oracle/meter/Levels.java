package org.pmrstack.chip.oracle.meter;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Interpolator;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * A recording after the discriminator and the matched filter. Unlike the receiver, which forgives
 * what it can, this leaves polarity, level and offset as they came. Times are in symbols.
 */
public final class Levels {
  /** Samples are kept at this rate: five or ten to a symbol. */
  public static final int RATE_HZ = 24_000;

  /** The channel filter distorts a signal with more than this share of the nominal deviation. */
  static final double MOST_DEVIATION = 1.5;

  private static final int FILTER_REACH_SYMBOLS = 8;
  private static final Interpolator BETWEEN = new Interpolator(Kernel.lowPass(0.5, 4), 4, 256);

  /** Power is compared in blocks of 5 ms. */
  private static final int POWER_BLOCK = RATE_HZ / 200;

  private final float[] values;
  private final int perSymbol;
  private final OptionalDouble hzPerUnit;
  private final double centreHz;

  /** Null but for IQ. */
  private @Nullable Carrier carrier;

  /**
   * What IQ shows beyond the frequency.
   *
   * @param amplitude after the channel filter
   * @param filter the one that made the values
   * @param onChannel whether it is known where the carrier should be
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Carrier(float[] amplitude, Fir filter, boolean onChannel) {}

  private Levels(float[] values, int perSymbol, OptionalDouble hzPerUnit, double centreHz) {
    this.values = values;
    this.perSymbol = perSymbol;
    this.hzPerUnit = hzPerUnit;
    this.centreHz = centreHz;
  }

  public static Levels ofSymbols(Bits dibits, Instruments instruments) {
    float[] levels = SymbolMap.levels(dibits);
    for (int i = 0; i < levels.length; i++) {
      levels[i] *= instruments.sign();
    }
    return new Levels(levels, 1, OptionalDouble.empty(), 0);
  }

  public static Levels ofAudio(float[] audio, Waveform waveform, Instruments instruments) {
    return matched(
        audio, waveform, pulse(waveform), instruments, instruments.audioFullScaleHz(), 0);
  }

  /** IQ whose centre is the channel's. */
  public static Levels ofIq(
      float[] real, float[] imaginary, Waveform waveform, Instruments instruments) {
    double centreHz = meanFrequencyHz(real, imaginary);
    float[] re = new float[real.length];
    float[] im = new float[real.length];
    for (int i = 0; i < re.length; i++) {
      double angle = -2 * Math.PI * centreHz * i / RATE_HZ;
      re[i] = (float) (real[i] * Math.cos(angle) - imaginary[i] * Math.sin(angle));
      im[i] = (float) (real[i] * Math.sin(angle) + imaginary[i] * Math.cos(angle));
    }
    return ofCentred(re, im, OptionalDouble.of(centreHz), waveform, instruments);
  }

  /** IQ with the signal at its centre, which is so far from the channel's if that is known. */
  public static Levels ofCentred(
      float[] re, float[] im, OptionalDouble centreHz, Waveform waveform, Instruments instruments) {
    // Wide enough to leave a signal of half as much deviation again undistorted.
    double cutoffHz = 0.6 * waveform.symbolRateHz() + 5.5 * waveform.unitDeviationHz();
    Fir channel = Fir.lowPass(cutoffHz, RATE_HZ, 45);
    float[] amplitude = filter(re, channel);
    float[] steps = discriminate(amplitude, filter(im, channel));
    // A phase step is the mean frequency over one sample, which dulls the highs. This undoes that.
    Kernel plain = pulse(waveform);
    Kernel sharpened = t -> (26 * plain.at(t) - plain.at(t - 1) - plain.at(t + 1)) / 24;
    OptionalDouble hzPerRadian = OptionalDouble.of(RATE_HZ / (2 * Math.PI));
    Levels levels =
        matched(steps, waveform, sharpened, instruments, hzPerRadian, centreHz.orElse(0));
    levels.carrier =
        new Carrier(amplitude, sampled(sharpened, levels.perSymbol), centreHz.isPresent());
    return levels;
  }

  public boolean hasPower() {
    return carrier != null;
  }

  /** How far a frame's carrier is from the frequency for which the value is zero, as recorded. */
  public double offsetHz(FrameFit fit, Instruments instruments) {
    return instruments.sign() * hzPerUnit.orElse(0) * fit.offset();
  }

  boolean isOnChannel() {
    return carrier == null || carrier.onChannel;
  }

  /** The mean power in the channel between two times; 0 unless the recording is IQ. */
  public double power(double from, double to) {
    long first = Math.max(0, Math.round(from * perSymbol));
    long end = Math.min(values.length, Math.round(to * perSymbol));
    double sum = 0;
    for (int i = (int) first; i < end && carrier != null; i++) {
      sum += carrier.amplitude[i] * carrier.amplitude[i];
    }
    return sum / Math.max(1, end - first);
  }

  /**
   * Like the value at this time, but of the log of the amplitude in place of the phase. FM leaves
   * the amplitude alone, while noise, echoes and interference disturb both alike. So the rms of
   * this is what they add to the values. Infinite unless the recording is IQ.
   */
  double disturbance(double time) {
    if (carrier == null) {
      return Double.POSITIVE_INFINITY;
    }
    float[] steps = new float[carrier.filter.length()];
    int first = (int) Math.round(time * perSymbol) - steps.length / 2;
    for (int i = Math.max(0, 1 - first); i < steps.length && first + i < values.length; i++) {
      float now = carrier.amplitude[first + i];
      float before = carrier.amplitude[first + i - 1];
      steps[i] = now + before > 0 ? 2 * (now - before) / (now + before) : 0;
    }
    return carrier.filter.at(steps, 0);
  }

  /** Whether the symbols were decided before we got them. */
  public boolean isHard() {
    return perSymbol == 1;
  }

  /** Absent if the recording's scale is not known. */
  OptionalDouble hzPerUnit() {
    return hzPerUnit;
  }

  /** The frequency for which the value is zero. */
  double centreHz() {
    return centreHz;
  }

  public double length() {
    return (double) values.length / perSymbol;
  }

  /** The step of a search for a pattern. */
  double searchStep() {
    return isHard() ? 1 : 0.2;
  }

  public float at(double time) {
    double sample = time * perSymbol;
    boolean inside = sample >= BETWEEN.reach() && sample < values.length - BETWEEN.reach() - 2;
    return isHard() || !inside ? sample((int) Math.round(sample)) : BETWEEN.at(values, sample);
  }

  /** The correlation coefficient with levels that stand so many symbols after a time. */
  public double correlation(double time, int[] offsets, float[] pattern) {
    int first = (int) Math.round(time * perSymbol);
    double sum = 0;
    double squares = 0;
    double product = 0;
    for (int i = 0; i < offsets.length; i++) {
      double value = sample(first + offsets[i] * perSymbol);
      sum += value;
      squares += value * value;
      product += value * pattern[i];
    }
    double spread = squares - sum * sum / offsets.length;
    return spread > 1e-6 * squares ? product / Math.sqrt(spread) : 0;
  }

  private float sample(int index) {
    return index >= 0 && index < values.length ? values[index] : 0;
  }

  private static Kernel pulse(Waveform waveform) {
    double perSymbol = (double) RATE_HZ / waveform.symbolRateHz();
    return t -> PulseShape.of(waveform).receive(t / perSymbol);
  }

  private static Levels matched(
      float[] signal,
      Waveform waveform,
      Kernel pulse,
      Instruments instruments,
      OptionalDouble hzPerUnit,
      double centreHz) {
    int perSymbol = RATE_HZ / waveform.symbolRateHz();
    float[] values = filter(signal, sampled(pulse, perSymbol));
    for (int i = 0; i < values.length; i++) {
      values[i] *= instruments.sign();
    }
    return new Levels(values, perSymbol, hzPerUnit, instruments.sign() * centreHz);
  }

  private static Fir sampled(Kernel pulse, int perSymbol) {
    return Fir.sampled(pulse, 2 * FILTER_REACH_SYMBOLS * perSymbol + 1);
  }

  private static float[] filter(float[] signal, Fir fir) {
    float[] padded = new float[signal.length + fir.length()];
    System.arraycopy(signal, 0, padded, fir.length() / 2, signal.length);
    float[] out = new float[signal.length];
    fir.apply(padded, 0, 1, out, 0, out.length);
    return out;
  }

  private static double meanFrequencyHz(float[] re, float[] im) {
    double x = 0;
    double y = 0;
    for (int i = 1; i < re.length; i++) {
      x += (double) re[i] * re[i - 1] + (double) im[i] * im[i - 1];
      y += (double) im[i] * re[i - 1] - (double) re[i] * im[i - 1];
    }
    return Math.atan2(y, x) * RATE_HZ / (2 * Math.PI);
  }

  /**
   * Steps fade with the power, so that the noise beside a burst does not leak into its ends. To
   * save memory, the amplitude is left in place of the real part.
   */
  private static float[] discriminate(float[] re, float[] im) {
    double[] power = new double[re.length / POWER_BLOCK + 3];
    for (int i = 0; i < re.length; i++) {
      power[i / POWER_BLOCK + 1] += (re[i] * re[i] + im[i] * im[i]) / POWER_BLOCK;
    }
    float[] steps = new float[re.length];
    for (int i = 1; i < re.length; i++) {
      int block = i / POWER_BLOCK + 1;
      double strong = Math.max(power[block], Math.max(power[block - 1], power[block + 1]));
      double x = re[i] * re[i - 1] + im[i] * im[i - 1];
      double y = im[i] * re[i - 1] - re[i] * im[i - 1];
      double share = strong > 0 ? Math.min(1, 5 * Math.sqrt(x * x + y * y) / strong) : 0;
      steps[i] = (float) (Math.atan2(y, x) * share);
    }
    for (int i = 0; i < re.length; i++) {
      re[i] = (float) Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    }
    return steps;
  }
}
