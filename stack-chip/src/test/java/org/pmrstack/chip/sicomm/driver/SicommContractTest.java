package org.pmrstack.chip.sicomm.driver;

import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.RadioContract;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** The radio contract for each chip, system and mode, with the driver on its emulator. */
class SicommContractTest {
  @Nested
  class Ct3258Dmr extends OnEmulator {
    Ct3258Dmr() {
      super(SicommChip.CT3258, Protocol.DMR, false);
    }
  }

  @Nested
  @Tag("long")
  class Ct3258DmrEasy extends OnEmulator {
    Ct3258DmrEasy() {
      super(SicommChip.CT3258, Protocol.DMR, true);
    }
  }

  @Nested
  @Tag("long")
  class Ct3258Dpmr extends OnEmulator {
    Ct3258Dpmr() {
      super(SicommChip.CT3258, Protocol.DPMR, false);
    }
  }

  @Nested
  @Tag("long")
  class Ct3258DpmrEasy extends OnEmulator {
    Ct3258DpmrEasy() {
      super(SicommChip.CT3258, Protocol.DPMR, true);
    }
  }

  /** Easy Mode is asked for, and our layer 3 stands in for it. */
  @Nested
  @Tag("long")
  class Sct3288Dmr extends OnEmulator {
    Sct3288Dmr() {
      super(SicommChip.SCT3288, Protocol.DMR, true);
    }
  }

  @Nested
  @Tag("long")
  class Sct3288Dpmr extends OnEmulator {
    Sct3288Dpmr() {
      super(SicommChip.SCT3288, Protocol.DPMR, false);
    }
  }

  @Nested
  @Tag("long")
  class Sct3288DpmrEasy extends OnEmulator {
    Sct3288DpmrEasy() {
      super(SicommChip.SCT3288, Protocol.DPMR, true);
    }
  }

  /** The SCT3288 boots from its ROM, and reports speech in the other of the two forms. */
  abstract static class OnEmulator extends RadioContract {
    private final Firmware firmware;
    private final boolean easy;
    private Bench bench;

    OnEmulator(SicommChip chip, Protocol protocol, boolean easy) {
      firmware = new Firmware(chip, protocol);
      this.easy = easy;
    }

    @Override
    protected Protocol protocol() {
      return firmware.protocol();
    }

    @Override
    protected Radio open(RadioSettings settings, SimulatedChannel air) {
      SicommChip chip = firmware.chip();
      boolean sct = chip == SicommChip.SCT3288;
      SicommEmulator emulator =
          SicommEmulator.builder(firmware).cold(sct).codedSpeech(sct).attach(air, settings.mode());
      return on(air)
          .open(
              chip,
              on(air)
                  .settings(chip, settings, emulator.link())
                  .option("easy-mode", easy)
                  .option("firmware", protocol().id()));
    }

    @Override
    protected boolean runUntil(SimulatedChannel air, BooleanSupplier condition, double maxSeconds) {
      return on(air).runUntil(condition, maxSeconds);
    }

    private Bench on(SimulatedChannel air) {
      bench = bench == null ? new Bench(air) : bench;
      return bench;
    }
  }
}
