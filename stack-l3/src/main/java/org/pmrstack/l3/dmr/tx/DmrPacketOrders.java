package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Lip;
import org.pmrstack.l2.dmr.app.Ars;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.Lrrp;
import org.pmrstack.l2.dmr.app.Mnis;
import org.pmrstack.l2.dmr.app.TextControl;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.app.UdtData;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.tx.Attempts;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.phy.Bits;

/** Makes DMR's packets, and the messages that travel in them, from their JSON. */
final class DmrPacketOrders {
  private static final int RESPONSE_BLOCK_BITS = 96;

  /** A message of which only the packet's data is at hand. {@link DmrPackets} finds its header. */
  private record PacketMeaning(String type, Map<String, Object> fields, Bits toBits)
      implements Pdu {}

  private DmrPacketOrders() {}

  static BuiltPdu build(PduOrder order) {
    Given given = order.given();
    Bits payload = order.payload();
    if (order.type().equals("data_packet")) {
      return BuiltPdu.of(packet(order));
    } else if (order.type().equals("response_packet")) {
      return BuiltPdu.of(response(order));
    } else if (payload != null) {
      return BuiltPdu.of(new PacketMeaning(order.type(), Map.copyOf(given.fields()), payload));
    }
    Pdu content = content(order);
    Packet packet = carrying(order, content);
    Delivery read =
        Delivery.of(packet, packet.data())
            .filter(each -> each.type().equals(order.type()))
            .orElseThrow(order::mismatch);
    order.require(read.fields());
    return new BuiltPdu(read, packet.data());
  }

  private static Packet packet(PduOrder order) {
    Given given = order.given();
    Parties to = DmrPackets.partiesOf(given);
    Bits data = order.data();
    Rate rate = given.choice("rate", Rate.HALF);
    boolean confirmed = given.flag("confirmed");
    int sap = given.number("sap", DataHeader.SAP_IP);
    List<Supplier<Packet>> ways = new ArrayList<>();
    if (sap == DataHeader.SAP_UDT) {
      ways.add(() -> Segmenter.udt(to, UdtData.BINARY, false, data));
    } else if (sap != DataHeader.SAP_SHORT_DATA && confirmed) {
      ways.add(
          () -> {
            List<Packet> fragments = Segmenter.confirmed(to, sap, rate, 0, true, data);
            checkArgument(fragments.size() == 1, "the data is too long for one packet");
            return fragments.get(0);
          });
    } else if (sap != DataHeader.SAP_SHORT_DATA) {
      ways.add(() -> Segmenter.unconfirmed(to, sap, rate, data));
    }
    ways.add(() -> Segmenter.rawShortData(to, 0, 0, confirmed, rate, data));
    return Attempts.first(ways);
  }

  private static Packet response(PduOrder order) {
    Given given = order.given();
    Bits flags = order.data();
    DataHeader.Response header =
        new DataHeader.Response(
            given.number("sap", DataHeader.SAP_IP),
            given.number("target"),
            given.number("source"),
            (flags.length() + RESPONSE_BLOCK_BITS - 1) / RESPONSE_BLOCK_BITS,
            given.choice("verdict", DataHeader.Verdict.SELECTIVE_ACK),
            given.number("status", 0));
    return new Packet(header, Optional.empty(), Rate.HALF, flags);
  }

  private static Pdu content(PduOrder order) {
    Given given = order.given();
    return switch (order.type()) {
      case "text_message" -> {
        TextMessage text =
            new TextMessage(
                given.choice("format", TextMessage.Format.MOTOROLA), given.text("text"));
        yield new TextMessage(
            text.format(),
            text.text(),
            given.number("sequence", text.sequence()),
            given.flag("ack_wanted"));
      }
      case "text_ack" -> new TextControl.Ack(given.number("sequence"));
      case "text_service_available" ->
          new TextControl.ServiceAvailable(given.number("capability", 0));
      case "text_service_ack" -> new TextControl.ServiceAck();
      case "lrrp" -> lrrp(given);
      case "lip" -> {
        LinkControl.GpsInfo at =
            LinkControl.GpsInfo.ofDegrees(given.decimal("latitude"), given.decimal("longitude"), 0);
        yield new Lip(
            given.number("age", 0),
            at.longitudeSteps(),
            at.latitudeSteps(),
            given.has("unread") ? given.bits("unread").slice(0, 23) : Bits.zeros(23));
      }
      case "ars" -> ars(given);
      case "udp_datagram" -> new PacketMeaning(order.type(), Map.of(), given.bits("data"));
      case "mnis" ->
          new Mnis(given.number("application"), given.number("number", 0), given.bits("data"));
      case "udt_data" -> {
        int format = given.number("format", UdtData.BINARY);
        yield format == UdtData.BINARY
            ? UdtData.binary(order.data())
            : new UdtData(format, order.data());
      }
      default -> throw order.unknown("DMR");
    };
  }

  private static Pdu lrrp(Given given) {
    int id =
        given.has("request_id") && given.fields().get("request_id") instanceof String
            ? given.bits("request_id").padTo(32).getInt(0, 32)
            : given.number("request_id", 0);
    if (given.has("latitude")) {
      boolean triggered = given.has("kind") && given.text("kind").equals("triggered_report");
      return Lrrp.report(id, triggered, given.decimal("latitude"), given.decimal("longitude"));
    }
    return given.has("interval_seconds")
        ? Lrrp.triggeredRequest(id, given.number("interval_seconds"))
        : Lrrp.immediateRequest(id);
  }

  private static Pdu ars(Given given) {
    return switch (given.text("kind")) {
      case "deregister" -> Ars.deregister();
      case "query" -> Ars.query();
      case "answer" -> Ars.accept(given.number("refresh_minutes", 0) / 30);
      default -> Ars.register(given.number("source"), given.flag("refresh"));
    };
  }

  private static Packet carrying(PduOrder order, Pdu content) {
    Given given = order.given();
    Parties to = DmrPackets.partiesOf(given);
    if (given.has("application") && !(content instanceof Mnis)) {
      return new Mnis(given.number("application"), given.number("number", 0), content.toBits())
          .toPacket(to);
    }
    int port =
        switch (order.type()) {
          case "text_ack", "text_service_available", "text_service_ack" -> Udp.TMS_PORT;
          case "lrrp" -> Udp.LRRP_PORT;
          case "lip" -> Udp.LIP_PORT;
          case "ars" -> Udp.ARS_PORT;
          case "udp_datagram" -> given.number("target_port");
          default -> -1;
        };
    if (port < 0) {
      return DmrPackets.carrying(to, content);
    }
    Udp usual = Udp.between(to, port, 0, content.toBits());
    return DmrPackets.carrying(
        to,
        new Udp(
            ip(given, "source_ip", usual.sourceIp()),
            ip(given, "target_ip", usual.targetIp()),
            0,
            usual.timeToLive(),
            given.number("source_port", port),
            port,
            usual.data()));
  }

  private static int ip(Given given, String key, int usual) {
    return given.has(key)
        ? InetAddresses.coerceToInteger(InetAddresses.forString(given.text(key)))
        : usual;
  }
}
