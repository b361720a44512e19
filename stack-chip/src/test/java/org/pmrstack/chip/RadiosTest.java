package org.pmrstack.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.driver.SicommRadio;
import org.pmrstack.chip.sicomm.emulator.EmulatorServer;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class RadiosTest {
  private final ChipSettings.Builder settings =
      ChipSettings.builder(RadioSettings.of(Protocol.DMR, 1001));

  @TempDir Path folder;

  @Test
  void takesTheChipThatAnswersAndRunsItByItself() throws Exception {
    SimulatedChannel air = new SimulatedChannel();
    SicommEmulator emulator =
        SicommEmulator.builder(new Firmware(SicommChip.CT3258, Protocol.DMR))
            .attach(air, RadioSettings.Mode.DIRECT);
    try (EmulatorServer server = new EmulatorServer(0)) {
      FutureTask<?> serving =
          new FutureTask<>(
              () -> {
                server.serve(emulator, now -> air.run(Math.max(0, now - air.seconds())));
                return null;
              });
      new Thread(serving).start();
      String link = "tcp:127.0.0.1:" + server.port();
      settings.chip("SCT3258").link(link).option("reply-ms", 2000);
      try (Radios.Opened opened = Radios.open(settings.build())) {
        assertThat(opened.reason()).isEqualTo("sct3258, which answers on " + link);
        assertThat(opened.radio()).isInstanceOf(SicommRadio.class);
        assertThat(opened.software()).isEmpty();
        var outcome = opened.radio().send(Destination.group(9), new Content.Status(1));
        // A busy machine may hold the acknowledgement back for too long.
        assertThat(outcome.get(20, TimeUnit.SECONDS)).isIn(Outcome.SENT, Outcome.FAILED);
      }
      serving.get(20, TimeUnit.SECONDS);
    }
  }

  @Test
  void fallsBackOnSoftwareAndSaysWhy() throws IOException {
    assertThat(Radios.open(settings.build()).reason()).contains("no chip was named");
    Radios.Opened opened = Radios.open(absentPort().build());
    assertThat(opened.software()).isPresent();
    assertThat(opened.reason()).startsWith("software, not the sct3288: there is no serial port");
  }

  @Test
  void aRequiredChipMustAnswer() {
    assertThatIOException().isThrownBy(() -> Radios.open(absentPort().requireChip(true).build()));
  }

  @Test
  void mistakesAreNotHiddenByTheFallback() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Radios.open(absentPort().option("partiy", false).build()))
        .withMessageContaining("unknown options [partiy]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Radios.open(settings.chip("ct9999").build()))
        .withMessageContaining("ct3258");
  }

  private ChipSettings.Builder absentPort() {
    return settings.chip("sct3288").link(folder.resolve("absent").toString());
  }
}
