package org.pmrstack.l2.dmr.app;

import java.nio.BufferUnderflowException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Lip;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * What a data message means, and between whom. Its type is that of its content.
 *
 * @param carrier the {@link Udp} datagram or {@link Mnis} message around the content, or the
 *     address before a UDT text, if any
 * @param content such as a {@link TextMessage}, {@link Lrrp} or {@link Ars}; where the application
 *     is not known, the carrier itself
 */
public record Delivery(Parties parties, Optional<Pdu> carrier, Pdu content) implements Pdu {

  /**
   * Reads a whole message; empty if it is encrypted or of no known form.
   *
   * @param packet its only or last packet
   * @param data that of all its packets
   */
  public static Optional<Delivery> of(Packet packet, Bits data) {
    DataHeader.First header = packet.header();
    Parties parties = Parties.of(header);
    if (packet.encrypted()) {
      return Optional.empty();
    }
    if (packet.second().isPresent()) {
      DataHeader.Proprietary second = packet.second().get();
      return second.isMnis()
          ? Optional.of(of(parties, Mnis.decode(second, data)))
          : TextReader.fromTagged(second, data)
              .map(text -> new Delivery(parties, Optional.empty(), text));
    }
    if (header instanceof DataHeader.Udt udt) {
      return udt.protect()
          ? Optional.empty()
          : Optional.of(
              new Delivery(
                  parties,
                  UdtData.addressBeforeText(udt.format(), data),
                  UdtData.decode(udt.format(), data)));
    }
    if (header instanceof DataHeader.DefinedShortData defined) {
      return TaggedItems.registration(data)
          .or(() -> TextReader.fromShortData(defined.format(), data))
          .map(content -> new Delivery(parties, Optional.empty(), content));
    }
    if (header instanceof DataHeader.Response) {
      return Optional.empty();
    }
    return switch (header.sap()) {
      case DataHeader.SAP_IP -> Udp.decode(data).map(udp -> of(parties, udp, false));
      case DataHeader.SAP_COMPRESSED_UDP ->
          Udp.decompress(parties, data).map(udp -> of(parties, udp, true));
      default -> Optional.empty();
    };
  }

  @Override
  public String type() {
    return content.type();
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields(parties.fields()).putAll(content.fields());
    carrier.ifPresent(around -> fields.putAll(new Fields(around.fields()).remove("data").build()));
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return content.toBits();
  }

  private static Delivery of(Parties parties, Udp udp, boolean compressed) {
    return switch (udp.targetPort()) {
      case Udp.TMS_PORT -> open(parties, udp, udp.data(), TextReader::fromTms);
      case Udp.TEXT_PORT ->
          open(parties, udp, udp.data(), data -> TextReader.fromTextPort(data, compressed));
      case Udp.LRRP_PORT -> open(parties, udp, udp.data(), Lrrp::decode);
      case Udp.ARS_PORT -> open(parties, udp, udp.data(), Ars::decode);
      case Udp.LIP_PORT -> open(parties, udp, Lip.decode(udp.data()));
      case Udp.VERTEX_TEXT_PORT -> open(parties, udp, TextReader.fromVertex(udp.data()));
      case Udp.XCMP_PORT -> open(parties, udp, ConnectPlusChannels.decode(udp.data()));
      default -> new Delivery(parties, Optional.empty(), udp);
    };
  }

  private static Delivery of(Parties parties, Mnis mnis) {
    return switch (mnis.application()) {
      case Mnis.LRRP -> open(parties, mnis, mnis.message(), Lrrp::decode);
      case Mnis.TMS -> open(parties, mnis, mnis.message(), TextReader::fromTms);
      case Mnis.XCMP -> open(parties, mnis, ConnectPlusChannels.decode(mnis.message()));
      case Mnis.ARS -> open(parties, mnis, mnis.message(), Ars::decode);
      default -> new Delivery(parties, Optional.empty(), mnis);
    };
  }

  private static Delivery open(Parties parties, Pdu carrier, Optional<? extends Pdu> content) {
    return content.isPresent()
        ? new Delivery(parties, Optional.of(carrier), content.get())
        : new Delivery(parties, Optional.empty(), carrier);
  }

  private static Delivery open(
      Parties parties, Pdu carrier, Bits data, Function<Bits, Pdu> decoder) {
    try {
      return new Delivery(parties, Optional.of(carrier), decoder.apply(data));
    } catch (BufferUnderflowException unreadable) {
      return new Delivery(parties, Optional.empty(), carrier);
    }
  }
}
