package org.pmrstack.l3.radio.soft;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.analog.AnalogReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.demod.Demodulator;

/**
 * Layers 1 and 2 in software: a receiver and a modulator on one clock, which counts the samples
 * that come in. It works in fixed ticks, so the size of the blocks changes nothing.
 */
public final class SoftModem implements Link {
  /** A tick is a whole number of symbols at both rates. */
  public static final int TICKS_PER_SECOND = 800;

  /** The analogue receiver rests while the last digital frame is younger than 100 ms. */
  private static final int DIGITAL_TICKS = TICKS_PER_SECOND / 10;

  private final Samples samples;
  private final AirClock clock;
  private final FmSender fm;

  /** An analogue modem has neither. */
  private final @Nullable Receiver receiver;

  private final @Nullable Modulator modulator;
  private final long delaySymbols;
  private final Deque<Consumer<Layer3>> heard = new ArrayDeque<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private @Nullable AnalogReceiver analog;
  private float[] silence = new float[0];
  private long lastFrameTick = AirClock.LONG_AGO;
  private long ticks;
  private long taken;
  private double energy;

  /** The time on air of the next symbol that the modulator takes. */
  private long modulated;

  /**
   * The two streams of samples.
   *
   * @param latencySeconds by how much a sample goes on air later than the one that came in for it
   * @param carrierPower the mean square of the input above which there is a carrier
   */
  public record Samples(
      SampleKind kind, double rateHz, double latencySeconds, double carrierPower) {
    /** Refuses a latency that is out of range. */
    public static double checkLatency(double seconds) {
      checkArgument(seconds >= 0 && seconds <= 1, "the latency is 0 to 1 s, not %s", seconds);
      return seconds;
    }
  }

  private record Pending(Bits dibits, long start) {
    long end() {
      return start + dibits.length() / 2;
    }
  }

  /** Makes a modem that sends to this antenna. */
  public SoftModem(Protocol protocol, Samples samples, SampleSink antenna) {
    this.samples = samples;
    clock = new AirClock(protocol);
    fm = new FmSender(samples, antenna);
    Waveform waveform = protocol.waveform().orElse(null);
    receiver =
        waveform == null
            ? null
            : Receiver.builder()
                .sampleRateHz(samples.rateHz)
                .input(samples.kind)
                .protocols(Set.of(protocol))
                .build(this::note);
    modulator = waveform == null ? null : new Modulator(waveform, samples.kind, samples.rateHz, fm);
    delaySymbols = Modulator.DELAY_SYMBOLS + clock.symbols(samples.latencySeconds);
    modulated = delaySymbols;
  }

  /** What sends this modem's analogue calls. */
  public FmSender fmSender() {
    return fm;
  }

  /** Starts afresh to hear analogue calls too: any carrier that is not digital. */
  public void listenForAnalog(FmVoice voice) {
    SampleSink speech =
        (values, offset, count) -> {
          float[] copy = Arrays.copyOfRange(values, offset, offset + count);
          heard.add(terminal -> terminal.hearAudio(copy));
        };
    analog =
        new AnalogReceiver(
            new AnalogReceiver.Settings(
                samples.kind, samples.rateHz, Demodulator.MAX_OFFSET_HZ, voice, true, speech),
            () -> ticks - lastFrameTick < DIGITAL_TICKS,
            this::note);
  }

  /** Sets the modem up for the analogue calls of a radio with these settings. */
  public AnalogLink analogLink(RadioSettings settings) {
    // A sample rate that is too low for the channel is refused now, and not at the first call.
    fm.keyUp(settings.analogVoice(), settings.subAudio(), block -> false);
    fm.cut();
    listenForAnalog(settings.analogVoice());
    return new AnalogLink() {
      @Override
      public boolean carriesAudio() {
        return true;
      }

      @Override
      public void keyUp(Microphone speech) {
        fm.keyUp(settings.analogVoice(), settings.subAudio(), speech);
      }

      @Override
      public boolean isOnAir() {
        return fm.isOnAir();
      }

      @Override
      public void cut() {
        fm.cut();
      }
    };
  }

  @Override
  public double leadSeconds() {
    return clock.seconds(delaySymbols);
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    pending.add(new Pending(frame.encode(), clock.symbols(startSeconds)));
  }

  /** Takes samples, drives layer 3 with them, and sends as many. */
  public void push(float[] values, int offset, int count, Layer3 terminal) {
    Objects.checkFromIndexSize(offset, count, values.length);
    int width = samples.kind.valuesPerSample();
    checkArgument(count % width == 0, "IQ comes in pairs, not %s floats", count);
    for (int done = 0; done < count; ) {
      long tickEnd = samplesIn(ticks + 1);
      int part = (int) Math.min(count - done, (tickEnd - taken) * width);
      if (receiver != null) {
        receiver.push(values, offset + done, part);
      }
      if (analog != null) {
        analog.push(values, offset + done, part);
      }
      for (int i = offset + done; i < offset + done + part; i++) {
        energy += values[i] * values[i];
      }
      done += part;
      taken += part / width;
      if (taken == tickEnd) {
        tick(terminal);
      }
    }
  }

  private void note(Event event) {
    if (event instanceof Frame) {
      // Takes effect at the next tick, so that the result does not depend on the block size.
      heard.add(terminal -> lastFrameTick = ticks);
    }
    heard.add(terminal -> terminal.hear(event));
  }

  private long samplesIn(long tickCount) {
    return (long) Math.ceil(tickCount * samples.rateHz / TICKS_PER_SECOND);
  }

  private void tick(Layer3 terminal) {
    int count = (int) (taken - samplesIn(ticks));
    boolean carrier = energy > samples.carrierPower * count;
    energy = 0;
    double seconds = (double) ++ticks / TICKS_PER_SECOND;
    terminal.advanceTo(seconds);
    if (carrier) {
      terminal.senseCarrier();
    }
    while (!heard.isEmpty()) {
      heard.remove().accept(terminal);
    }
    if (modulator != null) {
      modulateTo(modulator, clock.symbols(seconds) + delaySymbols);
    } else {
      int floats = count * samples.kind.valuesPerSample();
      silence = silence.length < floats ? new float[floats] : silence;
      fm.push(silence, 0, floats);
    }
  }

  private void modulateTo(Modulator out, long end) {
    while (modulated < end) {
      Pending frame = pending.peek();
      if (frame == null || frame.start > modulated) {
        long quietTo = frame == null ? end : Math.min(end, frame.start);
        out.pause((int) (quietTo - modulated));
        modulated = quietTo;
      } else if (frame.end() <= modulated) {
        pending.remove();
      } else {
        long to = Math.min(end, frame.end());
        int from = (int) (modulated - frame.start);
        out.send(frame.dibits.slice(2 * from, 2 * (int) (to - frame.start)));
        modulated = to;
      }
    }
  }
}
