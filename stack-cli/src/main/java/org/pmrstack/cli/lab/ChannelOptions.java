package org.pmrstack.cli.lab;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.sim.Channel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags that describe a simulated channel. */
final class ChannelOptions {
  private static final String NAMES =
      "bpsk, bsc, 4pam, bursts, rayleigh, rice, rayleigh-4pam, rice-4pam or 4fsk";

  @Option(
      names = "--channel",
      paramLabel = "C",
      description = "One of " + NAMES + " for the whole modem. By default bpsk.")
  String name = "bpsk";

  @Option(names = "--burst-bits", paramLabel = "N", description = "bursts: mean length (8).")
  @Nullable Double burstBits;

  @Option(names = "--burst-share", paramLabel = "X", description = "bursts: share of bits (0.01).")
  @Nullable Double burstShare;

  @Option(
      names = "--rice-k",
      paramLabel = "K",
      description = "rice: steady over scattered power (4).")
  @Nullable Double riceFactor;

  @Option(
      names = "--fade-symbols",
      paramLabel = "N",
      description = "rayleigh, rice: how long a gain lasts (1).")
  @Nullable Integer fadeSymbols;

  @Option(names = "--protocol", paramLabel = "P", description = "4fsk: whose waveform (dmr).")
  @Nullable Protocol protocol;

  @Mixin ModemOptions modem = new ModemOptions();

  Channel channel() {
    String id = name.toLowerCase(Locale.ROOT);
    Failure.require(
        id.equals("bursts") || (burstBits == null && burstShare == null),
        "--burst-bits and --burst-share need --channel bursts");
    Failure.require(id.startsWith("rice") || riceFactor == null, "--rice-k needs --channel rice");
    Failure.require(
        id.matches("(rice|rayleigh).*") || fadeSymbols == null,
        "--fade-symbols needs --channel rayleigh or rice");
    Failure.require(
        id.equals("4fsk") || (protocol == null && !modem.isGiven()),
        "the modem's options need --channel 4fsk");
    return switch (id) {
      case "bpsk" -> Channel.bpsk();
      case "bsc" -> Channel.bsc();
      case "4pam" -> Channel.pam4();
      case "bursts" -> Channel.bursts(or(burstBits, 8), or(burstShare, 0.01));
      case "rayleigh", "rayleigh-4pam", "rice", "rice-4pam" -> fading(id);
      case "4fsk" -> modem.modem(Objects.requireNonNullElse(protocol, Protocol.DMR));
      default -> throw new Failure("--channel is " + NAMES + ", not " + name);
    };
  }

  private Channel fading(String id) {
    return Channel.fading(
        id.endsWith("4pam") ? Channel.pam4() : Channel.bpsk(),
        id.startsWith("rice") ? or(riceFactor, 4) : 0,
        Objects.requireNonNullElse(fadeSymbols, 1));
  }

  private static double or(@Nullable Double given, double otherwise) {
    return given == null ? otherwise : given;
  }
}
