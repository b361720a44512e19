package org.pmrstack.bench;

import com.google.common.primitives.Shorts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Discriminator;
import org.pmrstack.phy.dsp.Fir;

/** Seconds of signal as a recording holds them: 16-bit samples at 48 kHz. */
final class ReceiverInput {
  static final int RATE_HZ = 48_000;
  static final int SECONDS = 12;

  private static final int BLOCK = 4096;

  /** Leaves room for noise, and for a discriminator's clicks. */
  private static final int FULL_SCALE = 8000;

  /** What a transmitter sends: calls of a length, with the carrier off between them. */
  record Traffic(Protocol protocol, boolean repeater, double callSeconds, double pauseSeconds) {
    static Traffic longCall(Protocol protocol, boolean repeater) {
      return new Traffic(protocol, repeater, SECONDS, 0);
    }

    static Traffic shortCalls(Protocol protocol) {
      return new Traffic(protocol, true, 0.6, 0.3);
    }
  }

  private final short[] values;
  private final float[] block = new float[BLOCK];

  private ReceiverInput(float[] signal) {
    values = new short[signal.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Shorts.saturatedCast((long) (FULL_SCALE * signal[i]));
    }
  }

  /** IQ in white noise, as it is or as a receiver's discriminator gives it. */
  static ReceiverInput of(float[] iq, Protocol protocol, double ebn0Db, SampleKind kind) {
    int symbolRateHz = protocol.waveform().orElseThrow().symbolRateHz();
    double noiseRms = Math.sqrt(RATE_HZ / (4.0 * symbolRateHz) / Math.pow(10, ebn0Db / 10));
    Random random = new Random(1);
    float[] noisy = new float[iq.length];
    for (int i = 0; i < iq.length; i++) {
      noisy[i] = (float) (iq[i] + noiseRms * random.nextGaussian());
    }
    return new ReceiverInput(kind == SampleKind.IQ ? noisy : discriminate(noisy));
  }

  /** IQ of calls of random voice frames, each after a pause, for so many seconds in all. */
  static float[] calls(Traffic traffic, int rateHz, int seconds) {
    FloatBuffer signal = FloatBuffer.allocate(2 * seconds * rateHz);
    SampleSink keep = (v, from, count) -> signal.put(v, from, Math.min(count, signal.remaining()));
    Waveform waveform = traffic.protocol.waveform().orElseThrow();
    Modulator modulator = new Modulator(waveform, SampleKind.IQ, rateHz, keep);
    Transmitter transmitter =
        Transmitter.builder(traffic.protocol).repeater(traffic.repeater).build(modulator);
    Random random = new Random(1);
    for (int source = 1001; signal.hasRemaining(); source++) {
      modulator.pause((int) (traffic.pauseSeconds * waveform.symbolRateHz()));
      Stream<VoiceFrame> speech =
          Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), VoiceFrame.BITS)))
              .limit((long) (Math.min(seconds, traffic.callSeconds) * 1000 / VoiceFrame.MILLIS));
      transmitter.sendVoice(CallInfo.groupCall(source, 9), speech.toList());
    }
    return signal.array();
  }

  private static float[] discriminate(float[] iq) {
    Fir channel = Fir.lowPass(6000, RATE_HZ, 65);
    int count = iq.length / 2;
    float[][] rails = new float[2][count + 1];
    for (int rail = 0; rail < 2; rail++) {
      float[] padded = new float[count + channel.length()];
      for (int n = 0; n < count; n++) {
        padded[n] = iq[2 * n + rail];
      }
      channel.apply(padded, 0, 1, rails[rail], 0, count + 1);
    }
    float[] audio = new float[count];
    new Discriminator().run(rails[0], rails[1], 1, 0, audio, count);
    return audio;
  }

  void pushTo(SampleSink sink) {
    for (int from = 0; from < values.length; from += BLOCK) {
      int count = Math.min(BLOCK, values.length - from);
      for (int i = 0; i < count; i++) {
        block[i] = values[from + i] / 32_768f;
      }
      sink.push(block, 0, count);
    }
  }

  /** Writes the samples, so many times over, to a temporary file. */
  Path save(int repeats) throws IOException {
    ByteBuffer octets = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    octets.asShortBuffer().put(values);
    Path file = Files.createTempFile("pmr-bench", ".s16");
    try (var out = Files.newOutputStream(file)) {
      for (int i = 0; i < repeats; i++) {
        out.write(octets.array());
      }
    }
    return file;
  }
}
