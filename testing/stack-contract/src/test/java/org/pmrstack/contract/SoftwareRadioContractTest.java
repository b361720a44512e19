package org.pmrstack.contract;

import java.util.Locale;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class SoftwareRadioContractTest {
  abstract static class InSoftware extends RadioContract {
    @Override
    protected Protocol protocol() {
      return Protocol.valueOf(getClass().getSimpleName().toUpperCase(Locale.ROOT));
    }

    @Override
    protected Radio open(RadioSettings settings, SimulatedChannel air) {
      return air.addRadio(settings);
    }
  }

  @Nested
  class Dmr extends InSoftware {}

  @Nested
  class Dpmr extends InSoftware {}

  @Nested
  class Nxdn48 extends InSoftware {}

  @Nested
  @Tag("long")
  class Nxdn96 extends InSoftware {}

  @Nested
  class Dcr extends InSoftware {}

  @Nested
  @Tag("long")
  class T102 extends InSoftware {}
}
