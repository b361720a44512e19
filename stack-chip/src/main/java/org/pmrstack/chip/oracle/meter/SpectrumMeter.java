package org.pmrstack.chip.oracle.meter;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.PowerSpectrum;
import org.pmrstack.phy.dsp.Resampler;

/**
 * Measures the power beside the channel while frames are sent. A transmitter is blamed only for
 * what comes and goes with its carrier, and is neither the recorder's noise, nor its mirror image,
 * nor shaped like a neighbour.
 */
public final class SpectrumMeter {
  private static final String ADJACENT = "adjacent_channel_power";
  private static final String SPURS = "spurs";

  /** What it measures. */
  public static final List<String> NAMES = List.of(ADJACENT, SPURS);

  private static final double HIGHEST_RATE_HZ = 192_000;
  private static final double WANTED_BIN_HZ = 100;

  /** The share of a recording's rate, on either side, that its filters leave flat. */
  private static final double FLAT_SHARE = 0.42;

  /** A tuner's mirror image may be this strong. */
  private static final double IMAGE = Decibels.toPower(-25);

  /**
   * Clipping puts out four times the square of the squareness. The rest is margin for filters
   * since.
   */
  private static final double OVERLOAD_FACTOR = 20;

  private static final int LEAST_SEGMENTS = 4;

  /** The bins on either side that a pure tone covers. */
  private static final int LINE_BINS = 4;

  private final Band band;
  private final double carrierHz;
  private final double rateHz;
  private final int bins;
  private final double spacingHz;
  private final double widthHz;
  private final double[] on;
  private final double[] off;
  private int onCount;
  private int offCount;

  /**
   * Over the segments, the sum of the mean of the envelope's ripple times exp(-4j phase), as real
   * and imaginary part.
   */
  private final double[] squareness = new double[2];

  private SpectrumMeter(Band band, double carrierHz, Waveform waveform) {
    this.band = band;
    this.carrierHz = carrierHz;
    rateHz = Math.min(band.rateHz(), HIGHEST_RATE_HZ);
    bins = Math.min(Band.MOST_BINS, 2 * Integer.highestOneBit((int) (rateHz / WANTED_BIN_HZ)));
    boolean wide = waveform.symbolRateHz() == Waveform.DMR.symbolRateHz();
    spacingHz = wide ? 12_500 : 6250;
    widthHz = wide ? 8500 : 4375;
    on = new double[bins];
    off = new double[bins];
  }

  /** Measures during these frames, which are in time order. */
  public static void report(
      Band band,
      double carrierHz,
      Waveform waveform,
      Levels levels,
      List<FrameSymbols> frames,
      Instruments instruments,
      Ledger ledger) {
    SpectrumMeter meter = new SpectrumMeter(band, carrierHz, waveform);
    meter.collect(levels, frames, waveform.symbolRateHz());
    double edgeHz = meter.spacingHz + meter.widthHz / 2;
    if (meter.onCount < LEAST_SEGMENTS) {
      NAMES.forEach(name -> ledger.skip(name, "needs more frames"));
      return;
    }
    instruments.plots().accept(meter.plot());
    if (!meter.covers(edgeHz) || !meter.covers(-edgeHz) || meter.isFiltered()) {
      NAMES.forEach(name -> ledger.skip(name, "needs IQ that holds both adjacent channels whole"));
    } else {
      meter.conclude(instruments, ledger);
    }
  }

  private void collect(Levels levels, List<FrameSymbols> frames, int symbolRateHz) {
    NavigableMap<Double, Double> spans = new TreeMap<>();
    frames.forEach(frame -> spans.put(frame.fit().start(), frame.fit().time(frame.symbols() - 1)));
    double carrier =
        spans.entrySet().stream()
            .mapToDouble(span -> levels.power(span.getKey(), span.getValue()))
            .average()
            .orElse(0);
    PowerSpectrum analyser = new PowerSpectrum(bins);
    float[] one = new float[bins];
    double length = bins * symbolRateHz / rateHz;
    SampleSink cutter =
        Band.cutter(
            bins,
            (iq, first) -> {
              double from = first * symbolRateHz / rateHz;
              Map.Entry<Double, Double> span = spans.floorEntry(from);
              boolean sending = span != null && from + length <= span.getValue();
              if (sending || isQuiet(levels, from, from + length, carrier)) {
                if (sending) {
                  addSquareness(iq, first);
                }
                analyser.measure(iq, 0, bins, bins, one);
                double[] mean = sending ? on : off;
                int count = sending ? ++onCount : ++offCount;
                Arrays.setAll(mean, i -> mean[i] + (one[i] - mean[i]) / count);
              }
            });
    band.player().accept(band.tuned(carrierHz, rateHz < band.rateHz() ? narrowed(cutter) : cutter));
  }

