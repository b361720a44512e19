package org.pmrstack.chip.oracle;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.pmrstack.chip.oracle.meter.Instruments;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Resampler;

/** A signal that a chip sent or was fed. It is held in memory, as it is read several times. */
public final class Recording {
  /** The length of the longest recording. */
  public static final int MAX_SECONDS = 300;

  private static final int RATE_HZ = Levels.RATE_HZ;

  private static final int MAX_SYMBOLS = MAX_SECONDS * Waveform.DMR.symbolRateHz();
  private static final int DMR_FRAME_BITS = 4 * Framing.SLOT_SYMBOLS;

  /** Audio has one row and IQ two. Symbols have none. */
  private final List<float[]> rows;

  private final Bits dibits;
  private final List<Bits> bursts;

  private Recording(List<float[]> rows, Bits dibits, List<Bits> bursts) {
    this.rows = rows;
    this.dibits = dibits;
    this.bursts = bursts;
  }

  /** Starts a recording of samples. */
  public static Recorder recorder(SampleKind kind, double sampleRateHz) {
    return new Recorder(kind, SampleRates.check(sampleRateHz));
  }

  /** Demodulated symbols, with any dibit for each symbol time in which the carrier is off. */
  public static Recording ofSymbols(Bits dibits) {
    checkArgument(dibits.length() % 2 == 0, "%s bits are not whole symbols", dibits.length());
    checkLength(dibits.length() / 2 <= MAX_SYMBOLS);
    return new Recording(List.of(), dibits, List.of());
  }

  /** The DMR bursts of one timeslot, 264 bits each. */
  public static Recording ofBursts(List<Bits> bursts) {
    checkLength(bursts.size() <= 2 * MAX_SYMBOLS / DMR_FRAME_BITS);
    checkArgument(
        bursts.stream().allMatch(burst -> burst.length() == Burst.BITS), "a burst has 264 bits");
    Bits spaced = Bits.concat(bursts.stream().map(burst -> burst.padTo(DMR_FRAME_BITS)).toList());
    return new Recording(List.of(), spaced, List.copyOf(bursts));
  }

  /** What an ideal receiver's filter gives, with nothing decided or corrected. */
  Levels levels(Waveform waveform, Instruments instruments) {
    return switch (rows.size()) {
      case 0 -> Levels.ofSymbols(dibits, instruments);
      case 1 -> Levels.ofAudio(rows.get(0), waveform, instruments);
      default -> Levels.ofIq(rows.get(0), rows.get(1), waveform, instruments);
    };
  }

  /** Bare bursts do not say when they were sent. */
  boolean isTimed() {
    return bursts.isEmpty();
  }

  /** What our receiver hears. */
  List<Event> events(Protocol protocol) {
    List<Event> events = new ArrayList<>();
    if (!rows.isEmpty()) {
      Receiver receiver =
          Receiver.builder()
              .sampleRateHz(RATE_HZ)
              .input(rows.size() == 1 ? SampleKind.AUDIO : SampleKind.IQ)
              .protocols(Set.of(protocol))
              .build(events::add);
      play(receiver);
      receiver.flush();
    } else if (!bursts.isEmpty() && protocol == Protocol.DMR) {
      DmrBurstReceiver receiver = new DmrBurstReceiver(events::add);
      bursts.forEach(receiver::push);
      receiver.flush();
    } else {
      SymbolReceiver receiver = new SymbolReceiver(Set.of(protocol), events::add);
      receiver.send(dibits);
      receiver.flush();
    }
    return events;
  }

  private void play(SampleSink sink) {
    int width = rows.size();
    float[] block = new float[width * 2048];
    for (int from = 0; from < rows.get(0).length; from += block.length / width) {
      int count = Math.min(block.length, width * (rows.get(0).length - from));
      for (int i = 0; i < count; i++) {
        block[i] = rows.get(i % width)[from + i / width];
      }
      sink.push(block, 0, count);
    }
  }

  private static void checkLength(boolean fits) {
    checkArgument(fits, "the recording is longer than %s s; cut it", MAX_SECONDS);
  }

  /** Takes the samples of a recording. Past the greatest length it throws. */
  public static final class Recorder implements SampleSink {
    private static final double AUDIO_BAND_HZ = 4000;
    private static final double IQ_BAND_HZ = 9500;

    private final List<Row> rows = new ArrayList<>();

    private Recorder(SampleKind kind, double rateHz) {
      for (int i = 0; i < kind.valuesPerSample(); i++) {
        rows.add(new Row(rateHz, kind == SampleKind.IQ ? IQ_BAND_HZ : AUDIO_BAND_HZ));
      }
    }

    @Override
    public void push(float[] values, int offset, int count) {
      int width = rows.size();
      checkArgument(count % width == 0, "IQ comes in pairs, not %s floats", count);
      float[] part = new float[count / width];
      for (int row = 0; row < width; row++) {
        for (int i = 0; i < part.length; i++) {
          float value = values[offset + width * i + row];
          part[i] = Float.isFinite(value) ? value : 0;
        }
        rows.get(row).resampler.push(part, 0, part.length);
      }
    }

    /** The samples so far, as a recording. Push no more after this. */
    public Recording finish() {
      return new Recording(rows.stream().map(Row::finish).toList(), Bits.EMPTY, List.of());
    }
  }

  private static final class Row {
    private static final int MAX_SAMPLES = MAX_SECONDS * RATE_HZ + RATE_HZ / 100;

    private final Resampler resampler;
    private float[] samples = new float[RATE_HZ];
    private int count;

    Row(double rateHz, double bandHz) {
      resampler = new Resampler(rateHz, RATE_HZ, bandHz, this::keep);
    }

    float[] finish() {
      resampler.flush();
      samples = Arrays.copyOf(samples, count);
      return samples;
    }

    private void keep(float[] values, int offset, int more) {
      checkLength(count + more <= MAX_SAMPLES);
      if (count + more > samples.length) {
        samples = Arrays.copyOf(samples, Math.min(MAX_SAMPLES, 2 * (count + more)));
      }
      System.arraycopy(values, offset, samples, count, more);
      count += more;
    }
  }
}
