package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.Mnis;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.app.UdtData;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.Attempts;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.phy.Bits;

/**
 * Finds the packet for a message that travels in one. A text or a location report has only the
 * packet's data as its payload, so its header is the one under which the data means the same again.
 */
final class DmrPackets {
  private static final int DEFINED_FORMATS = 64;
  private static final int UDT_FORMATS = 16;
  private static final int OCTET_VALUES = 256;

  private DmrPackets() {}

  /**
   * The packet of a message that comes without a header.
   *
   * @param direct makes the packet fit for its sender
   */
  static Packet of(Message message, UnaryOperator<Packet> direct) {
    if (message.pdu() instanceof Packet packet) {
      return packet;
    }
    Map<String, Object> fields = message.fields();
    checkArgument(
        fields.get("source") instanceof Number && fields.get("target") instanceof Number,
        "DMR has no message '%s', or it needs a source and a target",
        message.pdu().type());
    Parties parties = partiesOf(Given.of(fields));
    return direct.apply(
        candidates(parties, message)
            .flatMap(make -> Attempts.of(make).stream())
            .filter(packet -> means(packet, message.pdu(), true))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "no DMR packet reads as this "
                            + message.pdu().type()
                            + "; check its type, or leave out the payload or the fields")));
  }

  /** The packet that a header starts, if a message is its data or its meaning. */
  static Optional<Packet> under(
      DataHeader.First header, Optional<DataHeader.Proprietary> second, Message body) {
    Packet given = body.pdu() instanceof Packet packet ? packet : null;
    if (given != null && !Parties.of(given.header()).equals(Parties.of(header))) {
      return Optional.empty();
    }
    return Stream.concat(Stream.ofNullable(given).map(Packet::rate), Stream.of(Rate.values()))
        .flatMap(
            rate -> Attempts.of(() -> new Packet(header, second, rate, body.payload())).stream())
        .filter(packet -> given != null || means(packet, body.pdu(), false))
        .findFirst();
  }

  /** Whether a message is what a packet means, with any fragments that came before it. */
  static boolean isMeaningOf(Packet packet, Message message) {
    Bits all = message.payload();
    int before = all.length() - packet.data().length();
    return !(message.pdu() instanceof Packet)
        && before >= 0
        && all.slice(before, all.length()).equals(packet.data())
        && Given.of(message.fields()).agreeWith(Parties.of(packet.header()).fields());
  }

  private static boolean means(Packet packet, Pdu meaning, boolean byFields) {
    return Delivery.of(packet, packet.data())
        .filter(read -> read.type().equals(meaning.type()))
        .filter(read -> !byFields || Given.of(meaning.fields()).agreeWith(read.fields()))
        .isPresent();
  }

  private static Stream<Supplier<Packet>> candidates(Parties to, Message message) {
    Bits data = message.payload();
    List<Supplier<Packet>> makers = new ArrayList<>();
    if (message.pdu() instanceof Delivery delivery) {
      makers.add(() -> carrying(to, delivery.content()));
      delivery.carrier().ifPresent(carrier -> makers.add(0, () -> carrying(to, carrier)));
    }
    for (int sap : List.of(DataHeader.SAP_IP, DataHeader.SAP_COMPRESSED_UDP)) {
      makers.add(() -> Segmenter.unconfirmed(to, sap, Rate.HALF, data));
    }
    IntStream.range(0, DEFINED_FORMATS)
        .forEach(
            format ->
                makers.add(() -> Segmenter.definedShortData(to, format, false, Rate.HALF, data)));
    IntStream.range(0, UDT_FORMATS)
        .forEach(format -> makers.add(() -> Segmenter.udt(to, format, false, data)));
    Given given = Given.of(message.fields());
    if (given.has("application")) {
      // MNIS has three octets in its header: for LRRP the type, the length and the first token.
      int start = given.number("message_type", 0) << 16 | (data.length() / 8 + 1) << 8;
      IntStream.range(0, OCTET_VALUES)
          .forEach(
              token ->
                  makers.add(
                      () ->
                          new Mnis(
                                  given.number("application"),
                                  given.number("number", 0),
                                  given.has("data")
                                      ? given.bits("data")
                                      : Bits.concat(Bits.of(start | token, 24), data))
                              .toPacket(to)));
    }
    return makers.stream();
  }

  static Parties partiesOf(Given given) {
    return new Parties(given.number("source"), given.number("target"), given.flag("group"));
  }

  /** The packet for a datagram, a text, or the like. */
  static Packet carrying(Parties to, Pdu content) {
    if (content instanceof TextMessage text) {
      return text.toPacket(to);
    } else if (content instanceof UdtData udt) {
      return udt.toPacket(to, false);
    } else if (content instanceof Mnis mnis) {
      return mnis.toPacket(to);
    }
    checkArgument(content instanceof Udp, "%s needs a datagram around it", content.type());
    return Segmenter.unconfirmed(to, DataHeader.SAP_IP, Rate.HALF, content.toBits());
  }
}
