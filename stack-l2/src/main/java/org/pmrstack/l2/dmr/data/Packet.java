package org.pmrstack.l2.dmr.data;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader.First;
import org.pmrstack.l2.dmr.data.DataHeader.Proprietary;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A header and the data of its blocks (TS 102 361-1 clause 8). {@link Segmenter} makes packets, and
 * {@link Reassembler} finds them again.
 *
 * @param header as sent on the first try
 * @param second a maker's header, if one follows the first
 * @param data without padding or CRC
 */
public record Packet(First header, Optional<Proprietary> second, Rate rate, Bits data)
    implements Pdu {
  private static final int FULL_MESSAGE_BIT = 64;
  private static final int SHORT_DATA_FULL_MESSAGE_BIT = 71;

  /** Checks that the data, the padding and the CRC fill the header's blocks. */
  public Packet {
    int room = dataBits(header, second, rate);
    checkArgument(
        data.length() == room, "the header announces %s bits, not %s", room, data.length());
  }

  /** What the bursts of a first try carry: the headers, then the blocks. */
  public List<Payload> toPayloads() {
    return withHeaders(header, blocks());
  }

  /** A selective retry of a confirmed packet: only the blocks with these serial numbers. */
  public List<Payload> retry(Set<Integer> serials) {
    checkState(header.confirmed(), "only a confirmed packet is sent again");
    List<Payload> again =
        blocks().stream().filter(block -> serials.contains(Rate.serialOf(block))).toList();
    int count = again.size() + (second.isPresent() ? 1 : 0);
    return withHeaders(retryHeader(header, count), again);
  }

  /** Whether a maker's header says that the data is encrypted. */
  public boolean encrypted() {
    return second.filter(Proprietary::encrypted).isPresent();
  }

  /** The serial numbers that a selective acknowledgement asks for again; none for other packets. */
  public Set<Integer> missingBlocks() {
    Set<Integer> missing = new TreeSet<>();
    if (header instanceof DataHeader.Response response
        && response.verdict() == DataHeader.Verdict.SELECTIVE_ACK) {
      // The flags of each octet run from its low bit.
      IntStream.range(0, Math.min(Segmenter.MAX_BLOCKS, data.length()))
          .filter(i -> data.bit(i ^ 7) == 0)
          .forEach(missing::add);
    }
    return missing;
  }

  @Override
  public String type() {
    return header instanceof DataHeader.Response ? "response_packet" : "data_packet";
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields(Parties.of(header).fields()).put("sap", header.sap());
    if (HeaderNames.SAPS.containsKey(header.sap())) {
      fields.put("sap_name", HeaderNames.SAPS.get(header.sap()));
    }
    if (header instanceof DataHeader.Response response) {
      return fields
          .putName("verdict", response.verdict())
          .put("status", response.status())
          .put("missing_blocks", List.copyOf(missingBlocks()))
          .build();
    }
    return fields
        .put("confirmed", header.confirmed())
        .putName("rate", rate)
        .put("octets", (data.length() + 7) / 8)
        .putAll(second.map(Proprietary::encryption).orElse(Map.of()))
        .build();
  }

  @Override
  public Bits toBits() {
    return data;
  }

  /** The header of a retry with so many bursts: it differs in that count and in one flag. */
  static First retryHeader(First header, int count) {
    Bits bits = header.toBits();
    Bits changed =
        header instanceof DataHeader.Confirmed
            ? replace(bits, FULL_MESSAGE_BIT, Bits.of(count, 8))
            : replace(
                replace(replace(bits, 2, Bits.of(count >> 4, 2)), 12, Bits.of(count, 4)),
                SHORT_DATA_FULL_MESSAGE_BIT,
                Bits.zeros(1));
    return (First) DataHeader.decode(changed);
  }

  static int blockCount(First header, Optional<Proprietary> second) {
    return header.blocksToFollow() - (second.isPresent() ? 1 : 0);
  }

  /** The user's bits that a header announces; negative if it contradicts itself. */
  static int dataBits(First header, Optional<Proprietary> second, Rate rate) {
    int blocks = blockCount(header, second);
    return blocks == 0
        ? 0
        : 8 * blocks * rate.blockOctets(header.confirmed())
            - crcOf(header).bits()
            - header.padBits();
  }

  /** Whether the joined blocks, padding and all, end with the right CRC. */
  boolean isCheckedBy(Bits blocks) {
    int end = blocks.length() - crcOf(header).bits();
    int sent = blocks.getInt(end, crcOf(header).bits());
    Bits padded = blocks.slice(0, end);
    if (!isMnis()) {
      return sent == crcOf(header).compute(padded);
    }
    // Real packets leave out their one pad octet: either all padding, or an odd last octet.
    return sent == mnisCrc(data) || sent == mnisCrc(padded.slice(0, end - 8));
  }

  private List<Payload> blocks() {
    int count = blockCount(header, second);
    if (count == 0) {
      return List.of();
    }
    int pad = header.padBits();
    Bits ones = Bits.fromBinary("1".repeat(pad));
    Bits padded = Bits.concat(data, header instanceof DataHeader.Udt ? ones : Bits.zeros(pad));
    Bits all =
        isMnis() ? Bits.concat(padded, Bits.of(mnisCrc(data), 32)) : crcOf(header).append(padded);
    if (!header.confirmed()) {
      return Payload.split(rate.dataType(), all);
    }
    int size = all.length() / count;
    return IntStream.range(0, count)
        .mapToObj(i -> rate.confirmedBlock(i, all.slice(i * size, (i + 1) * size)))
        .toList();
  }

  private List<Payload> withHeaders(First first, List<Payload> blocks) {
    ImmutableList.Builder<Payload> all = ImmutableList.<Payload>builder().add(first.toPayload());
    second.ifPresent(proprietary -> all.add(proprietary.toPayload()));
    return all.addAll(blocks).build();
  }

  private boolean isMnis() {
    return second.isPresent() && second.get().isMnis();
  }

  /** It starts at octet 3 of the second header. */
  private int mnisCrc(Bits blocks) {
    Bits covered = Bits.concat(second.orElseThrow().data().slice(8, 64), blocks);
    return DmrCodes.CRC_32.compute(covered.padTo(covered.length() + 15 & ~15));
  }

  private static Crc crcOf(First header) {
    return header instanceof DataHeader.Udt ? DmrCodes.CRC_CCITT : DmrCodes.CRC_32;
  }

  private static Bits replace(Bits bits, int from, Bits field) {
    return Bits.concat(
        bits.slice(0, from), field, bits.slice(from + field.length(), bits.length()));
  }
}
