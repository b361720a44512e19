package org.pmrstack.l3;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.testkit.Project;

/** Makes signals for the tests of whole receivers. */
public final class Air {
  public static final int RATE_HZ = 48_000;

  private Air() {}

  /** So many frames of random bits, the same each time. */
  public static List<VoiceFrame> speech(int frames) {
    Random random = new Random(frames);
    return Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), VoiceFrame.BITS)))
        .limit(frames)
        .toList();
  }

  /** Sends a call to group 9, with code 5. */
  public static void send(
      Protocol protocol, boolean repeater, int source, int frames, SymbolSink sink) {
    boolean addressed = protocol != Protocol.DCR && protocol != Protocol.T102;
    Transmitter.builder(protocol)
        .code(5)
        .repeater(repeater)
        .build(sink)
        .sendVoice(
            addressed ? CallInfo.groupCall(source, 9) : CallInfo.of(CallInfo.Service.VOICE),
            speech(frames));
  }

  /** The same as IQ, with a tenth of a second of silence before and after. */
  public static float[] call(
      Protocol protocol, boolean repeater, int source, int frames, double rateHz) {
    return modulate(protocol, rateHz, air -> send(protocol, repeater, source, frames, air));
  }

  public static float[] join(List<float[]> parts) {
    FloatBuffer joined = FloatBuffer.allocate(parts.stream().mapToInt(p -> p.length).sum());
    parts.forEach(joined::put);
    return joined.array();
  }

  /** Adds white noise of this rms to each value, in place. */
  public static float[] noisy(float[] values, double rms) {
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (rms * random.nextGaussian());
    }
    return values;
  }

  /** Adds an unmodulated carrier to IQ, in place. */
  public static float[] withCarrier(float[] iq, double amplitude, double hz, double rateHz) {
    for (int i = 0; i < iq.length; i += 2) {
      double phase = 1 + Math.PI * hz * i / rateHz;
      iq[i] += (float) (amplitude * Math.cos(phase));
      iq[i + 1] += (float) (amplitude * Math.sin(phase));
    }
    return iq;
  }

  /** What a receiver of every system makes of these samples. */
  public static List<Event> receive(SampleKind kind, float[] values) {
    List<Event> events = new ArrayList<>();
    Receiver receiver = Receiver.builder().input(kind).sampleRateHz(RATE_HZ).build(events::add);
    receiver.push(values, 0, values.length);
    receiver.flush();
    return events;
  }

  /** What a receiver of every system makes of one of the off-air recordings. */
  public static List<Event> recording(String name, SampleKind kind) throws IOException {
    // A WAV file's header passes for a few samples of noise.
    ByteBuffer in =
        ByteBuffer.wrap(Files.readAllBytes(Project.shared("captures/" + name)))
            .order(ByteOrder.LITTLE_ENDIAN);
    FloatBuffer values = FloatBuffer.allocate(in.remaining());
    while (in.hasRemaining()) {
      values.put(
          name.endsWith(".cu8")
              ? (in.get() & 0xFF) - 127.5f
              : name.endsWith(".cf32") ? in.getFloat() : in.getShort());
    }
    return receive(kind, Arrays.copyOf(values.array(), values.position() & ~1));
  }

  /** The symbols that a sender makes, as IQ with a tenth of a second of silence on each side. */
  public static float[] modulate(Protocol protocol, double rateHz, Consumer<SymbolSink> sender) {
    Waveform waveform = protocol.waveform().orElseThrow();
    List<float[]> blocks = new ArrayList<>();
    Modulator modulator =
        new Modulator(
            waveform,
            SampleKind.IQ,
            rateHz,
            (values, from, count) -> blocks.add(Arrays.copyOfRange(values, from, from + count)));
    modulator.pause(waveform.symbolRateHz() / 10);
    sender.accept(modulator);
    modulator.pause(waveform.symbolRateHz() / 10);
    return join(blocks);
  }

  public static <T> List<T> only(Class<T> type, List<Event> events) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
