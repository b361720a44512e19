package org.pmrstack.l2.dmr.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.l2.dmr.data.DataHeader.Verdict;
import org.pmrstack.phy.Bits;

/**
 * Makes packets of a user's data. What does not fit is refused with an {@link
 * IllegalArgumentException} that states the limit.
 */
public final class Segmenter {
  /** The most data in one packet (TS 102 361-1 clause 8.1). */
  public static final int MAX_PACKET_OCTETS = 1500;

  /** The most data in the fragments of one message. */
  public static final int MAX_MESSAGE_OCTETS = 65_535;

  static final int MAX_BLOCKS = 127;
  static final int LAST_FRAGMENT = 8;

  private static final int MAX_SHORT_BLOCKS = 63;
  private static final int CRC_BITS = 32;

  /** The blocks that some data needs, and the bits that it leaves free in them. */
  private record Fit(int blocks, int padBits) {
    static Fit of(Bits data, int blockOctets, int crcBits, int maxBlocks) {
      int blockBits = 8 * blockOctets;
      // Short data is bounded by its blocks alone (TS 102 361-3 clause 6).
      int room = maxBlocks * blockBits - crcBits;
      room = maxBlocks == MAX_SHORT_BLOCKS ? room : Math.min(8 * MAX_PACKET_OCTETS, room);
      checkArgument(
          data.length() <= room,
          "this kind of packet holds %s octets, not %s",
          room / 8,
          (data.length() + 7) / 8);
      int blocks = (data.length() + crcBits + blockBits - 1) / blockBits;
      return new Fit(blocks, blocks * blockBits - crcBits - data.length());
    }

    int padOctets() {
      checkArgument(padBits % 8 == 0, "the data is not whole octets");
      return padBits / 8;
    }
  }

  private Segmenter() {}

  /** A packet that asks for no answer. */
  public static Packet unconfirmed(Parties parties, int sap, Rate rate, Bits data) {
    Fit fit = Fit.of(data, rate.blockOctets(false), CRC_BITS, MAX_BLOCKS);
    return packet(
        new DataHeader.Unconfirmed(
            parties.group(),
            false,
            sap,
            fit.padOctets(),
            parties.target(),
            parties.source(),
            fit.blocks,
            0),
        rate,
        data);
  }

  /** An unconfirmed packet with a maker's second header. */
  public static Packet proprietary(
      Parties parties, DataHeader.Proprietary second, Rate rate, Bits data) {
    Fit fit = Fit.of(data, rate.blockOctets(false), CRC_BITS, MAX_BLOCKS - 1);
    return new Packet(
        new DataHeader.Unconfirmed(
            parties.group(),
            false,
            DataHeader.SAP_PROPRIETARY,
            fit.padOctets(),
            parties.target(),
            parties.source(),
            fit.blocks + 1,
            0),
        Optional.of(second),
        rate,
        data);
  }

  /**
   * A confirmed message, in as few packets as will hold it. Each is sent until it is acknowledged.
   *
   * @param sendSequence the N(S) of the first packet; each further one counts on, modulo 8
   * @param resynchronise whether the first packet asks the receiver to take up its N(S)
   */
  public static List<Packet> confirmed(
      Parties parties, int sap, Rate rate, int sendSequence, boolean resynchronise, Bits data) {
    int most = Math.min(MAX_PACKET_OCTETS, MAX_BLOCKS * rate.blockOctets(true) - CRC_BITS / 8);
    return confirmed(parties, sap, rate, sendSequence, resynchronise, data, most);
  }

