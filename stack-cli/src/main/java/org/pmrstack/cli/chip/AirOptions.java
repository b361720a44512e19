package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.cli.decode.LiveOptions;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the samples that an emulator takes and gives, which are of one kind and rate. */
@SuppressWarnings("NullAway.Init")
final class AirOptions {
  private static final double DEFAULT_RATE_HZ = 48_000;

  @Option(
      names = "--hear",
      paramLabel = "FILE",
      description =
          "A recording or - for stdin, played once the chip is set to receive; or a live source:"
              + " udp://HOST:PORT, rtl_tcp://HOST:PORT, or a pipe with --live.")
  @Nullable String heard;

  @Mixin InputOptions input;
  @Mixin LiveOptions sources;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Record what the chip sends, and end when the first host has gone; or stream it to - or"
              + " udp://HOST:PORT.")
  @Nullable String output;

  @Option(
      names = "--output-format",
      paramLabel = "F",
      description = "By default from the name; for a stream s16, or cs16 if the input is IQ.")
  @Nullable Format format;

  private final Terminal terminal;

  AirOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean isLive() {
    return sources.isLive(List.of(Objects.toString(heard, ""))) && heard != null;
  }

  /** Whether the output is a file or a named pipe. */
  boolean writesPath() {
    return output != null && AntennaOutput.isPath(output);
  }

  boolean writesFile() {
    return output != null && !AntennaOutput.isStream(output);
  }

  @Nullable SampleReader openReader() {
    boolean live = isLive();
    try {
      Input opened =
          heard == null ? null : live ? sources.open(heard, input, false) : input.open(heard);
      if (opened == null || opened instanceof SampleReader) {
        return (SampleReader) opened;
      }
      opened.close();
      throw new Failure(heard + " holds symbols, and an emulator hears samples");
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(String.valueOf(heard)), e);
    }
  }

  @Nullable AntennaOutput openAntenna(@Nullable SampleReader reader, boolean force) {
    if (output == null) {
      return null;
    }
    Format raw = kind(reader) == SampleKind.IQ ? Format.CS16 : Format.S16;
    return AntennaOutput.open(
        output, namedFormat().orElse(raw), kind(reader), rateHz(reader), force, terminal);
  }

  SampleFeed feed(@Nullable SampleReader reader) {
    SampleFeed feed = new SampleFeed(reader, isLive(), kind(reader), rateHz(reader));
    if (reader != null && heard != null && (isLive() || !Files.isRegularFile(Path.of(heard)))) {
      feed.readInBackground(reader);
    }
    return feed;
  }

  SampleKind kind(@Nullable SampleReader reader) {
    if (reader != null) {
      return reader.kind();
    }
    return namedFormat()
        .flatMap(named -> named == Format.SIGMF ? Optional.of(SampleKind.IQ) : named.rawKind())
        .orElse(SampleKind.AUDIO);
  }

  double rateHz(@Nullable SampleReader reader) {
    return reader != null
        ? reader.sampleRateHz()
        : input.readOptions("").sampleRateHz().orElse(DEFAULT_RATE_HZ);
  }

  private Optional<Format> namedFormat() {
    Optional<Format> named =
        Optional.ofNullable(format).or(() -> Format.ofExtension(Objects.toString(output, "")));
    Failure.require(
        named.isPresent() || !writesFile(), "the name '" + output + "' tells no format; use .wav");
    return named;
  }
}
