package org.pmrstack.chip.spi.port;

import java.util.List;
import org.pmrstack.l3.radio.port.Layer3;

/** One chip's registers and behaviour, in an emulator. Its owner does the locking. */
public interface ChipModel extends Layer3 {
  /** The SPI mode of each of its chip selects. */
  List<Integer> spiModes();

  /** One transfer, of any length and content. */
  byte[] transfer(int chipSelect, byte[] bytes);

  /** Goes back to its state at power-on. */
  void reset();
}
