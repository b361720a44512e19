package org.pmrstack.chip.oracle;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Mixer;
import org.pmrstack.phy.dsp.Phase;

/** Puts frames through a transmitter and a channel, each as imperfect as a test wants. */
final class Air {
  private static final double RATE_HZ = 48_000;

  private final Protocol protocol;
  private SampleKind kind = SampleKind.IQ;
  private double ebN0Db = Double.POSITIVE_INFINITY;
  private double offsetHz;
  private double clockPpm;
  private double deviation = 1;
  private long seed = 1;

  Air(Protocol protocol) {
    this.protocol = protocol;
  }

  Air audio() {
    kind = SampleKind.AUDIO;
    return this;
  }

  Air noise(double db, long noiseSeed) {
    ebN0Db = db;
    seed = noiseSeed;
    return this;
  }

  Air offsetHz(double hz) {
    offsetHz = hz;
    return this;
  }

  Air clockPpm(double ppm) {
    clockPpm = ppm;
    return this;
  }

  Air deviation(double factor) {
    deviation = factor;
    return this;
  }

  /** DMR's bursts 60 ms apart, or dPMR's frames back to back. */
  Consumer<SymbolSink> spaced(List<Bits> frames) {
    return sink -> {
      for (Bits frame : frames) {
        sink.send(frame);
        sink.pause(protocol == Protocol.DMR ? 288 - frame.length() / 2 : 0);
      }
    };
  }

  Recording record(List<Bits> frames) {
    return record(spaced(frames));
  }

  /** Audio is what a discriminator makes of the IQ, with its roar between the bursts. */
  Recording record(Consumer<SymbolSink> source) {
    Waveform nominal = protocol.waveform().orElseThrow();
    Recording.Recorder recorder = Recording.recorder(kind, RATE_HZ);
    SampleSink receiver = kind == SampleKind.IQ ? recorder : discriminator(recorder);
    Random random = new Random(seed);
    double sigma = Math.sqrt(RATE_HZ / (4 * nominal.symbolRateHz()) / Math.pow(10, ebN0Db / 10));
    Mixer mixer = new Mixer(offsetHz, RATE_HZ);
    Modulator modulator =
        new Modulator(
            new Waveform(
                nominal.symbolRateHz(),
                deviation * nominal.unitDeviationHz(),
                nominal.sincShaped()),
            SampleKind.IQ,
            RATE_HZ / (1 + clockPpm * 1e-6),
            (values, offset, count) -> {
              float[] out = new float[count];
              mixer.apply(values, offset, out, 0, count);
              for (int i = 0; i < count; i++) {
                out[i] += (float) (sigma * random.nextGaussian());
              }
              receiver.push(out, 0, count);
            });
    modulator.pause(333);
    source.accept(modulator);
    modulator.pause(333);
    return recorder.finish();
  }

  /** The symbols as a decoder would capture them, with this share of the bits wrong. */
  Recording symbols(List<Bits> frames, double bitErrorRate) {
    Random random = new Random(seed);
    List<Bits> spaced =
        frames.stream().map(frame -> protocol == Protocol.DMR ? frame.padTo(576) : frame).toList();
    Bits all = Bits.concat(Bits.zeros(100), Bits.concat(spaced), Bits.zeros(100));
    return Recording.ofSymbols(
        all.flip(
            IntStream.range(0, all.length())
                .filter(i -> random.nextDouble() < bitErrorRate)
                .toArray()));
  }

  /** A moving sum of four samples stands for the receiver's channel filter. */
  private static SampleSink discriminator(SampleSink audio) {
    float[] past = new float[10];
    return (values, offset, count) -> {
      float[] out = new float[count / 2];
      for (int i = 0; i < out.length; i++) {
        System.arraycopy(past, 2, past, 0, 8);
        System.arraycopy(values, offset + 2 * i, past, 8, 2);
        float re = past[2] + past[4] + past[6];
        float im = past[3] + past[5] + past[7];
        double step = Phase.step(re + past[0], im + past[1], re + past[8], im + past[9]);
        out[i] = (float) (step * RATE_HZ / (2 * Math.PI) / Modulator.AUDIO_FULL_SCALE_HZ);
      }
      audio.push(out, 0, out.length);
    };
  }
}
