package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Finds the records of a pcap or pcapng file, and reads their times. */
final class PacketCapture {
  /** In place of a record's length: the rest of the input has no records that can be told. */
  static final long UNSTRUCTURED = Long.MAX_VALUE / 2;

  private static final int PCAP_MICROSECONDS = 0xA1B2C3D4;
  private static final int PCAP_NANOSECONDS = 0xA1B23C4D;
  private static final int PCAP_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;
  private static final int SECTION_BLOCK = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MARK = 0x1A2B3C4D;
  private static final int INTERFACE_BLOCK = 1;
  private static final int PACKET_BLOCK = 6;
  private static final int PACKET_BLOCK_HEADER_BYTES = 28;
  private static final int RESOLUTION_OPTION = 9;
  private static final int MAX_RECORD_BYTES = 1 << 24;
  private static final int MAX_INTERFACES = 256;

  private final ByteSource source;

  /** The length of a tick in seconds: pcap's, or that of each interface of pcapng. */
  private final List<Double> ticks = new ArrayList<>();

  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private boolean classic;
  private boolean blocks;
  private OptionalDouble epochSeconds = OptionalDouble.empty();

  /** Reads the file's header, if it has one. */
  PacketCapture(ByteSource source) throws IOException {
    this.source = source;
    ByteBuffer head = source.peek(PCAP_HEADER_BYTES);
    if (head.limit() < PCAP_HEADER_BYTES) {
      return;
    }
    blocks = head.getInt(0) == SECTION_BLOCK;
    for (ByteOrder tried : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      int magic = head.order(tried).getInt(0);
      if ((magic == PCAP_MICROSECONDS || magic == PCAP_NANOSECONDS) && head.getShort(4) == 2) {
        classic = true;
        order = tried;
        ticks.add(magic == PCAP_MICROSECONDS ? 1e-6 : 1e-9);
      }
    }
    source.skip(classic ? PCAP_HEADER_BYTES : 0);
  }

  /** The time of the last record that had one, in seconds from 1970. */
  OptionalDouble epochSeconds() {
    return epochSeconds;
  }

  /** Reads the header of the record that starts here, and gives its length with that header. */
  long nextRecord() throws IOException {
    ByteBuffer head = source.peek(PACKET_BLOCK_HEADER_BYTES).order(order);
    if (head.limit() < PACKET_BLOCK_HEADER_BYTES) {
      return UNSTRUCTURED;
    }
    return classic ? record(head) : blocks ? block(head) : UNSTRUCTURED;
  }

  private long record(ByteBuffer head) {
    int length = head.getInt(8);
    if (length < 0 || length > MAX_RECORD_BYTES) {
      return UNSTRUCTURED;
    }
    epochSeconds = OptionalDouble.of(unsigned(head, 0) + unsigned(head, 4) * ticks.get(0));
    return RECORD_HEADER_BYTES + (long) length;
  }

  private long block(ByteBuffer head) throws IOException {
    if (head.getInt(0) == SECTION_BLOCK) {
      boolean big = head.order(ByteOrder.BIG_ENDIAN).getInt(8) == BYTE_ORDER_MARK;
      order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      ticks.clear();
    }
    int type = head.order(order).getInt(0);
    int length = head.getInt(4);
    if (length < 12 || length > MAX_RECORD_BYTES) {
      return UNSTRUCTURED;
    }
    if (type == PACKET_BLOCK && unsigned(head, 8) < ticks.size()) {
      double count = unsigned(head, 12) * 0x1p32 + unsigned(head, 16);
      epochSeconds = OptionalDouble.of(count * ticks.get(head.getInt(8)));
    } else if (type == INTERFACE_BLOCK && ticks.size() < MAX_INTERFACES) {
      ticks.add(tickOf(source.peek(length).order(order)));
    }
    return length;
  }

  /** A negative power of ten or, with its top bit set, of two. */
  private static double tickOf(ByteBuffer block) {
    for (int at = 16; at + 8 <= block.limit(); ) {
      if (block.getShort(at) == RESOLUTION_OPTION) {
        int power = block.get(at + 4);
        return Math.pow(power < 0 ? 2 : 10, -(power & 0x7F));
      }
      at += 4 + (Short.toUnsignedInt(block.getShort(at + 2)) + 3 & ~3);
    }
    return 1e-6;
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }
}
