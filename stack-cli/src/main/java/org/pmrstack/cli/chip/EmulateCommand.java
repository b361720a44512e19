package org.pmrstack.cli.chip;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.emulator.EmulatorServer;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip emulate. */
@Command(
    name = "emulate",
    description = "Stands in for a Sicomm chip on a TCP port of 127.0.0.1, in real time.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  pmr chip emulate --chip ct3258 --port 3258 --hear call.wav -o sent.wav")
@SuppressWarnings("NullAway.Init")
final class EmulateCommand implements Runnable {
  private static final double DEFAULT_RATE_HZ = 48_000;

  /** What the chip sends in this time after its host has gone is still recorded. */
  private static final double TAIL_SECONDS = 0.5;

  @Mixin ChipOptions options;

  @Option(names = "--protocol", paramLabel = "P", description = "dmr (default) or dpmr.")
  Protocol protocol = Protocol.DMR;

  @Option(names = "--port", paramLabel = "N", description = "The port. By default any free one.")
  int port;

  @Option(names = "--cold", description = "Wait for a boot block or a start command.")
  boolean cold;

  @Option(
      names = "--hear",
      paramLabel = "FILE",
      description = "A recording, which is played once the chip is set to receive.")
  @Nullable Path heard;

  @Mixin InputOptions input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Record what the chip sends, and end when the first host has gone.")
  @Nullable Path output;

  @Option(names = "--force", description = "Replace a file that is there.")
  boolean force;

  @Option(names = "--drop", paramLabel = "SHARE", description = "Lose this share of the packets.")
  double drop;

  @Option(names = "--corrupt", paramLabel = "SHARE", description = "Invert a bit in this share.")
  double corrupt;

  @Option(names = "--delay", paramLabel = "SECONDS", description = "Delay each packet so long.")
  double delaySeconds;

  @Option(
      names = "--restart",
      paramLabel = "SECONDS",
      description = "Restart so long after a host connects.")
  double restartSeconds = Double.POSITIVE_INFINITY;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the faults.")
  long seed;

  @Option(
      names = "--crc9-fault",
      negatable = true,
      description = "The CT3258's fault; on for that chip.")
  @Nullable Boolean crc9Fault;

  private final Terminal terminal;

  EmulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    SicommEmulator.Builder builder =
        SicommEmulator.builder(new Firmware(options.chip, protocol)).cold(cold);
    if (crc9Fault != null) {
      builder.crc9Fault(crc9Fault);
    }
    LinkFaults faults = new LinkFaults(drop, corrupt, delaySeconds, seed);
    Failure.require(port >= 0 && port <= 0xffff, "--port is 0 to 65535");
    try (SampleReader reader = openReader();
        SampleWriter writer = openWriter(reader);
        EmulatorServer server = listen()) {
      SampleSink antenna = writer != null ? writer : (values, offset, count) -> {};
      SicommEmulator emulator = builder.build(kind(reader), rateHz(reader), antenna);
      emulator.setFaults(faults);
      terminal.println("tcp:127.0.0.1:" + server.port());
      do {
        Playback air = new Playback(emulator, reader);
        server.serve(emulator, air);
        air.advanceTo(air.seconds + TAIL_SECONDS);
        terminal.note("the host has gone");
      } while (writer == null);
      writer.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private EmulatorServer listen() {
    try {
      return new EmulatorServer(port);
    } catch (IOException e) {
      throw Failure.of("port " + port, e);
    }
  }

  private @Nullable SampleReader openReader() {
    try {
      return heard == null ? null : SampleReader.open(heard, input.readOptions(heard.toString()));
    } catch (IOException e) {
      throw Failure.of(String.valueOf(heard), e);
    }
  }

  private @Nullable SampleWriter openWriter(@Nullable SampleReader reader) {
    try {
      return output == null
          ? null
          : SampleWriter.create(output, outputFormat(), kind(reader), rateHz(reader), force);
    } catch (IOException e) {
      throw Failure.of(String.valueOf(output), e);
    }
  }

  private Format outputFormat() {
    return Format.ofExtension(Objects.toString(output, ".wav"))
        .orElseThrow(() -> new Failure("the name '" + output + "' tells no format; use .wav"));
  }

  /** Both directions have the samples of the recording, if there is one. */
  private SampleKind kind(@Nullable SampleReader reader) {
    if (reader != null) {
      return reader.kind();
    }
    Format format = outputFormat();
    return format == Format.SIGMF ? SampleKind.IQ : format.rawKind().orElse(SampleKind.AUDIO);
  }

  private double rateHz(@Nullable SampleReader reader) {
    return reader != null
        ? reader.sampleRateHz()
        : input.readOptions("").sampleRateHz().orElse(DEFAULT_RATE_HZ);
  }

  /** Pushes the recording while the chip listens, and silence otherwise. */
  private final class Playback implements EmulatorServer.Air {
    private final SicommEmulator emulator;
    private final @Nullable SampleReader reader;
    private final int width;
    private final float[] block;
    private long pushed;
    private double seconds;

    Playback(SicommEmulator emulator, @Nullable SampleReader reader) {
      this.emulator = emulator;
      this.reader = reader;
      width = kind(reader).valuesPerSample();
      block = new float[width * (int) Math.ceil(rateHz(reader) / 1000)];
    }

    @Override
    public void advanceTo(double now) throws IOException {
      if (seconds <= restartSeconds && now > restartSeconds) {
        emulator.restart();
      }
      seconds = now;
      while (pushed < now * rateHz(reader)) {
        int count = reader != null && emulator.isListening() ? reader.read(block) : -1;
        if (count < 0) {
          Arrays.fill(block, 0);
          count = block.length;
        }
        emulator.push(block, 0, count);
        pushed += count / width;
      }
    }
  }
}
