package org.pmrstack.io;

import java.io.IOException;
import java.util.Optional;
import org.pmrstack.phy.SoftBits;

/** A source of demodulated symbols, for a {@link org.pmrstack.l3.SymbolReceiver}. */
public non-sealed interface SymbolReader extends Input {
  /** The next symbols, two ratios for each; empty at the end. */
  Optional<SoftBits> read() throws IOException;
}
