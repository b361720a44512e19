package org.pmrstack.io.dmrd;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.pmrstack.l2.dmr.DataType;

/**
 * The packets of one stream, from however many copies of it: each once, and in order. A packet's
 * index is its sequence number, counted on past 255.
 */
final class PacketStream {
  /** How many packets, and for how long, may wait for one before them. */
  private static final int MAX_WAITING = 4;

  private static final double MAX_WAIT_SECONDS = 0.25;

  /** Half the range of sequence numbers. */
  private static final int KEPT = 128;

  /** A repeat over the same path comes this soon. Later, it is the same call made again. */
  private static final double REPEAT_SECONDS = 1.5;

  private static final int REPEAT_PACKETS = 4;

  /** A relay that draws its own stream ID passes a burst on within this time. */
  private static final double RELAY_SECONDS = 0.5;

  private final DmrdPacket first;
  private final Taker taker;
  private final NavigableMap<Long, Arrival> seen = new TreeMap<>();
  private final NavigableMap<Long, Arrival> waiting = new TreeMap<>();
  private long next;
  private double lastSeconds;

  /** A packet, and the time at which it came. */
  record Arrival(DmrdPacket packet, double seconds) {}

  /** Takes packets in order, each with the number that were lost just before it. */
  interface Taker {
    void take(PacketStream stream, Arrival arrival, long lost);
  }

  PacketStream(DmrdPacket first, Taker taker) {
    this.first = first;
    this.taker = taker;
    next = first.sequence();
  }

  DmrdPacket first() {
    return first;
  }

  double lastSeconds() {
    return lastSeconds;
  }

  /**
   * If a packet that opens another path is a copy from this stream, what to add to that path's
   * sequence numbers. A relay may change the repeater, the slot, the numbering and the stream ID.
   */
  OptionalLong offsetOfCopy(Arrival arrival) {
    DmrdPacket packet = arrival.packet;
    boolean elsewhere = packet.repeater() != first.repeater();
    if (packet.source() != first.source() || (!elsewhere && packet.slot() != first.slot())) {
      return OptionalLong.empty();
    }
    boolean sameId = packet.stream() == first.stream();
    // One repeater draws a new ID for every control block, and may well send the same one twice.
    if (sameId || elsewhere || packet.is(DataType.VOICE_LC_HEADER)) {
      for (Map.Entry<Long, Arrival> entry : seen.entrySet()) {
        Arrival own = entry.getValue();
        if (own.packet.burst().equals(packet.burst())
            && (sameId || arrival.seconds - own.seconds < RELAY_SECONDS)) {
          return OptionalLong.of(sameId && isSeen(packet) ? 0 : entry.getKey() - packet.sequence());
        }
      }
    }
    return sameId ? OptionalLong.of(0) : OptionalLong.empty();
  }

  /**
   * Takes a packet.
   *
   * @param relayed whether it came over another path than the stream's first
   * @param timed whether its time is a clock's, or only counted in bursts
   */
  void accept(Arrival arrival, long offset, boolean relayed, boolean timed) {
    lastSeconds = arrival.seconds;
    long index = indexOf(arrival.packet, offset);
    Arrival earlier = seen.get(index);
    if (earlier != null && !relayed) {
      boolean soon =
          timed
              ? arrival.seconds - earlier.seconds < REPEAT_SECONDS
              : next - index <= REPEAT_PACKETS;
      boolean copy = earlier.packet.repeater() != arrival.packet.repeater();
      if (!copy && !(soon && earlier.packet.burst().equals(arrival.packet.burst()))) {
        restartAt(index);
      }
    } else if (!relayed && index < next - 8 * MAX_WAITING) {
      restartAt(index);
    }
    if (seen.putIfAbsent(index, arrival) == null && index >= next) {
      waiting.put(index, arrival);
    }
    seen.headMap(next - KEPT).clear();
    advanceTo(arrival.seconds);
  }

  /** Hands on the packets that are next, or have waited long enough for those that are not. */
  void advanceTo(double seconds) {
    while (!waiting.isEmpty()
        && (waiting.firstKey() == next
            || waiting.size() > MAX_WAITING
            || seconds - waiting.firstEntry().getValue().seconds > MAX_WAIT_SECONDS)) {
      Map.Entry<Long, Arrival> entry = waiting.pollFirstEntry();
      long lost = entry.getKey() - next;
      next = entry.getKey() + 1;
      taker.take(this, entry.getValue(), lost);
    }
  }

  void drain() {
    advanceTo(Double.POSITIVE_INFINITY);
  }

  /** The sender numbers its packets afresh, or not at all. */
  private void restartAt(long index) {
    drain();
    seen.clear();
    next = index;
  }

  private boolean isSeen(DmrdPacket packet) {
    Arrival own = seen.get(indexOf(packet, 0));
    return own != null && own.packet.burst().equals(packet.burst());
  }

  /** The index nearest to the next one that has this packet's sequence number. */
  private long indexOf(DmrdPacket packet, long offset) {
    return next + (byte) (packet.sequence() + offset - next);
  }
}
