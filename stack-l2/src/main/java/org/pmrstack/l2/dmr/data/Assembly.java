package org.pmrstack.l2.dmr.data;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader.First;
import org.pmrstack.l2.dmr.data.DataHeader.Proprietary;
import org.pmrstack.phy.Bits;

/** The blocks of one packet, over all its tries. */
final class Assembly {
  private final First header;
  private final Map<Integer, Bits> blocks = new HashMap<>();

  /** The serial numbers received since the last header. */
  private final Set<Integer> fresh = new HashSet<>();

  private Optional<Proprietary> second = Optional.empty();
  private Rate rate = Rate.HALF;

  /** What the blocks make. The packet is absent if the header's lengths contradict each other. */
  record Joined(Optional<Packet> packet, boolean crcPassed) {}

  Assembly(First header) {
    this.header = header;
  }

  First header() {
    return header;
  }

  /** Whether a header starts another try of this packet. */
  boolean isResumedBy(First next) {
    return next.confirmed()
        && header.confirmed()
        && (next.equals(header) || next.equals(Packet.retryHeader(header, next.blocksToFollow())));
  }

  void startTry() {
    fresh.clear();
  }

  void add(Proprietary proprietary) {
    if (header.sap() == DataHeader.SAP_PROPRIETARY) {
      second = Optional.of(proprietary);
    }
  }

  /** Returns whether the block was news. */
  boolean add(Rate itsRate, Payload block) {
    if (header.confirmed() && !itsRate.confirms(block)) {
      return false;
    }
    int serial = header.confirmed() ? Rate.serialOf(block) : blocks.size();
    if (serial >= count()) {
      return false;
    }
    if (itsRate != rate) {
      rate = itsRate;
      blocks.clear();
    }
    Bits data = header.confirmed() ? Rate.dataOf(block) : block.bits();
    Bits before = blocks.put(serial, data);
    fresh.add(serial);
    if (before != null && !before.equals(data)) {
      // This is another packet under the same header.
      blocks.keySet().retainAll(fresh);
    }
    return !data.equals(before);
  }

  boolean isWhole() {
    return IntStream.range(0, count()).allMatch(blocks::containsKey);
  }

  Set<Integer> missing() {
    return IntStream.range(0, count())
        .filter(serial -> !blocks.containsKey(serial))
        .boxed()
        .collect(Collectors.toSet());
  }

  void forgetBlocks() {
    blocks.clear();
  }

  Joined join() {
    int length = Packet.dataBits(header, second, rate);
    if (length < 0) {
      return new Joined(Optional.empty(), false);
    }
    Bits all = Bits.concat(IntStream.range(0, count()).mapToObj(blocks::get).toList());
    Packet packet = new Packet(header, second, rate, all.slice(0, length));
    return new Joined(Optional.of(packet), count() == 0 || packet.isCheckedBy(all));
  }

  private int count() {
    return Packet.blockCount(header, second);
  }
}
