package org.pmrstack.l3.event;

import java.util.Locale;
import java.util.Optional;
import org.pmrstack.phy.Waveform;

/** The systems that the stack speaks. */
public enum Protocol {
  DMR,
  DPMR,
  NXDN48,
  NXDN96,
  /** ARIB STD-T98, Japan's digital convenience radio. */
  DCR,
  /** ARIB STD-T102. */
  T102,
  /** Analogue FM. */
  ANALOG;

  /** The name on the command line and in JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The 4FSK waveform; analogue FM has none. */
  public Optional<Waveform> waveform() {
    return switch (this) {
      case DMR -> Optional.of(Waveform.DMR);
      case DPMR -> Optional.of(Waveform.DPMR);
      case NXDN48 -> Optional.of(Waveform.NXDN48);
      case NXDN96 -> Optional.of(Waveform.NXDN96);
      case DCR -> Optional.of(Waveform.DCR);
      case T102 -> Optional.of(Waveform.T102);
      case ANALOG -> Optional.empty();
    };
  }
}
