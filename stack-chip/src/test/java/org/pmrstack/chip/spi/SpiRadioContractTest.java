package org.pmrstack.chip.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.contract.RadioContract;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class SpiRadioContractTest {
  abstract static class OnEmulator extends RadioContract {
    private final List<SpiRadio> radios = new ArrayList<>();
    @TempDir private Path folder;

    @Override
    protected Protocol protocol() {
      return Protocol.valueOf(getClass().getSimpleName().toUpperCase(Locale.ROOT));
    }

    @Override
    protected Radio open(RadioSettings settings, SimulatedChannel air) {
      try {
        // Without the option analog, an analogue radio is refused: it would send no tail.
        radios.add(new Bench(settings, air, folder).open());
        return radios.get(radios.size() - 1);
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    protected boolean runUntil(SimulatedChannel air, BooleanSupplier condition, double maxSeconds) {
      return Bench.runUntil(air, radios, condition, maxSeconds);
    }
  }

  @Nested
  class Dmr extends OnEmulator {}

  @Nested
  class Dpmr extends OnEmulator {}

  @Nested
  class Nxdn48 extends OnEmulator {}

  @Nested
  @Tag("long")
  class Nxdn96 extends OnEmulator {}

  @Nested
  @Tag("long")
  class Dcr extends OnEmulator {}

  @Nested
  @Tag("long")
  class T102 extends OnEmulator {}
}
