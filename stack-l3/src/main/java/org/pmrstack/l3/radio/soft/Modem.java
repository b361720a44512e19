package org.pmrstack.l3.radio.soft;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.Clock;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.port.Terminal;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * Layers 1 and 2 in software: a receiver and a modulator on one clock, which counts the samples
 * that come in. It works in fixed ticks, so the size of the blocks changes nothing.
 */
public final class Modem implements Link {
  /** A tick is a whole number of symbols at both rates. */
  public static final int TICKS_PER_SECOND = 800;

  private final Samples samples;
  private final Clock clock;
  private final Receiver receiver;
  private final Modulator modulator;
  private final long delaySymbols;
  private final List<Event> heard = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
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
      SampleKind kind, double rateHz, double latencySeconds, double carrierPower) {}

  private record Pending(Bits dibits, long start) {
    long end() {
      return start + dibits.length() / 2;
    }
  }

  /** Makes a modem that sends to this antenna. */
  public Modem(Protocol protocol, Samples samples, SampleSink antenna) {
    this.samples = samples;
    clock = new Clock(protocol);
    receiver =
        Receiver.builder()
            .sampleRateHz(samples.rateHz)
            .input(samples.kind)
            .protocols(Set.of(protocol))
            .build(heard::add);
    modulator =
        new Modulator(protocol.waveform().orElseThrow(), samples.kind, samples.rateHz, antenna);
    delaySymbols = Modulator.DELAY_SYMBOLS + clock.symbols(samples.latencySeconds);
    modulated = delaySymbols;
  }

  @Override
  public double leadSeconds() {
    return clock.seconds(delaySymbols);
  }

  @Override
  public void transmit(Bits dibits, double startSeconds) {
    pending.add(new Pending(dibits, clock.symbols(startSeconds)));
  }

  /** Takes samples, drives layer 3 with them, and sends as many. */
  public void push(float[] values, int offset, int count, Terminal terminal) {
    Objects.checkFromIndexSize(offset, count, values.length);
    int width = samples.kind.valuesPerSample();
    checkArgument(count % width == 0, "IQ comes in pairs, not %s floats", count);
    for (int done = 0; done < count; ) {
      long tickEnd = samplesIn(ticks + 1);
      int part = (int) Math.min(count - done, (tickEnd - taken) * width);
      receiver.push(values, offset + done, part);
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

  private long samplesIn(long tickCount) {
    return (long) Math.ceil(tickCount * samples.rateHz / TICKS_PER_SECOND);
  }

  private void tick(Terminal terminal) {
    boolean carrier = energy > samples.carrierPower * (taken - samplesIn(ticks));
    energy = 0;
    double seconds = (double) ++ticks / TICKS_PER_SECOND;
    terminal.advanceTo(seconds);
    if (carrier) {
      terminal.senseCarrier();
    }
    while (!heard.isEmpty()) {
      terminal.hear(heard.remove(0));
    }
    modulateTo(clock.symbols(seconds) + delaySymbols);
  }

  private void modulateTo(long end) {
    while (modulated < end) {
      Pending frame = pending.peek();
      if (frame == null || frame.start > modulated) {
        long quietTo = frame == null ? end : Math.min(end, frame.start);
        modulator.pause((int) (quietTo - modulated));
        modulated = quietTo;
      } else if (frame.end() <= modulated) {
        pending.remove();
      } else {
        long to = Math.min(end, frame.end());
        int from = (int) (modulated - frame.start);
        modulator.send(frame.dibits.slice(2 * from, 2 * (int) (to - frame.start)));
        modulated = to;
      }
    }
  }
}
