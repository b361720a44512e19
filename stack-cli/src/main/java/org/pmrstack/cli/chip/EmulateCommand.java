package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.mmdvm.MmdvmEmulator;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.emulator.EmulatorServer;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.chip.tools.DatagramServer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.SampleReader;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleSink;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip emulate. */
@Command(
    name = "emulate",
    description =
        "Stands in for a Sicomm chip on a TCP port of 127.0.0.1, or for an MMDVM on a UDP port, in"
            + " real time.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip emulate --chip ct3258 --port 3258 --hear call.wav -o sent.wav",
      "  pmr chip emulate --chip mmdvm --port 3334 --hear udp://127.0.0.1:7355 -o -"
    })
@SuppressWarnings("NullAway.Init")
final class EmulateCommand implements Callable<Integer> {
  /** What a Sicomm chip sends in this time after its host has gone is still recorded. */
  private static final double TAIL_SECONDS = 0.5;

  /** UDP has no goodbye: a host has gone when it has been silent for so long. */
  private static final double GONE_SECONDS = 5;

  /** An MMDVM's link is served at least once for so much signal, even when it is behind. */
  private static final double STEP_SECONDS = 0.02;

  @Mixin ChipOptions options;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "dmr (default) or dpmr. An MMDVM has dmr and nxdn48, or only the one named.")
  @Nullable Protocol protocol;

  @Option(names = "--port", paramLabel = "N", description = "The port. By default any free one.")
  int port;

  @Option(names = "--cold", description = "Wait for a boot block or a start command.")
  boolean cold;

  @Option(names = "--hotspot", description = "Be an MMDVM_HS: simplex, and protocol version 1.")
  boolean hotspot;

  @Option(
      names = "--latency",
      paramLabel = "SECONDS",
      description = "For a duplex MMDVM: how much later its output is on air than its input was.")
  double latencySeconds;

  @Mixin AirOptions air;

  @Option(names = "--record", paramLabel = "FILE", description = LogOutput.HELP)
  @Nullable Path record;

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
  public Integer call() throws IOException {
    Failure.require(port >= 0 && port <= 0xffff, "--port is 0 to 65535");
    LinkFaults faults = new LinkFaults(drop, corrupt, delaySeconds, seed);
    Service service = options.isMmdvm() ? mmdvm(faults) : sicomm(faults);
    try (Interruption interruption = Interruption.arm(terminal);
        LogOutput log = new LogOutput(record, force);
        SampleReader reader = air.openReader();
        AntennaOutput antenna = air.openAntenna(reader, force)) {
      service.run(new Bench(reader, antenna, log, interruption));
      if (antenna != null) {
        antenna.commit();
      }
    }
    return 0;
  }

  private Service sicomm(LinkFaults faults) {
    Failure.require(!hotspot && latencySeconds == 0, "--hotspot and --latency are for an MMDVM");
    Firmware firmware = new Firmware(options.sicomm(), protocol == null ? Protocol.DMR : protocol);
    SicommEmulator.Builder builder = SicommEmulator.builder(firmware).cold(cold);
    if (crc9Fault != null) {
      builder.crc9Fault(crc9Fault);
    }
    return bench -> {
      SicommEmulator chip = builder.build(air.kind(bench.reader), air.rateHz(bench.reader), bench);
      chip.setFaults(faults);
      try (EmulatorServer server = Failure.naming("port " + port, () -> new EmulatorServer(port))) {
        announce("tcp", server.port());
        bench.interruption.watch(server);
        do {
          serve(server, chip, bench);
        } while (!bench.isOver(air.writesPath()));
      } catch (IOException e) {
        if (!bench.interruption.happened()) {
          throw e;
        }
      }
    };
  }

  private void serve(EmulatorServer server, SicommEmulator chip, Bench bench) throws IOException {
    double origin = bench.feed.seconds();
    EmulatorServer.Air signal =
        seconds -> {
          if (bench.interruption.happened()) {
            throw new IOException("interrupted");
          }
          double before = bench.feed.seconds();
          bench.feed.advanceTo(origin + seconds, Double.POSITIVE_INFINITY, chip, chip::isListening);
          bench.afterPush(before, origin, chip::restart);
        };
    server.serve(bench.log.tap(chip.link()), signal);
    signal.advanceTo(bench.feed.seconds() - origin + TAIL_SECONDS);
    terminal.note("the host has gone");
  }

  private Service mmdvm(LinkFaults faults) {
    Failure.require(!cold && crc9Fault == null, "--cold and --crc9-fault are for a Sicomm chip");
    MmdvmEmulator.Builder builder =
        MmdvmEmulator.builder().hotspot(hotspot).latencySeconds(latencySeconds);
    if (protocol != null) {
      Failure.require(
          protocol == Protocol.DMR || protocol == Protocol.NXDN48, "an MMDVM has dmr and nxdn48");
      builder.only(protocol);
    }
    return bench -> {
      MmdvmEmulator board = builder.build(air.kind(bench.reader), air.rateHz(bench.reader), bench);
      board.setFaults(faults);
      try (DatagramServer server = Failure.naming("port " + port, () -> new DatagramServer(port))) {
        announce("udp", server.port());
        bench.interruption.watch(() -> {});
        serve(server, board, bench);
      }
    };
  }

  private void serve(DatagramServer server, MmdvmEmulator board, Bench bench) throws IOException {
    ByteLink link = bench.log.tap(board.link());
    long start = System.nanoTime();
    double origin = Double.NaN;
    double spoke = Double.NaN;
    boolean gone;
    do {
      double before = bench.feed.seconds();
      if (server.carry(link)) {
        origin = Double.isNaN(spoke) ? before : origin;
        spoke = before;
      }
      bench.feed.advanceTo(
          (System.nanoTime() - start) / 1e9, STEP_SECONDS, board, board::isListening);
      bench.afterPush(before, origin, board::restart);
      gone = before - spoke > GONE_SECONDS;
      if (gone) {
        terminal.note("the host has gone");
        spoke = Double.NaN;
      }
    } while (!bench.isOver(gone && air.writesFile()));
  }

  private void announce(String scheme, int number) {
    String link = scheme + ":127.0.0.1:" + number;
    if (AntennaOutput.STDOUT.equals(air.output)) {
      terminal.note(link);
    } else {
      terminal.println(link);
    }
  }

  /** An emulator whose settings have been checked. */
  private interface Service {
    void run(Bench bench) throws IOException;
  }

  /** What stands around an emulator. It is also its antenna. */
  private final class Bench implements SampleSink {
    final @Nullable SampleReader reader;
    final SampleFeed feed;
    final LogOutput log;
    final Interruption interruption;
    private final @Nullable AntennaOutput antenna;

    Bench(
        @Nullable SampleReader reader,
        @Nullable AntennaOutput antenna,
        LogOutput log,
        Interruption interruption) {
      this.reader = reader;
      this.antenna = antenna;
      this.log = log;
      this.interruption = interruption;
      feed = air.feed(reader);
    }

    @Override
    public void push(float[] values, int offset, int count) {
      if (antenna != null) {
        antenna.push(values, offset, count);
      }
    }

    /** Lets the samples out, and restarts the chip if its time since the host came is up. */
    void afterPush(double before, double origin, Runnable restart) throws IOException {
      if (before - origin <= restartSeconds && feed.seconds() - origin > restartSeconds) {
        restart.run();
      }
      if (antenna != null) {
        antenna.flush();
      }
    }

    boolean isOver(boolean recorded) {
      return interruption.happened() || recorded || feed.hasEnded();
    }
  }
}
