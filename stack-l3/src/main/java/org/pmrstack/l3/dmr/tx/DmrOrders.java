package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.csbk.AbsoluteChannel;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.tx.Attempts;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.phy.Bits;

/** Makes DMR's messages from their JSON. */
final class DmrOrders {
  private static final int FID_AT = 8;
  private static final int MAX_NEIGHBOURS = 6;
  private static final int LAST_BLOCK_BITS = 79;
  private static final int MIDDLE_BLOCK_BITS = 95;

  private static final List<Layout<?>> LAYOUTS =
      ImmutableList.<Layout<?>>builder()
          .addAll(LinkControl.layouts())
          .addAll(ShortLc.layouts())
          .addAll(PduOrder.layoutsIn(DataHeader.class))
          .add(Layout.declaredIn(ReverseChannel.class))
          .build();

  private DmrOrders() {}

  static BuiltPdu build(PduOrder order) {
    return switch (order.type()) {
      case "talker_alias" -> BuiltPdu.of(alias(order));
      case "pi_header" -> singleBlock(order, DataType.PI_HEADER);
      case "usbd" -> singleBlock(order, DataType.USBD);
      case "transmit_interrupt", "embedded_key" -> singleBurst(order);
      case "capacity_plus_status" -> channelStatus(order);
      case "capacity_plus_neighbours" -> neighbours(order);
      case "mbc" -> multiBlock(order, "csbk");
      default -> {
        if (Csbk.layouts().stream().anyMatch(layout -> layout.type().equals(order.type()))) {
          yield isMultiBlock(order) ? multiBlock(order, order.type()) : block(order);
        }
        yield order.byLayout(LAYOUTS).orElseGet(() -> DmrPacketOrders.build(order));
      }
    };
  }

  private static Pdu alias(PduOrder order) {
    TalkerAlias narrowest = TalkerAlias.of(order.text("alias"));
    return new TalkerAlias(order.given().choice("format", narrowest.format()), narrowest.alias());
  }

  private static BuiltPdu singleBlock(PduOrder order, DataType type) {
    return order.read(
        type.infoBits(),
        () -> Bits.zeros(type.infoBits()),
        bits -> Optional.of(new SingleBlock(type, bits)));
  }

  /** There are so few words that each can be asked for its fields. */
  private static BuiltPdu singleBurst(PduOrder order) {
    int length = SingleBurst.transmitInterrupt(0).toBits().length();
    Function<Bits, Optional<? extends Pdu>> reader =
        bits -> Attempts.of(() -> new SingleBurst(bits.getInt(0, length)));
    return order.read(
        length,
        () ->
            IntStream.range(0, 1 << length)
                .mapToObj(word -> Bits.of(word, length))
                .filter(
                    bits ->
                        reader
                            .apply(bits)
                            .filter(
                                pdu ->
                                    pdu.type().equals(order.type())
                                        && order.given().agreeWith(pdu.fields()))
                            .isPresent())
                .findFirst()
                .orElseThrow(order::mismatch),
        reader);
  }

  /** Hytera sends the standard's blocks under its own feature set. */
  private static BuiltPdu block(PduOrder order) {
    return Attempts.first(
        List.of(
            () -> order.byLayout(Csbk.layouts()).orElseThrow(),
            () ->
                order.read(
                    Csbk.BITS,
                    () -> {
                      Bits bits =
                          order
                              .without("fid", "fid_name")
                              .byLayout(Csbk.layouts())
                              .orElseThrow()
                              .payload();
                      return bits.xor(
                          Bits.of(order.given().number("fid"), FID_AT + 8).padTo(Csbk.BITS));
                    },
                    bits -> Optional.of(Csbk.decode(bits, true)))));
  }

  private static boolean isMultiBlock(PduOrder order) {
    Bits payload = order.payload();
    return payload != null
        ? payload.length() >= 2 * Csbk.BITS
        : order.given().has("appended") || order.given().has("transmit_hz");
  }

