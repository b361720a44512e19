package org.pmrstack.chip.mmdvm;

import java.io.IOException;
import org.pmrstack.chip.ChipDriver;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;

/** Offers MMDVM boards to {@link org.pmrstack.chip.Radios} as {@code mmdvm}. */
public final class MmdvmDriver implements ChipDriver {
  /** For the service loader. */
  public MmdvmDriver() {}

  @Override
  public String name() {
    return "mmdvm";
  }

  @Override
  public Radio open(ChipSettings settings) throws IOException {
    return MmdvmRadio.open(settings).runInBackground();
  }

  @Override
  public Repeater openRepeater(RepeaterSettings repeater, ChipSettings settings)
      throws IOException {
    return MmdvmRepeater.open(repeater, settings).runInBackground();
  }
}
