package org.pmrstack.chip.oracle.meter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.dsp.Mixer;
import org.pmrstack.phy.dsp.PowerSpectrum;

/**
 * IQ at its own rate, which is played again for each use as it may be too large to hold.
 *
 * @param player pushes all the samples into a sink
 */
public record Band(double rateHz, Consumer<SampleSink> player) {
  /** The finest transform that starts no thread. */
  static final int MOST_BINS = 1024;

  private static final int MOST_CARRIERS = 6;

  /** Half the width that holds nearly all the power of any of the systems. */
  private static final double REACH_HZ = 3500;

  /** Takes one piece of a stream after another. */
  interface Segments {
    void accept(float[] iq, long firstSample);
  }

  /** Cuts a stream into pieces of so many samples. */
  static SampleSink cutter(int samples, Segments segments) {
    float[] piece = new float[2 * samples];
    long[] floats = {0};
    return (values, offset, count) -> {
      for (int i = 0; i < count; i++) {
        float value = values[offset + i];
        int at = (int) (floats[0]++ % piece.length);
        piece[at] = Float.isFinite(value) ? value : 0;
        if (at == piece.length - 1) {
          segments.accept(piece, floats[0] / 2 - samples);
        }
      }
    };
  }

  /** Moves a frequency to the centre on the way to a sink. */
  public SampleSink tuned(double hz, SampleSink sink) {
    Mixer mixer = new Mixer(-hz, rateHz);
    return (values, offset, count) -> {
      float[] moved = new float[count];
      mixer.apply(values, offset, moved, 0, count);
      sink.push(moved, 0, count);
    };
  }

  /** The centres of the strongest signals, strongest first, in Hz from the band's. */
  public List<Double> carriersHz() {
    double[] power = spectrum();
    double floor = Arrays.stream(power).sorted().toArray()[MOST_BINS / 4];
    Arrays.setAll(power, i -> Math.max(0, power[i] - floor));
    double binHz = rateHz / MOST_BINS;
    int reach = (int) Math.round(REACH_HZ / binHz) + 1;
    List<Double> carriers = new ArrayList<>();
    while (carriers.size() < MOST_CARRIERS) {
      double centre =
          IntStream.range(0, MOST_BINS)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      i -> near(i, reach / 2).mapToDouble(k -> power[k]).sum()))
              .orElseThrow();
      if (!(near(centre, reach).mapToDouble(k -> power[k]).sum() > 0)) {
        break;
      }
      for (int pass = 0; pass < 4; pass++) {
        double weight = near(centre, reach).mapToDouble(k -> power[k]).sum();
        centre = near(centre, reach).mapToDouble(k -> k * power[k]).sum() / weight;
      }
      carriers.add((centre - MOST_BINS / 2.0) * binHz);
      near(centre, reach + reach / 4).forEach(k -> power[k] = 0);
    }
    return carriers;
  }

  private static IntStream near(double centre, int reach) {
    int bin = (int) Math.round(centre);
    return IntStream.rangeClosed(Math.max(0, bin - reach), Math.min(MOST_BINS - 1, bin + reach));
  }

  /** The mean power of each bin, without the spike that a tuner has at its centre. */
  private double[] spectrum() {
    PowerSpectrum analyser = new PowerSpectrum(MOST_BINS);
    float[] one = new float[MOST_BINS];
    double[] sum = new double[MOST_BINS];
    double[] spike = new double[2];
    player.accept(
        cutter(
            MOST_BINS,
            (iq, first) -> {
              double weight = 1.0 / (first + MOST_BINS);
              double[] total = new double[2];
              for (int i = 0; i < iq.length; i++) {
                iq[i] -= (float) spike[i % 2];
                total[i % 2] += iq[i];
              }
              Arrays.setAll(spike, i -> spike[i] + weight * total[i]);
              if (first > 0) {
                analyser.measure(iq, 0, MOST_BINS, MOST_BINS, one);
                Arrays.setAll(sum, i -> sum[i] + one[i]);
              }
            }));
    return sum;
  }
}
