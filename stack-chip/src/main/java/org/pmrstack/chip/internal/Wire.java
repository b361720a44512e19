package org.pmrstack.chip.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.phy.Bits;

/** One direction of an emulator's link, with its faults. */
public final class Wire {
  /** What nobody reads is lost, as it is from a full FIFO. */
  private static final int MAX_HELD_BITS = 8 << 16;

  private record Sent(Bits bytes, double arrival) {}

  private final Deque<Sent> underWay = new ArrayDeque<>();
  private int heldBits;
  private LinkFaults faults = LinkFaults.NONE;
  private SplittableRandom random = new SplittableRandom(0);

  public void setFaults(LinkFaults given, SplittableRandom chance) {
    faults = given;
    random = chance;
  }

  public void send(byte[] bytes, double seconds) {
    Bits bits = Bits.fromBytes(bytes);
    double luck = random.nextDouble();
    if (bytes.length > 0 && luck >= faults.dropRate() && heldBits < MAX_HELD_BITS) {
      boolean corrupt = luck < faults.dropRate() + faults.corruptRate();
      Bits sent = corrupt ? bits.flip(random.nextInt(bits.length())) : bits;
      underWay.add(new Sent(sent, seconds + faults.delaySeconds()));
      heldBits += bits.length();
    }
  }

  public boolean hasArrived(double seconds) {
    return !underWay.isEmpty() && underWay.getFirst().arrival() <= seconds;
  }

  /** Takes what has arrived and fits, and returns the number of bytes. */
  public int take(byte[] into, double seconds) {
    int count = 0;
    while (count < into.length && hasArrived(seconds)) {
      count += takeFirst(into, count);
    }
    return count;
  }

  /** The same for no more than one packet, as a datagram carries. */
  public int takePacket(byte[] into, double seconds) {
    return hasArrived(seconds) ? takeFirst(into, 0) : 0;
  }

  private int takeFirst(byte[] into, int offset) {
    Sent first = underWay.remove();
    byte[] bytes = first.bytes().toBytes();
    int part = Math.min(bytes.length, into.length - offset);
    System.arraycopy(bytes, 0, into, offset, part);
    if (part < bytes.length) {
      underWay.push(new Sent(first.bytes().slice(8 * part, 8 * bytes.length), first.arrival()));
    }
    heldBits -= 8 * part;
    return part;
  }
}
