package org.pmrstack.cli.lab;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.sim.Channel;
import org.pmrstack.sim.Modem;
import picocli.CommandLine.Option;

/** A mixin: the flags that describe a simulated channel. */
final class ChannelOptions {
  @Option(
      names = "--channel",
      paramLabel = "C",
      description = "bpsk (the default), bsc, 4pam, bursts, or 4fsk for the whole modem.")
  String name = "bpsk";

  @Option(names = "--burst-bits", paramLabel = "N", description = "bursts: mean length (8).")
  @Nullable Double burstBits;

  @Option(names = "--burst-share", paramLabel = "X", description = "bursts: share of bits (0.01).")
  @Nullable Double burstShare;

  @Option(names = "--protocol", paramLabel = "P", description = "4fsk: whose waveform (dmr).")
  @Nullable Protocol protocol;

  @Option(names = "--audio", description = "4fsk: receive discriminator audio, not IQ.")
  @Nullable Boolean audio;

  @Option(names = "--effort", paramLabel = "E", description = "4fsk: auto, fast or strong.")
  @Nullable Effort effort;

  @Option(names = "--doppler-hz", paramLabel = "HZ", description = "4fsk: Rayleigh fading.")
  @Nullable Double dopplerHz;

  @Option(names = "--offset-hz", paramLabel = "HZ", description = "4fsk: carrier offset.")
  @Nullable Double offsetHz;

  @Option(names = "--clock-ppm", paramLabel = "PPM", description = "4fsk: symbol clock offset.")
  @Nullable Double clockPpm;

  @Option(
      names = "--interferer-db",
      paramLabel = "DB",
      description = "4fsk: another transmitter's level, against the wanted one.")
  @Nullable Double interfererDb;

  @Option(names = "--interferer-hz", paramLabel = "HZ", description = "4fsk: its offset (0).")
  @Nullable Double interfererHz;

  Channel channel() {
    String id = name.toLowerCase(Locale.ROOT);
    Failure.require(
        id.equals("bursts") || (burstBits == null && burstShare == null),
        "--burst-bits and --burst-share need --channel bursts");
    Failure.require(
        id.equals("4fsk")
            || Stream.of(protocol, audio, effort, dopplerHz, offsetHz, clockPpm, interfererDb)
                .allMatch(Objects::isNull),
        "the modem's options need --channel 4fsk");
    Failure.require(
        interfererHz == null || interfererDb != null, "--interferer-hz needs --interferer-db");
    return switch (id) {
      case "bpsk" -> Channel.bpsk();
      case "bsc" -> Channel.bsc();
      case "4pam" -> Channel.pam4();
      case "bursts" -> Channel.bursts(or(burstBits, 8), or(burstShare, 0.01));
      case "4fsk" -> modem();
      default -> throw new Failure("--channel is bpsk, bsc, 4pam, bursts or 4fsk, not " + name);
    };
  }

  private Modem modem() {
    Modem.Builder modem =
        Modem.builder(
                Objects.requireNonNullElse(protocol, Protocol.DMR)
                    .waveform()
                    .orElseThrow(() -> new Failure("--channel 4fsk needs a digital --protocol")))
            .input(audio == null ? SampleKind.IQ : SampleKind.AUDIO)
            .effort(Objects.requireNonNullElse(effort, Effort.AUTO))
            .fading(or(dopplerHz, 0))
            .carrierOffsetHz(or(offsetHz, 0))
            .clockOffsetPpm(or(clockPpm, 0));
    return (interfererDb == null ? modem : modem.interferer(interfererDb, or(interfererHz, 0)))
        .build();
  }

  private static double or(@Nullable Double given, double otherwise) {
    return given == null ? otherwise : given;
  }
}
