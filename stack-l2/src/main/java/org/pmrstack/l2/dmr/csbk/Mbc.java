package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A multi-block control message (TS 102 361-1 clause 7.4): a header and up to three more blocks.
 *
 * @param header the first block, as the CSBK that it would be with its last-block flag set
 * @param data the other blocks without their flags and CRC: 79, 174 or 269 bits
 */
public record Mbc(Csbk header, Bits data) implements Pdu {
  private static final int MIDDLE_BITS = 95;
  private static final int LAST_BITS = 79;
  private static final int MAX_BLOCKS = 3;

  /** Checks the length. */
  public Mbc {
    checkArgument(
        data.length() % MIDDLE_BITS == LAST_BITS && data.length() < MAX_BLOCKS * MIDDLE_BITS,
        "an MBC has 79, 174 or 269 bits after its header, not %s",
        data.length());
  }

  /** A grant, move or announcement that gives its channel's frequencies. */
  public static Mbc of(Tier3 header, AbsoluteChannel channel) {
    return new Mbc(header, channel.encode(header.toBits().getInt(2, 6)));
  }

  /** The frequencies, if this is a Tier III message that gives them. */
  public Optional<AbsoluteChannel> absoluteChannel() {
    Csbk block = header instanceof Csbk.HyteraTier3 hytera ? hytera.block() : header;
    boolean hasChannel =
        block instanceof Tier3.ChannelGrant
            || block instanceof Tier3.Move
            || block instanceof Tier3.Clear
            || block instanceof Announcement;
    return hasChannel && data.length() == LAST_BITS
        ? AbsoluteChannel.decode(data)
        : Optional.empty();
  }

  /** What its bursts carry, in order. */
  public List<Payload> toPayloads() {
    Bits all = toBits();
    List<Payload> payloads = new ArrayList<>();
    payloads.add(Payload.of(DataType.MBC_HEADER, all.slice(0, Csbk.BITS)));
    payloads.addAll(
        Payload.split(
            DataType.MBC_CONTINUATION,
            DmrCodes.CRC_CCITT.append(all.slice(Csbk.BITS, all.length()))));
    return payloads;
  }

  /** That of the header where it is known, and otherwise {@code mbc}. */
  @Override
  public String type() {
    return header instanceof Csbk.Raw ? "mbc" : header.type();
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields(header.fields()).remove("last_block");
    return absoluteChannel()
        .map(
            given ->
                fields
                    .put("absolute_channel", given.channel())
                    .put("channel_colour_code", given.colourCode())
                    .put("transmit_hz", given.transmitHz())
                    .put("receive_hz", given.receiveHz()))
        .orElseGet(() -> fields.put("appended", data))
        .build();
  }

  @Override
  public Bits toBits() {
    Bits.Builder all =
        Bits.builder(4 * 96).append(0, 1).append(header.toBits().slice(1, Csbk.BITS));
    for (int at = 0; at < data.length(); at += MIDDLE_BITS) {
      int end = Math.min(at + MIDDLE_BITS, data.length());
      all.append(end == data.length() ? 1 : 0, 1).append(data.slice(at, end));
    }
    return all.build();
  }

  /**
   * A message whose last block has come.
   *
   * @param bits as received, without the CRCs
   * @param crcPassed whether the CRC over the blocks after the header passed
   */
  public record Assembled(Mbc message, Bits bits, boolean crcPassed) {}

  /** Collects the blocks of one timeslot. */
  public static final class Assembler {
    private final List<Bits> blocks = new ArrayList<>();
    private @Nullable Bits header;

    /** Starts with no message under way. */
    public Assembler() {}

    /** Takes a header whose CRC the caller has judged, or a continuation. */
    public Optional<Assembled> accept(Payload payload, boolean outbound) {
      if (payload.type() == DataType.MBC_HEADER) {
        header = payload.info();
        blocks.clear();
        return Optional.empty();
      }
      Bits first = header;
      if (first == null
          || payload.type() != DataType.MBC_CONTINUATION
          || blocks.size() == MAX_BLOCKS) {
        header = null;
        return Optional.empty();
      }
      blocks.add(payload.bits());
      if (payload.bits().bit(0) == 0) {
        return Optional.empty();
      }
      header = null;
      Bits sent = Bits.concat(blocks);
      Bits rest = sent.slice(0, sent.length() - 16);
      Bits data = Bits.concat(blocks.stream().map(block -> block.slice(1, 96)).toList());
      Csbk typed = Csbk.decode(first.bit(0) == 0 ? first.flip(0) : first, outbound);
      return Optional.of(
          new Assembled(
              new Mbc(typed, data.slice(0, data.length() - 16)),
              Bits.concat(first, rest),
              DmrCodes.CRC_CCITT.verify(sent)));
    }
  }
}