  private static boolean isQuiet(Levels levels, double from, double to, double carrier) {
    int step = 8;
    return DoubleStream.iterate(from - step, time -> time < to + step, time -> time + step)
        .allMatch(time -> levels.power(time, time + step) < carrier / 5);
  }

  /**
   * An overloaded recorder clips I and Q apart, which squares the circle that FM draws: the
   * envelope then ripples with four times the phase as the recorder saw it, of which no transmitter
   * knows.
   */
  private void addSquareness(float[] iq, long firstSample) {
    double[] sizes =
        IntStream.range(0, bins).mapToDouble(i -> Math.hypot(iq[2 * i], iq[2 * i + 1])).toArray();
    double mean = Arrays.stream(sizes).average().orElseThrow();
    for (int i = 0; i < bins && mean > 0; i++) {
      double phase =
          Math.atan2(iq[2 * i + 1], iq[2 * i])
              + 2 * Math.PI * carrierHz * (firstSample + i) / rateHz;
      squareness[0] += (sizes[i] / mean - 1) * Math.cos(4 * phase) / bins;
      squareness[1] += (sizes[i] / mean - 1) * Math.sin(4 * phase) / bins;
    }
  }

  /** Both resamplers give as many samples for as many, so I waits only until its Q comes. */
  private SampleSink narrowed(SampleSink sink) {
    FloatBuffer waiting = FloatBuffer.allocate(2 * Band.MOST_BINS);
    double flatHz = FLAT_SHARE * rateHz;
    Resampler real = new Resampler(band.rateHz(), rateHz, flatHz, waiting::put);
    Resampler imaginary =
        new Resampler(
            band.rateHz(),
            rateHz,
            flatHz,
            (values, offset, count) -> {
              float[] iq = new float[2 * count];
              waiting.flip();
              for (int i = 0; i < count; i++) {
                iq[2 * i] = waiting.get();
                iq[2 * i + 1] = values[offset + i];
              }
              waiting.compact();
              sink.push(iq, 0, iq.length);
            });
    float[] row = new float[Band.MOST_BINS];
    return Band.cutter(
        row.length,
        (iq, first) -> {
          for (int part = 0; part < 2; part++) {
            for (int i = 0; i < row.length; i++) {
              row[i] = iq[2 * i + part];
            }
            (part == 0 ? real : imaginary).push(row, 0, row.length);
          }
        });
  }

  private void conclude(Instruments instruments, Ledger ledger) {
    double[] others = others();
    boolean compared = offCount >= LEAST_SEGMENTS;
    if (!compared) {
      ledger.note("the carrier is never off, so nothing beside it can be shown to be its own");
    }
    double carrier = sum(on, -spacingHz / 2, spacingHz / 2);
    double overload =
        OVERLOAD_FACTOR * Math.pow(Math.hypot(squareness[0], squareness[1]) / onCount, 2);
    if (overload > instruments.ownNoise()) {
      ledger.note("the recorder is overloaded, which widens the spectrum; lower its gain");
    }
    double recorder = overload + instruments.ownNoise();
    double adjacent = 0;
    double own = 0;
    for (int side = -1; side <= 1; side += 2) {
      double near = side * (spacingHz - widthHz / 2);
      double far = side * (spacingHz + widthHz / 2);
      double all = sum(on, near, far);
      // A transmitter's skirt falls away from it; a hump is a neighbour or a spur.
      boolean skirt = sum(on, near, near + (far - near) / 4) > all / 4;
      adjacent = Math.max(adjacent, all / carrier);
      own = Math.max(own, skirt && compared ? (all - sum(others, near, far)) / carrier : 0);
    }
    ledger.add(
        Stage.SPECTRUM, Decibels.upTo(ADJACENT, adjacent, own - recorder, Limits.ADJACENT_DB));
    double strongest = 0;
    double line = 0;
    double lineHz = 0;
    for (int i = 3 * LINE_BINS; i < bins - 3 * LINE_BINS; i++) {
      if (covers(hz(i)) && Math.abs(hz(i)) > 0.8 * spacingHz) {
        double power = sum(on, hz(i - 2), hz(i + 2));
        double around =
            Math.max(
                sum(on, hz(i - 3 * LINE_BINS), hz(i - LINE_BINS)),
                sum(on, hz(i + LINE_BINS), hz(i + 3 * LINE_BINS)));
        double excess = power - sum(others, hz(i - 2), hz(i + 2)) - 5 * around;
        strongest = Math.max(strongest, power / carrier);
        lineHz = excess > line ? hz(i) : lineHz;
        line = Math.max(line, compared ? excess : 0);
      }
    }
    Measurement spurs = Decibels.upTo(SPURS, strongest, line / carrier - recorder, Limits.SPUR_DB);
    ledger.add(Stage.SPECTRUM, spurs);
    if (!spurs.passed()) {
      ledger.note(Words.format("the strongest spur is %+.1f kHz from the carrier", lineHz / 1000));
    }
  }

