package org.pmrstack.chip.sicomm;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.wire.PacketHeader;

/**
 * Cuts one sender's bytes in a log into packets and what lies between them. Unlike a live link, a
 * log shows what comes next, so a packet that is too short does not swallow its successor.
 */
final class LogCutter {
  /**
   * A would-be packet, or stray bytes.
   *
   * @param order the index of the chunk in which it starts
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  record Piece(int order, Place place, Optional<Side> sender, byte[] bytes) {}

  private final List<LinkLog.Chunk> chunks;
  private final Optional<Side> sender;
  private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
  private final NavigableMap<Integer, Integer> chunkAtOffset = new TreeMap<>();

  private LogCutter(List<LinkLog.Chunk> chunks, Optional<Side> sender) {
    this.chunks = chunks;
    this.sender = sender;
  }

  /** The pieces of all senders, in the order in which they start. */
  static List<Piece> cut(LinkLog log) {
    Map<Optional<Side>, LogCutter> cutters = new LinkedHashMap<>();
    List<LinkLog.Chunk> chunks = log.chunks();
    Optional<Side> sender = Optional.empty();
    for (int i = 0; i < chunks.size(); i++) {
      byte[] bytes = chunks.get(i).bytes().toBytes();
      // A long packet wraps onto lines that do not repeat its label.
      if (chunks.get(i).sender().isPresent() || PacketHeader.startsAt(bytes, 0)) {
        sender = chunks.get(i).sender();
      }
      LogCutter cutter = cutters.computeIfAbsent(sender, side -> new LogCutter(chunks, side));
      cutter.chunkAtOffset.put(cutter.stream.size(), i);
      cutter.stream.writeBytes(bytes);
    }
    return cutters.values().stream()
        .flatMap(cutter -> cutter.pieces().stream())
        .sorted(Comparator.comparingInt(Piece::order))
        .toList();
  }

  private List<Piece> pieces() {
    byte[] bytes = stream.toByteArray();
    List<Piece> pieces = new ArrayList<>();
    for (int at = skipIdle(bytes, 0); at < bytes.length; ) {
      int end = PacketHeader.startsAt(bytes, at) ? packetEnd(bytes, at) : nextStart(bytes, at + 1);
      int order = chunkAtOffset.floorEntry(at).getValue();
      Place place = chunks.get(order).place();
      pieces.add(new Piece(order, place, sender, Arrays.copyOfRange(bytes, at, end)));
      at = skipIdle(bytes, end);
    }
    return pieces;
  }

  private int packetEnd(byte[] bytes, int at) {
    int next = nextStart(bytes, at + 1);
    int length = at + PacketHeader.BYTES <= bytes.length ? PacketHeader.lengthAt(bytes, at) : 0;
    int end = at + PacketHeader.BYTES + length;
    if (length == 0 || length > Packet.MAX_LENGTH || end > bytes.length) {
      return next;
    }
    if (next < end) {
      int after = skipIdle(bytes, end);
      boolean startIsData =
          !chunkAtOffset.containsKey(next)
              && (after == bytes.length || PacketHeader.startsAt(bytes, after));
      return startIsData ? end : next;
    }
    // A line that holds one packet and one byte more was miscounted, unless that byte is the pad.
    Integer nextChunk = chunkAtOffset.higherKey(at);
    int lineEnd = nextChunk == null ? bytes.length : nextChunk;
    boolean wholeLine = chunkAtOffset.containsKey(at) && isText() && next >= lineEnd;
    return wholeLine && lineEnd == end + 1 ? lineEnd : end;
  }

  private boolean isText() {
    return chunks.get(0).place().line().isPresent();
  }

  private static int nextStart(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length
        && !PacketHeader.startsAt(bytes, at)
        && !Firmware.commandAt(bytes, at)) {
      at++;
    }
    return at;
  }

  /** Pads, and the dummy bytes that an SPI bus carries while the other side talks. */
  private static int skipIdle(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && (bytes[at] == 0 || bytes[at] == -1)) {
      at++;
    }
    return at;
  }
}
