package org.pmrstack.chip.oracle;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/** IQ at 48 kHz with quiet before and after, and ways to spoil it. */
record Bench(float[] iq, Protocol protocol) {
  static final double RATE_HZ = 48_000;
  static final int LEAD_SYMBOLS = 400;

  static Bench of(Protocol protocol, List<Bits> frames) {
    return of(protocol, 1, 0, frames);
  }

  static Bench of(Protocol protocol, double deviation, double ppm, List<Bits> frames) {
    return of(
        protocol,
        deviation,
        ppm,
        air -> {
          for (Bits frame : frames) {
            air.send(frame);
            air.pause(frame.length() == Burst.BITS ? 156 : 0);
          }
        });
  }

  static Bench of(Protocol protocol, double deviation, double ppm, Consumer<SymbolSink> source) {
    Waveform usual = protocol.waveform().orElseThrow();
    FloatBuffer samples = FloatBuffer.allocate(500_000);
    Waveform sent =
        new Waveform(usual.symbolRateHz(), deviation * usual.unitDeviationHz(), usual.sincShaped());
    Modulator modulator =
        new Modulator(sent, SampleKind.IQ, RATE_HZ / (1 + ppm / 1e6), samples::put);
    modulator.pause(LEAD_SYMBOLS - Modulator.DELAY_SYMBOLS);
    source.accept(modulator);
    modulator.pause(LEAD_SYMBOLS);
    return new Bench(Arrays.copyOf(samples.array(), samples.position()), protocol);
  }

  /**
   * Multiplies by a gain and turns by radians, each a function of the seconds since the start of
   * the first frame.
   */
  Bench times(DoubleUnaryOperator gain, DoubleUnaryOperator radians) {
    float[] out = new float[iq.length];
    for (int i = 0; i < iq.length; i += 2) {
      double seconds =
          i / 2 / RATE_HZ
              - (double) LEAD_SYMBOLS / protocol.waveform().orElseThrow().symbolRateHz();
      double re = gain.applyAsDouble(seconds) * Math.cos(radians.applyAsDouble(seconds));
      double im = gain.applyAsDouble(seconds) * Math.sin(radians.applyAsDouble(seconds));
      out[i] = (float) (iq[i] * re - iq[i + 1] * im);
      out[i + 1] = (float) (iq[i] * im + iq[i + 1] * re);
    }
    return new Bench(out, protocol);
  }

  Bench shifted(double hz) {
    return times(seconds -> 1, seconds -> 2 * Math.PI * hz * seconds);
  }

  /** The gain is a function of the milliseconds from the start of each DMR burst. */
  Bench shaped(DoubleUnaryOperator gain) {
    return times(seconds -> gain.applyAsDouble((1000 * seconds + 615) % 60 - 15), seconds -> 0);
  }

  /** Adds a tone whose amplitude is a function of the signal's, and of the sample's index. */
  Bench plus(double hz, DoubleBinaryOperator amplitude) {
    float[] out = iq.clone();
    for (int i = 0; i < iq.length; i += 2) {
      double size = amplitude.applyAsDouble(Math.hypot(iq[i], iq[i + 1]), i / 2);
      out[i] += (float) (size * Math.cos(Math.PI * hz * i / RATE_HZ));
      out[i + 1] += (float) (size * Math.sin(Math.PI * hz * i / RATE_HZ));
    }
    return new Bench(out, protocol);
  }

  Bench noisy(double ebN0Db, long seed) {
    Random random = new Random(seed);
    double sigma =
        Math.sqrt(
            RATE_HZ
                / (4 * protocol.waveform().orElseThrow().symbolRateHz())
                / Math.pow(10, ebN0Db / 10));
    float[] out = iq.clone();
    for (int i = 0; i < out.length; i++) {
      out[i] += (float) (sigma * random.nextGaussian());
    }
    return new Bench(out, protocol);
  }

  Recording recording() {
    return Recording.inBand(RATE_HZ, OptionalDouble.empty(), sink -> sink.push(iq, 0, iq.length));
  }
}
