package org.pmrstack.chip.oracle;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.meter.Band;
import org.pmrstack.chip.oracle.meter.Instruments;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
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

  private static final double MOST_MISTUNING_HZ = 4000;
  private static final Set<Protocol> DIGITAL =
      Stream.of(Protocol.values())
          .filter(each -> each.waveform().isPresent())
          .collect(Collectors.toSet());

  /** Audio has one row and IQ two. Symbols have none. */
  private final List<float[]> rows;

  private final Bits dibits;
  private final List<Bits> bursts;

  /** Null unless the rows were cut from a band. */
  private @Nullable Tuned tuned;

  private @Nullable List<Event> heard;

  /**
   * Where in a band a recording lies, in Hz from its centre.
   *
   * @param channelHz where the carrier should be, if that is known
   */
  record Tuned(Band band, double carrierHz, OptionalDouble channelHz) {}

  private Recording(List<float[]> rows, Bits dibits, List<Bits> bursts) {
    this.rows = rows;
    this.dibits = dibits;
    this.bursts = bursts;
  }

  /** Starts a recording of samples. */
  public static Recorder recorder(SampleKind kind, double sampleRateHz) {
    return new Recorder(kind, SampleRates.check(sampleRateHz));
  }

  /**
   * The strongest DMR, dPMR or NXDN signal anywhere in some IQ. The oracle can then also measure
   * the channels beside it.
   *
   * @param channelHz where its channel is, from the centre. If not given, a signal within 4 kHz of
   *     the centre is taken to belong there, and the carrier of any other is not judged
   * @param player pushes all the samples into a sink. It is called several times, here and later
   */
  public static Recording inBand(
      double sampleRateHz, OptionalDouble channelHz, Consumer<SampleSink> player) {
    Band band = new Band(SampleRates.check(sampleRateHz), player);
    double wantedHz = channelHz.orElse(0);
    checkArgument(
        Math.abs(wantedHz) < sampleRateHz / 2,
        "the channel is %s Hz off centre, outside the recording",
        Math.round(wantedHz));
    Recording strongest = null;
    for (double hz : band.carriersHz()) {
      boolean near = Math.abs(hz - wantedHz) < MOST_MISTUNING_HZ;
      if (near || channelHz.isEmpty()) {
        Recording found = cut(new Tuned(band, hz, near ? OptionalDouble.of(wantedHz) : channelHz));
        if (found.events().stream().anyMatch(Frame.class::isInstance)) {
          return found;
        }
        strongest = strongest == null ? found : strongest;
      }
    }
    return strongest != null
        ? strongest
        : cut(new Tuned(band, wantedHz, OptionalDouble.of(wantedHz)));
  }

  private static Recording cut(Tuned place) {
    Recorder recorder = recorder(SampleKind.IQ, place.band.rateHz());
    place.band.player().accept(place.band.tuned(place.carrierHz, recorder));
    Recording recording = recorder.finish();
    recording.tuned = place;
    return recording;
  }

  Optional<Tuned> tuned() {
    return Optional.ofNullable(tuned);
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
    if (tuned != null) {
      OptionalDouble errorHz =
          tuned.channelHz.isPresent()
              ? OptionalDouble.of(tuned.carrierHz - tuned.channelHz.getAsDouble())
              : OptionalDouble.empty();
      return Levels.ofCentred(rows.get(0), rows.get(1), errorHz, waveform, instruments);
    }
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

  /** What our receiver hears, of any digital system. */
  public synchronized List<Event> events() {
    if (heard == null) {
      heard = List.copyOf(events(DIGITAL));
    }
    return heard;
  }

  List<Event> events(Protocol protocol) {
    return events(Set.of(protocol));
  }

  private List<Event> events(Set<Protocol> protocols) {
    List<Event> events = new ArrayList<>();
    if (!rows.isEmpty()) {
      Receiver receiver =
          Receiver.builder()
              .sampleRateHz(RATE_HZ)
              .input(rows.size() == 1 ? SampleKind.AUDIO : SampleKind.IQ)
              .protocols(protocols)
              .build(events::add);
      play(receiver);
      receiver.flush();
    } else if (!bursts.isEmpty() && protocols.contains(Protocol.DMR)) {
      DmrBurstReceiver receiver = new DmrBurstReceiver(events::add);
      bursts.forEach(receiver::push);
      receiver.flush();
    } else {
      SymbolReceiver receiver = new SymbolReceiver(protocols, events::add);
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
