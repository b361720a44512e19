package org.pmrstack.sim;

import com.google.common.primitives.Floats;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Mixer;
import org.pmrstack.phy.dsp.Phase;

/** A stretch of IQ, and what the air does to it. */
final class AirSignal {
  static final double RATE_HZ = 48_000;

  private static final int FADING_PATHS = 24;

  /** The fading changes so slowly that it is worked out for every so many samples only. */
  private static final int FADING_STEP = 4;

  private static final int DELAY_REACH = 8;

  /** An impulse as a tuner's filters leave it. */
  private static final float[] CLICK = {0.3f, 1, 0.3f};

  private final float[] iq;

  private AirSignal(float[] iq) {
    this.iq = iq;
  }

  /** A signal of unit power, from a sender whose clock runs fast by this factor. */
  static AirSignal modulate(Waveform waveform, Bits dibits, double clock) {
    double samples = dibits.length() / 2.0 * RATE_HZ / clock / waveform.symbolRateHz();
    FloatBuffer buffer = FloatBuffer.allocate(2 * ((int) samples + 1));
    new Modulator(waveform, SampleKind.IQ, RATE_HZ / clock, buffer::put).send(dibits);
    return new AirSignal(buffer.array());
  }

  /** The same for all that a sender gives to the air, pauses too. */
  static AirSignal modulate(Waveform waveform, double clock, Consumer<SymbolSink> sender) {
    List<float[]> blocks = new ArrayList<>();
    sender.accept(
        new Modulator(
            waveform,
            SampleKind.IQ,
            RATE_HZ / clock,
            (values, from, count) -> blocks.add(Arrays.copyOfRange(values, from, from + count))));
    return new AirSignal(Floats.concat(blocks.toArray(float[][]::new)));
  }

  float[] iq() {
    return iq;
  }

  void shift(double hz) {
    new Mixer(hz, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
  }

  /** Clarke's model: equal paths from all around, each with its own Doppler shift and phase. */
  void fade(double maxDopplerHz, RandomGenerator random) {
    double[] turnsPerSample = new double[FADING_PATHS];
    double[] startTurns = new double[FADING_PATHS];
    for (int path = 0; path < FADING_PATHS; path++) {
      double bearing = Math.PI * (path + random.nextDouble()) / FADING_PATHS;
      turnsPerSample[path] = maxDopplerHz * Math.cos(bearing) / RATE_HZ;
      startTurns[path] = random.nextDouble();
    }
    float scale = (float) (1 / Math.sqrt(FADING_PATHS));
    float gainRe = 0;
    float gainIm = 0;
    for (int n = 0; n < iq.length / 2; n++) {
      if (n % FADING_STEP == 0) {
        gainRe = 0;
        gainIm = 0;
        for (int path = 0; path < FADING_PATHS; path++) {
          gainRe += scale * Phase.cosTurns(startTurns[path] + n * turnsPerSample[path]);
          gainIm += scale * Phase.sinTurns(startTurns[path] + n * turnsPerSample[path]);
        }
      }
      float re = iq[2 * n];
      float im = iq[2 * n + 1];
      iq[2 * n] = re * gainRe - im * gainIm;
      iq[2 * n + 1] = re * gainIm + im * gainRe;
    }
  }

  void add(AirSignal other, double relativeDb) {
    float gain = (float) Math.pow(10, relativeDb / 20);
    for (int i = 0; i < Math.min(iq.length, other.iq.length); i++) {
      iq[i] += gain * other.iq[i];
    }
  }

  /** A copy that comes so many samples later, by a sinc under a Hann window. */
  AirSignal delayed(double samples) {
    float[] late = new float[iq.length];
    for (int lag = (int) samples - DELAY_REACH + 1; lag <= samples + DELAY_REACH; lag++) {
      double x = Math.PI * (lag - samples);
      float tap = (float) (x == 0 ? 1 : Math.sin(x) / x * (1 + Math.cos(x / DELAY_REACH)) / 2);
      for (int i = Math.max(0, 2 * lag); i < iq.length + Math.min(0, 2 * lag); i++) {
        late[i] += tap * iq[i - 2 * lag];
      }
    }
    return new AirSignal(late);
  }

  void scale(double gain, double phaseTurns) {
    float gainRe = (float) (gain * Math.cos(2 * Math.PI * phaseTurns));
    float gainIm = (float) (gain * Math.sin(2 * Math.PI * phaseTurns));
    for (int i = 0; i < iq.length; i += 2) {
      float re = iq[i];
      iq[i] = re * gainRe - iq[i + 1] * gainIm;
      iq[i + 1] = re * gainIm + iq[i + 1] * gainRe;
    }
  }

  void addDc(double relativeDb, RandomGenerator random) {
    float[] dc = randomPhasor(relativeDb, random);
    for (int i = 0; i < iq.length; i++) {
      iq[i] += dc[i % 2];
    }
  }

  void addClicks(double perSecond, double relativeDb, RandomGenerator random) {
    for (int at = 0; at + 2 * CLICK.length <= iq.length; at += 2) {
      if (random.nextDouble() < perSecond / RATE_HZ) {
        float[] peak = randomPhasor(relativeDb, random);
        for (int i = 0; i < 2 * CLICK.length; i++) {
          iq[at + i] += CLICK[i / 2] * peak[i % 2];
        }
      }
    }
  }

  private static float[] randomPhasor(double db, RandomGenerator random) {
    double size = Math.pow(10, db / 20);
    double phase = 2 * Math.PI * random.nextDouble();
    return new float[] {(float) (size * Math.cos(phase)), (float) (size * Math.sin(phase))};
  }

  void addNoise(double power, RandomGenerator random) {
    double sigma = Math.sqrt(power / 2);
    for (int i = 0; i < iq.length; i++) {
      iq[i] += (float) (sigma * random.nextGaussian());
    }
  }

  /** The audio of an FM receiver with this filter, in radians a sample and with no delay. */
  float[] discriminate(double cutoffHz) {
    Fir filter = Fir.lowPass(cutoffHz, RATE_HZ, 128);
    int count = iq.length / 2;
    float[][] rails = new float[2][count + 1];
    float[] padded = new float[count + filter.length()];
    for (int rail = 0; rail < 2; rail++) {
      for (int n = 0; n < count; n++) {
        padded[n + filter.length() / 2] = iq[2 * n + rail];
      }
      filter.apply(padded, 0, 1, rails[rail], 0, count + 1);
    }
    float[] re = rails[0];
    float[] im = rails[1];
    float[] audio = new float[count];
    for (int n = 0; n < count; n++) {
      audio[n] = Phase.step(re[n], im[n], re[n + 1], im[n + 1]);
    }
    return audio;
  }
}
