package org.pmrstack.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Cuts one timeslot's bursts out of a DMR transmission, and writes each as a line of hex. */
public final class BurstTextWriter implements SymbolSink {
  private static final int FRAME_BITS = 576;
  private static final int CACH_BITS = 24;

  private final OutputStream out;
  private final int burstAt;
  private Bits pending = Bits.EMPTY;

  /** Starts at the beginning of a frame, where a repeater has a CACH. */
  public BurstTextWriter(OutputStream out, boolean repeater, int slot) {
    this.out = out;
    burstAt = (slot - 1) * FRAME_BITS / 2 + (repeater ? CACH_BITS : 0);
  }

  @Override
  public void send(Bits dibits) {
    pending = Bits.concat(pending, dibits);
    while (pending.length() >= FRAME_BITS) {
      Bits burst = pending.slice(burstAt, burstAt + Byte.SIZE * DmrdPacket.BURST_BYTES);
      pending = pending.slice(FRAME_BITS, pending.length());
      if (burst.weight() == 0) {
        // The carrier is off.
        continue;
      }
      try {
        out.write((burst.toHex() + "\n").getBytes(StandardCharsets.US_ASCII));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void pause(int symbols) {
    send(Bits.zeros(2 * symbols));
  }
}
