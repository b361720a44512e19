package org.pmrstack.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Writes a digit for each symbol time. With the carrier off it is 0, which keeps the timing. */
public final class DibitTextWriter implements SymbolSink {
  private final OutputStream out;

  public DibitTextWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void send(Bits dibits) {
    try {
      out.write(dibits.toDibits().getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void pause(int symbols) {
    send(Bits.zeros(2 * symbols));
  }
}
