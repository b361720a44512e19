package org.pmrstack.chip;

import java.io.IOException;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;

/**
 * A driver for one kind of chip or board. {@link Radios} finds those on the class path or the
 * module path by {@link java.util.ServiceLoader}.
 */
public interface ChipDriver {
  /** The chip's name in {@link ChipSettings.Builder#chip}, in lower case. */
  String name();

  /**
   * Opens the link that the settings name, and returns a radio that runs by itself.
   *
   * @throws IOException if the chip does not answer
   * @throws UnsupportedOperationException if it lacks what the settings ask
   * @throws IllegalArgumentException if an option is wrong
   */
  Radio open(ChipSettings settings) throws IOException;

  /** The same for a repeater. By default the chip has none. */
  default Repeater openRepeater(RepeaterSettings repeater, ChipSettings settings)
      throws IOException {
    throw Capability.REPEATER.missing();
  }
}
