package org.pmrstack.chip.sicomm.internal;

import java.util.Arrays;
import java.util.function.Predicate;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.wire.PacketHeader;

/** Finds packets in a live stream by their start bytes, whatever lies between them. */
public final class PacketHunter {
  /** A packet that pauses for so long has lost bytes, or has a damaged LENGTH. */
  private static final double STALL_SECONDS = 0.04;

  private final Predicate<byte[]> taker;
  private byte[] held = new byte[0];
  private double lastByteSeconds;

  /**
   * Makes a hunter.
   *
   * @param taker is given each would-be packet without its pad, and says whether it was one; if
   *     not, the hunt goes on inside it
   */
  public PacketHunter(Predicate<byte[]> taker) {
    this.taker = taker;
  }

  /** Takes the bytes that have come. Call it also when none have, so that a stall is seen. */
  public void accept(byte[] bytes, int count, double seconds) {
    if (count > 0) {
      held = Arrays.copyOf(held, held.length + count);
      System.arraycopy(bytes, 0, held, held.length - count, count);
      lastByteSeconds = seconds;
    }
    boolean stalled = seconds - lastByteSeconds > STALL_SECONDS;
    if (held.length > 0 && (count > 0 || stalled)) {
      held = Arrays.copyOfRange(held, hunt(stalled), held.length);
    }
  }

  /** Returns how many bytes are done with. */
  private int hunt(boolean stalled) {
    int at = 0;
    while (at + PacketHeader.BYTES <= held.length) {
      int length = PacketHeader.startsAt(held, at) ? PacketHeader.lengthAt(held, at) : 0;
      int end = at + PacketHeader.BYTES + length;
      boolean plausible = length > 0 && length <= Packet.MAX_LENGTH;
      if (plausible && end > held.length && !stalled) {
        break;
      }
      boolean taken =
          plausible && end <= held.length && taker.test(Arrays.copyOfRange(held, at, end));
      at = taken ? end : at + 1;
    }
    return at;
  }
}