  private static BuiltPdu multiBlock(PduOrder order, String headerType) {
    Bits payload = order.payload();
    if (payload != null) {
      Mbc.Assembler assembler = new Mbc.Assembler();
      checkArgument(payload.length() >= 2 * Csbk.BITS, "an MBC has 20, 32 or 44 octets");
      return DmrArranger.multiBlock(payload).stream()
          .map(block -> assembler.accept(block, true))
          .reduce((earlier, later) -> earlier.isPresent() ? Optional.empty() : later)
          .flatMap(last -> last)
          .map(whole -> new BuiltPdu(whole.message(), payload))
          .orElseThrow(order::mismatch);
    }
    Given given = order.given();
    Map<String, Object> own =
        new HashMap<>(
            given
                .without(
                    "appended",
                    "absolute_channel",
                    "channel_colour_code",
                    "transmit_hz",
                    "receive_hz")
                .fields());
    if (headerType.equals("csbk")) {
      own.put("last_block", true);
    }
    Csbk header = (Csbk) block(new PduOrder(headerType, Given.of(own), null)).pdu();
    if (given.has("transmit_hz") && header instanceof Tier3 standard) {
      AbsoluteChannel channel =
          new AbsoluteChannel(
              given.number("channel_colour_code", 0),
              given.number("absolute_channel", 0),
              given.longNumber("transmit_hz"),
              given.longNumber("receive_hz"));
      return order.checked(BuiltPdu.of(Mbc.of(standard, channel)));
    }
    Bits appended = given.bits("appended");
    int bits =
        appended.length() - Math.floorMod(appended.length() - LAST_BLOCK_BITS, MIDDLE_BLOCK_BITS);
    return order.checked(BuiltPdu.of(new Mbc(header, appended.slice(0, Math.max(0, bits)))));
  }

  private static BuiltPdu neighbours(PduOrder order) {
    Layout<?> layout = Layout.declaredIn(CapacityPlus.Neighbours.class);
    Supplier<Bits> seed =
        () -> {
          List<Given> sites = order.given().objects("neighbours");
          checkArgument(sites.size() <= MAX_NEIGHBOURS, "a block has at most 6 neighbours");
          Bits.Builder list = Bits.builder(8 * MAX_NEIGHBOURS);
          sites.forEach(
              site -> list.append(site.number("site"), 4).append(site.number("rest_lsn", 0), 4));
          Map<String, Object> components = new HashMap<>(order.given().fields());
          components.put("list", list.build().padTo(8 * MAX_NEIGHBOURS));
          components.putIfAbsent("count", sites.size());
          return layout.encodeFields(components);
        };
    return order.read(Csbk.BITS, seed, bits -> layout.decode(bits).map(Pdu.class::cast));
  }

  private static BuiltPdu channelStatus(PduOrder order) {
    Bits payload = order.payload();
    if (payload == null) {
      Given given = order.given();
      return order.checked(
          BuiltPdu.of(
              new CapacityPlus.ChannelStatus(
                  given.number("timeslot", 1) == 2,
                  given.number("rest_lsn"),
                  byLsn(given, "groups"),
                  byLsn(given, "radios"))));
    }
    CapacityPlus.StatusAssembler assembler = new CapacityPlus.StatusAssembler();
    Optional<? extends Pdu> status = Optional.empty();
    checkArgument(payload.length() % Csbk.BITS == 0, "a status is whole blocks of 10 octets");
    for (int at = 0; at < payload.length(); at += Csbk.BITS) {
      Csbk block = Csbk.decode(payload.slice(at, at + Csbk.BITS), true);
      status =
          block instanceof CapacityPlus.StatusSegment segment
              ? assembler.accept(segment)
              : Optional.of(block).filter(CapacityPlus.ChannelStatus.class::isInstance);
    }
    return new BuiltPdu(status.orElseThrow(order::mismatch), payload);
  }

  private static Map<Integer, Integer> byLsn(Given given, String key) {
    Map<Integer, Integer> targets = new HashMap<>();
    given.objects(key).forEach(call -> targets.put(call.number("lsn"), call.number("target")));
    return targets;
  }
}
