package org.pmrstack.cli.common;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.dmrd.DmrdWriter;
import org.pmrstack.io.file.BurstTextWriter;
import org.pmrstack.io.file.DibitTextWriter;
import org.pmrstack.io.file.FileNames;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.io.internal.PacedStream;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;
import picocli.CommandLine.Option;

/** A mixin: the flags that say how a signal is written, and the way to write it. */
public final class SignalOutput {
  private static final String STDOUT = "-";
  private static final String UDP = "udp://";
  private static final double DEFAULT_RATE_HZ = 48_000;

  /** Quiet before and after the call, in which a receiver's filters settle. */
  private static final double MARGIN_SECONDS = 0.1;

  /** IQ stays clear of full scale, so that a resampler after us does not clip. */
  private static final float IQ_AMPLITUDE = 0.7f;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "wav, sigmf, s16, cu8, cs8, cs16, cf32, dibits, bursts or dmrd. By default from the name.")
  @Nullable Format format;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Hertz.class,
      description = "The sample rate. By default from the name, or else 48000.")
  @Nullable Double rateHz;

  @Option(names = "--iq", description = "Write a WAV file of IQ, not of discriminator audio.")
  boolean iq;

  @Option(names = "--force", description = "Replace a file that is there.")
  boolean force;

  @Option(
      names = "--paced",
      description = "Write to stdout no faster than the signal would be played.")
  boolean paced;

  private final Terminal terminal;

  /**
   * What a 4FSK signal is.
   *
   * @param repeater whether DMR's bursts each follow a CACH
   * @param slot the timeslot that a file of bursts is to hold
   * @param timed whether its own time 0 is to be the output's, with no quiet before it
   */
  public record SignalForm(Protocol protocol, boolean repeater, int slot, boolean timed) {}

  /** Makes a signal as samples. */
  public interface SampleSource {
    void send(SampleKind kind, double rateHz, SampleSink sink);
  }

  SignalOutput(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The format that the flags, or else the file's name, ask for. */
  public Format format(String file) {
    Format chosen =
        format != null
            ? format
            : Format.ofExtension(file)
                .orElseThrow(
                    () -> new Failure("the name '" + file + "' tells no format; give --format"));
    Failure.require(
        chosen != Format.DSD && chosen != Format.SDRTRUNK,
        chosen.id() + " is only read; write dibits, bursts or dmrd");
    return chosen;
  }

  /** Writes a 4FSK signal, as text or as samples. A repeater's DMR bursts each follow a CACH. */
  public void writeSymbols(
      String file, Protocol protocol, boolean repeater, Consumer<SymbolSink> source) {
    writeSymbols(file, new SignalForm(protocol, repeater, 1, false), source);
  }

  /** The same, with all that can be said of the signal. */
  public void writeSymbols(String file, SignalForm signal, Consumer<SymbolSink> source) {
    Protocol protocol = signal.protocol;
    Format chosen = format(file);
    if (chosen == Format.DIBITS || chosen == Format.BURSTS || chosen == Format.DMRD) {
      Failure.require(!iq, chosen.id() + " cannot hold IQ; leave --iq out");
      Failure.require(
          chosen == Format.DIBITS || protocol == Protocol.DMR, "bursts are DMR's; write dibits");
      Failure.require(
          !paced && !file.startsWith(UDP),
          "only samples are paced or sent by UDP; give --format s16, cf32 or the like");
      attempt(file, () -> writeText(file, signal, source));
      return;
    }
    Waveform waveform = protocol.waveform().orElseThrow();
    writeSamples(
        file,
        (kind, rate, sink) -> {
          int leastIqHz = 2 * waveform.symbolRateHz();
          Failure.require(
              kind == SampleKind.AUDIO || rate >= leastIqHz,
              "as IQ, " + protocol.id() + " needs a --rate of at least " + leastIqHz);
          Modulator modulator = new Modulator(waveform, kind, rate, sink);
          int margin = (int) (MARGIN_SECONDS * waveform.symbolRateHz());
          source.accept(new LeadIn(modulator, signal.timed ? 0 : margin));
          modulator.pause(margin);
        });
  }

  /** Writes a signal that is made as samples. */
  public void writeSamples(String file, SampleSource source) {
    Format chosen = format(file);
    SampleKind kind =
        iq || chosen == Format.SIGMF ? SampleKind.IQ : chosen.rawKind().orElse(SampleKind.AUDIO);
    double rate = chosenRateHz(file);
    Failure.require(
        !paced || file.equals(STDOUT) || file.startsWith(UDP),
        "--paced is for a stream; give -o -");
    attempt(
        file,
        () -> {
          try (SampleWriter writer =
              file.equals(STDOUT) || file.startsWith(UDP)
                  ? SampleWriter.create(stream(file, chosen, kind, rate), chosen, kind, rate)
                  : SampleWriter.create(Path.of(file), chosen, kind, rate, force)) {
            source.send(kind, rate, kind == SampleKind.IQ ? attenuated(writer) : writer);
            writer.commit();
          }
        });
  }

  private OutputStream stream(String name, Format chosen, SampleKind kind, double rate)
      throws IOException {
    int valueBytes =
        switch (chosen) {
          case CU8, CS8 -> 1;
          case CF32 -> Float.BYTES;
          default -> Short.BYTES;
        };
    double bytesPerSecond = rate * kind.valuesPerSample() * valueBytes;
    if (name.startsWith(UDP)) {
      Failure.require(
          chosen.rawKind().isPresent(),
          "UDP carries bare samples; give --format s16, cu8, cs8, cs16 or cf32");
      return new PacedStream(PacedStream.datagrams(name), bytesPerSecond);
    }
    return paced ? new PacedStream(terminal.out(), bytesPerSecond) : terminal.out();
  }

  private interface Writing {
    void run() throws IOException;
  }

  private static void attempt(String file, Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw Failure.of(file, e);
    } catch (UncheckedIOException e) {
      throw Failure.of(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private void writeText(String file, SignalForm signal, Consumer<SymbolSink> source)
      throws IOException {
    try (OutputFile text =
        file.equals(STDOUT)
            ? OutputFile.of(terminal.out())
            : OutputFile.create(Path.of(file), force)) {
      if (format(file) == Format.BURSTS) {
        source.accept(new BurstTextWriter(text.stream(), signal.repeater, signal.slot));
      } else if (format(file) == Format.DMRD) {
        DmrdWriter packets = new DmrdWriter(text.stream());
        source.accept(packets);
        packets.finish();
      } else {
        source.accept(new DibitTextWriter(text.stream()));
        text.stream().write('\n');
      }
      text.commit();
    }
  }

  private double chosenRateHz(String file) {
    OptionalDouble named =
        file.startsWith(UDP) ? OptionalDouble.empty() : FileNames.read(file).sampleRateHz();
    double rate = SampleRates.check(rateHz != null ? rateHz : named.orElse(DEFAULT_RATE_HZ));
    if (named.orElse(rate) != rate) {
      terminal.warn(file + ": its name states another rate than --rate does");
    }
    return rate;
  }

  private static SampleSink attenuated(SampleSink sink) {
    float[] scaled = new float[4096];
    return (values, offset, count) -> {
      for (int done = 0; done < count; done += scaled.length) {
        int block = Math.min(scaled.length, count - done);
        for (int i = 0; i < block; i++) {
          scaled[i] = IQ_AMPLITUDE * values[offset + done + i];
        }
        sink.push(scaled, 0, block);
      }
    };
  }
}
