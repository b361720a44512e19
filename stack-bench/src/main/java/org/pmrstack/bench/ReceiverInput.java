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

/** Seconds of signal as a recording holds them: 16-bit samples at 48 kHz. */
final class ReceiverInput {
  static final int RATE_HZ = 48_000;
  static final int SECONDS = 12;

  private static final int BLOCK = 4096;

  private final short[] values;
  private final float[] block = new float[BLOCK];

  private ReceiverInput(float[] signal, double noiseRms) {
    Random random = new Random(1);
    values = new short[signal.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Shorts.saturatedCast((long) (30_000 * (signal[i] + noiseRms * random.nextGaussian())));
    }
  }

  /** A repeater that carries one call of random voice frames for nearly all the time. */
  static ReceiverInput call(Protocol protocol, SampleKind kind) {
    return new ReceiverInput(call(protocol, kind, RATE_HZ, SECONDS), 0.01);
  }

  /** The same with no noise, at any rate and length. */
  static float[] call(Protocol protocol, SampleKind kind, int rateHz, int seconds) {
    FloatBuffer signal = FloatBuffer.allocate(seconds * rateHz * kind.valuesPerSample());
    SampleSink keep = (v, from, count) -> signal.put(v, from, Math.min(count, signal.remaining()));
    Modulator modulator = new Modulator(protocol.waveform().orElseThrow(), kind, rateHz, keep);
    Random random = new Random(1);
    Stream<VoiceFrame> speech =
        Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), VoiceFrame.BITS)))
            .limit(seconds * 1000L / VoiceFrame.MILLIS);
    Transmitter.builder(protocol)
        .repeater(true)
        .build(modulator)
        .sendVoice(CallInfo.groupCall(1234, 9), speech.toList());
    return signal.array();
  }

  /** An idle channel: white noise. */
  static ReceiverInput noise(SampleKind kind) {
    return new ReceiverInput(new float[SECONDS * RATE_HZ * kind.valuesPerSample()], 0.2);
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