  /** The same in fragments of at most so many octets. */
  public static List<Packet> confirmed(
      Parties parties,
      int sap,
      Rate rate,
      int sendSequence,
      boolean resynchronise,
      Bits data,
      int fragmentOctets) {
    checkArgument(
        data.length() <= 8 * MAX_MESSAGE_OCTETS,
        "a message holds 65535 octets, not %s",
        data.length() / 8);
    checkArgument(
        fragmentOctets > 0 && fragmentOctets <= MAX_PACKET_OCTETS,
        "a fragment holds 1 to 1500 octets, not %s",
        fragmentOctets);
    int size = 8 * fragmentOctets;
    int count = Math.max(1, (data.length() + size - 1) / size);
    List<Packet> packets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Bits fragment = data.slice(i * size, Math.min(data.length(), (i + 1) * size));
      Fit fit = Fit.of(fragment, rate.blockOctets(true), CRC_BITS, MAX_BLOCKS);
      int number = fragmentNumber(i) | (i == count - 1 ? LAST_FRAGMENT : 0);
      packets.add(
          packet(
              new DataHeader.Confirmed(
                  parties.group(),
                  true,
                  sap,
                  fit.padOctets(),
                  parties.target(),
                  parties.source(),
                  true,
                  fit.blocks,
                  resynchronise && i == 0,
                  (sendSequence + i) & 7,
                  number),
              rate,
              fragment));
    }
    return List.copyOf(packets);
  }

  /** Short data in one of the formats of clause 9.3.38. */
  public static Packet definedShortData(
      Parties parties, int format, boolean confirmed, Rate rate, Bits data) {
    Fit fit = Fit.of(data, rate.blockOctets(confirmed), CRC_BITS, MAX_SHORT_BLOCKS);
    return packet(
        new DataHeader.DefinedShortData(
            parties.group(),
            confirmed,
            DataHeader.SAP_SHORT_DATA,
            fit.blocks,
            parties.target(),
            parties.source(),
            format,
            confirmed,
            true,
            fit.padBits),
        rate,
        data);
  }

  /** Short data between two ports, 0 to 7. */
  public static Packet rawShortData(
      Parties parties, int sourcePort, int targetPort, boolean confirmed, Rate rate, Bits data) {
    Fit fit = Fit.of(data, rate.blockOctets(confirmed), CRC_BITS, MAX_SHORT_BLOCKS);
    return packet(
        new DataHeader.RawShortData(
            parties.group(),
            confirmed,
            DataHeader.SAP_SHORT_DATA,
            fit.blocks,
            parties.target(),
            parties.source(),
            sourcePort,
            targetPort,
            confirmed,
            true,
            fit.padBits),
        rate,
        data);
  }

  /** A status of ten bits, between the ports 0. */
  public static Packet status(Parties parties, int status, boolean responseRequested) {
    return packet(
        new DataHeader.Status(
            parties.group(),
            responseRequested,
            DataHeader.SAP_SHORT_DATA,
            parties.target(),
            parties.source(),
            0,
            0,
            status),
        Rate.HALF,
        Bits.EMPTY);
  }

  /**
   * Unified data transport of up to 368 bits, which are filled to a whole nibble with ones.
   *
   * @param outbound whether a base station sends it
   */
  public static Packet udt(Parties parties, int format, boolean outbound, Bits data) {
    Bits nibbles = Bits.concat(data, Bits.of(-1, -data.length() & 3));
    Fit fit = Fit.of(nibbles, Rate.HALF.blockOctets(false), 16, 4);
    return packet(
        new DataHeader.Udt(
            parties.group(),
            false,
            DataHeader.SAP_UDT,
            format,
            parties.target(),
            parties.source(),
            fit.padBits / 4,
            fit.blocks - 1,
            false,
            false,
            outbound ? 26 : 27),
        Rate.HALF,
        nibbles);
  }

  /** The answer to a packet with this header, from its target. */
  public static Packet response(DataHeader.First answered, Verdict verdict) {
    checkArgument(verdict != Verdict.SELECTIVE_ACK, "a selective acknowledgement names blocks");
    return response(answered, verdict, Bits.EMPTY, 0);
  }

  /** The answer that asks for the blocks with these serial numbers again (clause 8.2.2.3). */
  public static Packet selectiveAck(DataHeader.First answered, Set<Integer> missing) {
    int blocks =
        answered.blocksToFollow() > 64 || missing.stream().anyMatch(serial -> serial >= 64) ? 2 : 1;
    Bits flags =
        Bits.fromBinary("1".repeat(96 * blocks - CRC_BITS))
            .flip(
                missing.stream()
                    .mapToInt(serial -> Objects.checkIndex(serial, MAX_BLOCKS) ^ 7)
                    .toArray());
    return response(answered, Verdict.SELECTIVE_ACK, flags, blocks);
  }

  /** Only a first fragment is number 0 (table 8.2). */
  static int fragmentNumber(int index) {
    return index == 0 ? 0 : (index - 1) % 7 + 1;
  }

  private static Packet response(
      DataHeader.First answered, Verdict verdict, Bits flags, int blocks) {
    int status = 0;
    if (answered instanceof DataHeader.Confirmed confirmed) {
      status =
          verdict == Verdict.FRAGMENT_OUT_OF_SEQUENCE
              ? confirmed.fragmentSequence() & 7
              : confirmed.sendSequence();
    }
    return packet(
        new DataHeader.Response(
            answered.sap(),
            /* target= */ answered.source(),
            /* source= */ answered.target(),
            blocks,
            verdict,
            status),
        Rate.HALF,
        flags);
  }

  private static Packet packet(DataHeader.First header, Rate rate, Bits data) {
    // Encoding refuses a field that is out of range.
    return new Packet(
        (DataHeader.First) DataHeader.decode(header.toBits()), Optional.empty(), rate, data);
  }
}