  /** For each bin, the most that may have another source than the transmitter. */
  private double[] others() {
    double[] flat =
        IntStream.range(0, bins)
            .filter(i -> covers(hz(i)))
            .mapToDouble(i -> on[i])
            .sorted()
            .toArray();
    double floor = flat[flat.length / 5];
    double[] others = new double[bins];
    for (int i = 0; i < bins; i++) {
      int mirror = bin(-2 * carrierHz - hz(i));
      others[i] =
          3 * Math.max(floor, off[i]) + (mirror >= 0 && mirror < bins ? IMAGE * on[mirror] : 0);
    }
    return others;
  }

  /** Whether the noise is far weaker beside the channel than in it, as behind a channel filter. */
  private boolean isFiltered() {
    double quarter = spacingHz / 4;
    double inside = Math.min(sum(off, quarter / 2, quarter), sum(off, -quarter, -quarter / 2));
    double beside =
        Math.max(
            sum(off, spacingHz, spacingHz + quarter / 2),
            sum(off, -spacingHz, -spacingHz - quarter / 2));
    return inside > 30 * beside && inside > 1e-7 * sum(on, -quarter, quarter);
  }

  private boolean covers(double hz) {
    return Math.abs(hz) < FLAT_SHARE * rateHz
        && Math.abs(carrierHz + hz) < FLAT_SHARE * band.rateHz();
  }

  private double sum(double[] power, double oneHz, double otherHz) {
    int from = Math.max(0, bin(Math.min(oneHz, otherHz)));
    int to = Math.min(bins, bin(Math.max(oneHz, otherHz)) + 1);
    return from < to ? Arrays.stream(power, from, to).sum() : 0;
  }

  private int bin(double hz) {
    return (int) Math.round(hz * bins / rateHz) + bins / 2;
  }

  private double hz(int bin) {
    return (bin - bins / 2.0) * rateHz / bins;
  }

  private SignalPlot plot() {
    double peak = Arrays.stream(on).max().orElseThrow();
    List<List<SignalPlot.Point>> lines = new ArrayList<>();
    for (double[] power : offCount > 0 ? List.of(on, off) : List.of(on)) {
      lines.add(
          IntStream.range(0, bins)
              .filter(i -> covers(hz(i)))
              .mapToObj(
                  i ->
                      new SignalPlot.Point(
                          hz(i) / 1000, Math.max(-100, Decibels.of(power[i] / peak))))
              .toList());
    }
    List<List<SignalPlot.Point>> edges =
        DoubleStream.of(spacingHz - widthHz / 2, spacingHz + widthHz / 2)
            .flatMap(hz -> DoubleStream.of(-hz, hz))
            .filter(this::covers)
            .mapToObj(
                hz ->
                    List.of(
                        new SignalPlot.Point(hz / 1000, -100), new SignalPlot.Point(hz / 1000, 0)))
            .toList();
    return new SignalPlot(
        "Spectrum with the carrier on and (grey) off, and the adjacent channels",
        "kHz from the carrier",
        "dB",
        false,
        lines,
        edges);
  }
}
