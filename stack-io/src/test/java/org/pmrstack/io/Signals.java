package org.pmrstack.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/** One short DMR call, ways to store it without the product's writers, and a way to hear it. */
public final class Signals {
  public static final CallInfo CALL = CallInfo.groupCall(2345001, 9);

  private Signals() {}

  public static void send(SymbolSink air) {
    Transmitter.builder(Protocol.DMR).build(air).sendVoice(CALL, List.of(VoiceFrame.TONE_1031_HZ));
  }

  /** The call's samples, well below full scale. */
  public static float[] samples(SampleKind kind, double rateHz) {
    FloatBuffer all = FloatBuffer.allocate((int) (2 * rateHz));
    Modulator modulator = new Modulator(Waveform.DMR, kind, rateHz, all::put);
    modulator.pause(100);
    send(modulator);
    modulator.flush();
    float[] values = Arrays.copyOf(all.array(), all.position());
    for (int i = 0; i < values.length; i++) {
      values[i] *= 0.7f;
    }
    return values;
  }

  /** The values in a type such as i16, u8 or f64. */
  public static byte[] pack(float[] values, String type, ByteOrder order) {
    int bytes = Integer.parseInt(type.substring(1)) / 8;
    ByteBuffer out = ByteBuffer.allocate(values.length * bytes);
    long half = 1L << (8 * bytes - 1);
    for (float value : values) {
      long word =
          switch (type) {
            case "f32" -> Float.floatToIntBits(value);
            case "f64" -> Double.doubleToLongBits(value);
            default -> Math.round((double) value * half) + (type.startsWith("u") ? half : 0);
          };
      for (int i = 0; i < bytes; i++) {
        out.put((byte) (word >> 8 * (order == ByteOrder.BIG_ENDIAN ? bytes - 1 - i : i)));
      }
    }
    return out.array();
  }

  public static byte[] pack(float[] values, String type) {
    return pack(values, type, ByteOrder.LITTLE_ENDIAN);
  }

  public static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  public static float[] readAll(SampleReader reader) throws IOException {
    FloatBuffer all = FloatBuffer.allocate(1 << 19);
    float[] block = new float[999];
    try (reader) {
      for (int count; (count = reader.read(block)) >= 0; ) {
        all.put(block, 0, count);
      }
    }
    return Arrays.copyOf(all.array(), all.position());
  }

  /** The largest difference between two signals of one length. */
  public static double distance(float[] one, float[] other) {
    double most = one.length == other.length ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(one.length, other.length); i++) {
      most = Math.max(most, Math.abs(one[i] - other[i]));
    }
    return most;
  }

  public static List<CallInfo> calls(Path file) throws IOException {
    return calls(Input.open(file, ReadOptions.DEFAULT));
  }

  public static List<CallInfo> calls(Input input) throws IOException {
    List<CallInfo> calls = new ArrayList<>();
    decode(
        input,
        event -> {
          if (event instanceof Call call) {
            calls.add(call.info());
          }
        });
    return calls;
  }

  public static void decode(Input input, Consumer<Event> events) throws IOException {
    try (input) {
      if (input instanceof SampleReader samples) {
        Receiver receiver =
            Receiver.builder()
                .sampleRateHz(samples.sampleRateHz())
                .input(samples.kind())
                .protocols(Set.of(Protocol.DMR))
                .build(events);
        float[] block = new float[4096];
        for (int count; (count = samples.read(block)) > 0; ) {
          receiver.push(block, 0, count);
        }
        receiver.flush();
      } else if (input instanceof SymbolReader symbols) {
        SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.DMR), events);
        for (Optional<SoftBits> next; (next = symbols.read()).isPresent(); ) {
          receiver.push(next.get());
        }
        receiver.flush();
      } else {
        DmrBurstReceiver receiver = new DmrBurstReceiver(events);
        for (Optional<BurstReader.Burst> next;
            (next = ((BurstReader) input).read()).isPresent(); ) {
          receiver.push(next.get().bits(), next.get().slot());
        }
        receiver.flush();
      }
    }
  }
}
