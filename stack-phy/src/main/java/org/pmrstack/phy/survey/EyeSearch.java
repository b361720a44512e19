package org.pmrstack.phy.survey;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.PulseShape;
import org.pmrstack.phy.dsp.Resampler;

/** Looks for the most open eye in a snapshot, at each symbol rate and with each pulse shape. */
final class EyeSearch {
  private static final int[] SYMBOL_RATES_HZ = {4800, 2400};
  private static final int FILTER_REACH = 5 * Eye.SAMPLES_PER_SYMBOL;

  /** Half a window, so that one falls within any DMR burst nearly whole. */
  private static final int WINDOW_STEP = Eye.SAMPLES / 2;

  private static final Fir CHANNEL_FILTER = Fir.lowPass(1.1, Eye.SAMPLES_PER_SYMBOL, 61);

  private final List<Fir> matchedFilters = new ArrayList<>();
  private final List<Trace> traces = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Trace(int symbolRateHz, float[] values) {}

  EyeSearch() {
    for (PulseShape shape : PulseShape.values()) {
      Kernel kernel = t -> shape.receive(t / Eye.SAMPLES_PER_SYMBOL);
      matchedFilters.add(Fir.sampled(kernel.windowed(FILTER_REACH, 1.5), 2 * FILTER_REACH + 1));
    }
  }

  /** Takes a snapshot: one rail of audio, or the two of IQ with the signal at the centre. */
  void load(float[][] rails, double rateHz) {
    traces.clear();
    for (int symbolRateHz : SYMBOL_RATES_HZ) {
      float[] first = resample(rails[0], rateHz, symbolRateHz);
      float[] frequency =
          rails.length == 1 ? first : discriminate(first, resample(rails[1], rateHz, symbolRateHz));
      matchedFilters.forEach(f -> traces.add(new Trace(symbolRateHz, filter(f, frequency))));
    }
  }

  Optional<Eye> best() {
    List<Eye> eyes = new ArrayList<>();
    for (Trace trace : traces) {
      float[] values = trace.values;
      for (int from = 0; from + Eye.SAMPLES <= values.length; from += WINDOW_STEP) {
        Optional.ofNullable(Eye.fit(values, from, trace.symbolRateHz)).ifPresent(eyes::add);
      }
    }
    return eyes.stream().min(Comparator.comparingDouble(Eye::errorRms));
  }

  private static float[] resample(float[] in, double rateHz, int symbolRateHz) {
    int outRateHz = symbolRateHz * Eye.SAMPLES_PER_SYMBOL;
    FloatBuffer out = FloatBuffer.allocate((int) (in.length * (outRateHz / rateHz)) + 1);
    new Resampler(rateHz, outRateHz, 1.4 * symbolRateHz, out::put).push(in, 0, in.length);
    return out.array();
  }

  private static float[] discriminate(float[] wideRe, float[] wideIm) {
    float[] re = filter(CHANNEL_FILTER, wideRe);
    float[] im = filter(CHANNEL_FILTER, wideIm);
    float[] out = new float[Math.max(0, re.length - 1)];
    for (int n = 0; n < out.length; n++) {
      out[n] = Phase.step(re[n], im[n], re[n + 1], im[n + 1]);
    }
    return out;
  }

  private static float[] filter(Fir filter, float[] in) {
    float[] out = new float[Math.max(0, in.length - filter.length() + 1)];
    filter.apply(in, 0, 1, out, 0, out.length);
    return out;
  }
}
