package org.pmrstack.cli.encode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.file.BurstTextWriter;
import org.pmrstack.io.file.DibitTextWriter;
import org.pmrstack.io.file.FileNames;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr encode. */
@Command(
    name = "encode",
    description = "Writes a call as a handheld or a repeater sends it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr encode --protocol dmr --source 1001 --target 9 --group -o call.wav",
      "  pmr encode --protocol nxdn48 --text 'On my way' --rate 2M -o text.cs8"
    })
@SuppressWarnings("NullAway.Init")
public final class EncodeCommand implements Runnable {
  private static final String STDOUT = "-";
  private static final double DEFAULT_RATE_HZ = 48_000;

  /** Quiet before and after the call, in which a receiver's filters settle. */
  private static final double MARGIN_SECONDS = 0.1;

  /** IQ stays clear of full scale, so that a resampler after us does not clip. */
  private static final float IQ_AMPLITUDE = 0.7f;

  @Mixin CallOptions call;
  @Mixin AnalogOptions analog;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write, or - for stdout.")
  String output;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "wav, sigmf, s16, cu8, cs8, cs16, cf32, dibits or bursts. By default from the name.")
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

  private final Terminal terminal;

  EncodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Format chosen = chosenFormat();
    analog.check(call, chosen);
    try {
      switch (chosen) {
        case DIBITS, BURSTS -> writeText(chosen);
        case DSD, SDRTRUNK, DMRD ->
            throw new Failure(chosen.id() + " is only read; write dibits or bursts");
        default -> writeSamples(chosen);
      }
    } catch (IOException e) {
      throw Failure.of(output, e);
    } catch (UncheckedIOException e) {
      throw Failure.of(output, Objects.requireNonNull(e.getCause()));
    }
  }

  private Format chosenFormat() {
    return format != null
        ? format
        : Format.ofExtension(output)
            .orElseThrow(
                () -> new Failure("the name '" + output + "' tells no format; give --format"));
  }

  private void writeText(Format chosen) throws IOException {
    require(!iq, chosen.id() + " cannot hold IQ; leave --iq out");
    require(
        chosen == Format.DIBITS || call.protocol == Protocol.DMR, "bursts are DMR's; write dibits");
    try (OutputFile file =
        output.equals(STDOUT)
            ? OutputFile.of(terminal.out())
            : OutputFile.create(Path.of(output), force)) {
      if (chosen == Format.BURSTS) {
        call.send(new BurstTextWriter(file.stream(), call.repeater));
      } else {
        call.send(new DibitTextWriter(file.stream()));
        file.stream().write('\n');
      }
      file.commit();
    }
  }

  private void writeSamples(Format chosen) throws IOException {
    SampleKind kind =
        iq || chosen == Format.SIGMF ? SampleKind.IQ : chosen.rawKind().orElse(SampleKind.AUDIO);
    double rate = chosenRateHz();
    int leastIqHz = call.protocol.waveform().map(waveform -> 2 * waveform.symbolRateHz()).orElse(0);
    require(
        kind == SampleKind.AUDIO || rate >= leastIqHz,
        "as IQ, " + call.protocol.id() + " needs a --rate of at least " + leastIqHz);
    try (SampleWriter writer =
        output.equals(STDOUT)
            ? SampleWriter.create(terminal.out(), chosen, kind, rate)
            : SampleWriter.create(Path.of(output), chosen, kind, rate, force)) {
      SampleSink sink = kind == SampleKind.IQ ? attenuated(writer) : writer;
      Waveform waveform = call.protocol.waveform().orElse(null);
      if (waveform == null) {
        analog.send(call, kind, rate, sink);
      } else {
        Modulator modulator = new Modulator(waveform, kind, rate, sink);
        int margin = (int) (MARGIN_SECONDS * waveform.symbolRateHz());
        call.send(new LeadIn(modulator, margin));
        modulator.pause(margin);
      }
      writer.commit();
    }
  }

  private double chosenRateHz() {
    OptionalDouble named = FileNames.read(output).sampleRateHz();
    double rate = SampleRates.check(rateHz != null ? rateHz : named.orElse(DEFAULT_RATE_HZ));
    if (named.orElse(rate) != rate) {
      terminal.warn(output + ": its name states another rate than --rate does");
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
