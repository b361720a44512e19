package org.pmrstack.l3.nxdn.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.SelectiveCall;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.GpsReport;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.Lich.Content;
import org.pmrstack.l2.nxdn.Lich.RfChannel;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l3.tx.Attempts;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.phy.Bits;

/** Makes the messages of NXDN and the ARIB systems from their JSON. */
final class NxdnOrders {
  private static final int MESSAGE_TYPES = 64;
  private static final int HEAD_BITS = 16;

  /** The sizes of a FACCH1, an inbound and an outbound CAC, and a UDCH. */
  private static final List<Integer> SIZES = List.of(80, 128, 144, 176);

  /** Every way in which a message's bits can be read. */
  private static final List<Function<Bits, NxdnMessage>> READERS = readers();

  private NxdnOrders() {}

  static BuiltPdu nxdn(PduOrder order, UnaryOperator<CallHead> withRate) {
    return switch (order.type()) {
      case "talker_alias" -> BuiltPdu.of(new TalkerAlias(order.text("alias")));
      case "station_id" -> BuiltPdu.of(new StationId(order.text("call_sign")));
      case "data_packet" -> BuiltPdu.of(packet(order, withRate));
      default -> order.byLayout(PduOrder.layoutsIn(Scch.class)).orElseGet(() -> message(order));
    };
  }

  static BuiltPdu t102(PduOrder order) {
    for (T102Message.Kind kind : T102Message.Kind.values()) {
      Bits seed = T102Message.of(kind).toBits();
      if (kind.name().equalsIgnoreCase(order.type())) {
        Bits payload = order.payload();
        int dataBits =
            order.given().has("data")
                ? order.given().bits("data").length()
                : NxdnVoice.FACCH1_BITS - HEAD_BITS;
        int length = payload == null ? HEAD_BITS + dataBits : Math.max(HEAD_BITS, payload.length());
        // The receiver of a channel that is known to be T102 does not need the top bit.
        return order.read(
            length,
            () -> seed.padTo(length),
            bits ->
                T102Message.decode(bits.bit(0) == 0 ? bits.flip(0) : bits)
                    .filter(read -> read.kind() == kind));
      }
    }
    return switch (order.type()) {
      case "talker_alias" -> BuiltPdu.of(new OperatorAlias(order.given().text("alias")));
      case "data" -> BuiltPdu.of(new MakerData(order.data()));
      default ->
          Optional.ofNullable(order.payload())
              .flatMap(
                  bits ->
                      OperatorMessage.decode(bits)
                          .filter(pdu -> pdu.type().equals(order.type()))
                          .map(pdu -> new BuiltPdu(pdu, bits)))
              .or(() -> order.byLayout(PduOrder.layoutsIn(OperatorMessage.class)))
              .orElseThrow(() -> order.unknown("T102"));
    };
  }

  static BuiltPdu dcr(PduOrder order) {
    return switch (order.type()) {
      case "pich" ->
          order.read(
              NxdnVoice.FACCH1_BITS,
              () -> new Pich(order.given().text("call_sign")).toBits(),
              Pich::decode);
      case "data" -> BuiltPdu.of(new MakerData(order.data()));
      default ->
          order
              .byLayout(PduOrder.layoutsIn(DcrSacch.class))
              .or(() -> order.byLayout(PduOrder.layoutsIn(SelectiveCall.class)))
              .orElseThrow(() -> order.unknown("DCR"));
    };
  }

  private static DataPacket packet(PduOrder order, UnaryOperator<CallHead> withRate) {
    Given given = order.given();
    CallHead head =
        withRate.apply(
            CallHead.of(
                given.flag("group") ? CallHead.CallType.CONFERENCE : CallHead.CallType.INDIVIDUAL,
                given.number("source"),
                given.number("target")));
    if (order.payload() == null && given.has("text")) {
      return DataPacket.ofText(head, given.text("text"));
    }
    Cipher.Type method =
        given.choice("cipher", given.flag("encrypted") ? Cipher.Type.SCRAMBLE : Cipher.Type.NONE);
    Cipher cipher = new Cipher(method, given.number("key_id", 0));
    if (order.payload() == null && given.has("latitude")) {
      Position at = new Position(given.decimal("latitude"), given.decimal("longitude"));
      DataPacket report =
          new DataPacket(head, cipher, new GpsReport(at, 0, 0, 0, 0, Optional.empty()).toBits());
      order.require(report.fields());
      return report;
    }
    return new DataPacket(head, cipher, order.data());
  }

  private static BuiltPdu message(PduOrder order) {
    Bits payload = order.payload();
    if (payload != null) {
      checkArgument(payload.length() >= 8, "a message has at least one octet");
      List<NxdnMessage> readings =
          Stream.concat(
                  READERS.stream().map(reader -> reader.apply(payload)),
                  Stream.of(new NxdnMessage.Raw(payload)))
              .filter(pdu -> pdu.type().equals(order.type()))
              .toList();
      return readings.stream()
          .filter(pdu -> Given.same(order.given().fields(), pdu.fieldsIn(payload)))
          .findFirst()
          .or(() -> readings.stream().findFirst())
          .map(pdu -> new BuiltPdu(pdu, payload))
          .or(() -> order.byLayout(NxdnMessage.layouts()))
          .orElseThrow(() -> order.unknown("NXDN"));
    }
    List<Supplier<BuiltPdu>> ways = new ArrayList<>();
    if (NxdnMessage.layouts().stream().anyMatch(layout -> layout.type().equals(order.type()))) {
      ways.add(() -> order.byLayout(NxdnMessage.layouts()).orElseThrow());
    }
    ways.add(() -> bySearch(order));
    return Attempts.first(ways);
  }

  /** For a message of no fixed length, one with a tail, or one of another kind of site. */
  private static BuiltPdu bySearch(PduOrder order) {
    Given given = order.given();
    List<Integer> sizes =
        Stream.concat(
                Stream.of("data", "octets")
                    .filter(given::has)
                    .map(key -> HEAD_BITS + given.bits(key).length()),
                SIZES.stream())
            .toList();
    List<Supplier<BuiltPdu>> ways = new ArrayList<>();
    for (int size : sizes) {
      Set<Object> tried = new HashSet<>();
      for (int type = 1; type < MESSAGE_TYPES; type++) {
        Bits seed = Bits.of(type, 8).padTo(size);
        for (Function<Bits, NxdnMessage> reader : READERS) {
          NxdnMessage blank = reader.apply(seed);
          if (blank.type().equals(order.type()) && tried.add(blank)) {
            ways.add(
                () ->
                    order.read(
                        size,
                        () -> seed,
                        bits ->
                            Optional.of(reader.apply(bits)).filter(blank.getClass()::isInstance)));
          }
        }
      }
    }
    if (ways.isEmpty()) {
      throw order.unknown("NXDN");
    }
    return Attempts.first(ways);
  }

  private static List<Function<Bits, NxdnMessage>> readers() {
    List<Function<Bits, NxdnMessage>> readers = new ArrayList<>();
    for (SiteType site : SiteType.values()) {
      for (boolean outbound : List.of(true, false)) {
        Lich traffic = Lich.of(RfChannel.RDCH, Content.SINGLE, outbound);
        Lich control = Lich.of(RfChannel.RCCH, outbound ? Content.CAC : Content.LONG_CAC, outbound);
        readers.add(bits -> NxdnMessage.decode(bits, traffic, site));
        readers.add(bits -> NxdnMessage.decode(bits, control, site));
      }
    }
    return List.copyOf(readers);
  }
}
