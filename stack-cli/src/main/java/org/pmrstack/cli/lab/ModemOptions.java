package org.pmrstack.cli.lab;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.sim.Modem;
import picocli.CommandLine.Option;

/** A mixin: what happens to a 4FSK signal on its way. */
final class ModemOptions {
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

  @Option(names = "--echo-symbols", paramLabel = "X", description = "4fsk: a second path's delay.")
  @Nullable Double echoSymbols;

  @Option(names = "--echo-db", paramLabel = "DB", description = "4fsk: its level (0).")
  @Nullable Double echoDb;

  @Option(names = "--dc-db", paramLabel = "DB", description = "4fsk: a DC spike's level.")
  @Nullable Double dcDb;

  @Option(names = "--clicks-hz", paramLabel = "HZ", description = "4fsk: clicks in a second.")
  @Nullable Double clicksHz;

  @Option(names = "--click-db", paramLabel = "DB", description = "4fsk: their peak (30).")
  @Nullable Double clickDb;

  @Option(names = "--high-pass-hz", paramLabel = "HZ", description = "4fsk: filter the audio.")
  @Nullable Double highPassHz;

  @Option(names = "--high-pass-poles", paramLabel = "N", description = "4fsk: its order (2).")
  @Nullable Integer highPassPoles;

  @Option(names = "--low-pass-hz", paramLabel = "HZ", description = "4fsk: filter the audio.")
  @Nullable Double lowPassHz;

  @Option(names = "--de-emphasis-us", paramLabel = "US", description = "4fsk: filter the audio.")
  @Nullable Double deEmphasisUs;

  boolean isGiven() {
    checkPairs();
    return isAudio()
        || Stream.of(
                effort, dopplerHz, offsetHz, clockPpm, interfererDb, echoSymbols, dcDb, clicksHz)
            .anyMatch(Objects::nonNull);
  }

  Modem modem(Protocol protocol) {
    checkPairs();
    Modem.Builder modem =
        Modem.builder(
                protocol
                    .waveform()
                    .orElseThrow(() -> new Failure("--channel 4fsk needs a digital --protocol")))
            .input(isAudio() ? SampleKind.AUDIO : SampleKind.IQ)
            .effort(requireNonNullElse(effort, Effort.AUTO))
            .fading(requireNonNullElse(dopplerHz, 0.0))
            .carrierOffsetHz(requireNonNullElse(offsetHz, 0.0))
            .clockOffsetPpm(requireNonNullElse(clockPpm, 0.0));
    if (interfererDb != null) {
      modem.interferer(interfererDb, requireNonNullElse(interfererHz, 0.0));
    }
    if (echoSymbols != null) {
      modem.echo(echoSymbols, requireNonNullElse(echoDb, 0.0));
    }
    if (dcDb != null) {
      modem.dcSpike(dcDb);
    }
    if (clicksHz != null) {
      modem.clicks(clicksHz, requireNonNullElse(clickDb, 30.0));
    }
    if (highPassHz != null) {
      modem.highPass(highPassHz, requireNonNullElse(highPassPoles, 2));
    }
    if (lowPassHz != null) {
      modem.lowPass(lowPassHz);
    }
    if (deEmphasisUs != null) {
      modem.deEmphasis(deEmphasisUs);
    }
    return modem.build();
  }

  /** An audio filter implies audio. */
  private boolean isAudio() {
    return Stream.of(audio, highPassHz, lowPassHz, deEmphasisUs).anyMatch(Objects::nonNull);
  }

  private void checkPairs() {
    Failure.require(
        interfererHz == null || interfererDb != null, "--interferer-hz needs --interferer-db");
    Failure.require(echoDb == null || echoSymbols != null, "--echo-db needs --echo-symbols");
    Failure.require(clickDb == null || clicksHz != null, "--click-db needs --clicks-hz");
    Failure.require(
        highPassPoles == null || highPassHz != null, "--high-pass-poles needs --high-pass-hz");
  }
}
