package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.phy.Bits;

/**
 * A UDP datagram in IPv4, with its headers in full or compressed (TS 102 361-3 clauses 5 and 7.2).
 *
 * @param sourceIp the 32 bits of an address
 * @param identification that of the IP header
 * @param data whole octets
 */
public record Udp(
    int sourceIp,
    int targetIp,
    int identification,
    int timeToLive,
    int sourcePort,
    int targetPort,
    Bits data)
    implements Pdu {
  /** Motorola's location reports. */
  public static final int LRRP_PORT = 4001;

  /** Motorola's control of radios, and {@link ConnectPlusChannels}. */
  public static final int XCMP_PORT = 4004;

  /** Motorola's registrations. */
  public static final int ARS_PORT = 4005;

  /** Motorola's text messages. */
  public static final int TMS_PORT = 4007;

  /** The standard's text messages. */
  public static final int TEXT_PORT = 5016;

  private static final int RADIO_NETWORK = 12;
  private static final int USB_NETWORK = 13;
  private static final int GROUP_NETWORK = 225;
  private static final List<Integer> NETWORKS = List.of(RADIO_NETWORK, USB_NETWORK, GROUP_NETWORK);
  private static final int USUAL_TIME_TO_LIVE = 64;
  private static final int PROTOCOL = 17;
  private static final int IP_HEADER_OCTETS = 20;
  private static final int HEADER_OCTETS = 8;

  /** Checks the ranges. */
  public Udp {
    checkArgument(
        (identification | sourcePort | targetPort) >> 16 == 0 && timeToLive >> 8 == 0,
        "ports and the identification have 16 bits, and the time to live 8");
    checkArgument(
        data.length() % 8 == 0 && data.length() / 8 <= 0xFFFF - IP_HEADER_OCTETS - HEADER_OCTETS,
        "a datagram holds up to 65507 whole octets");
  }

  /** A datagram between the same port of two parties: radios are 12.x.y.z and groups 225.x.y.z. */
  public static Udp between(Parties parties, int port, int identification, Bits data) {
    return new Udp(
        RADIO_NETWORK << 24 | parties.source(),
        (parties.group() ? GROUP_NETWORK : RADIO_NETWORK) << 24 | parties.target(),
        identification,
        port == TEXT_PORT ? 1 : USUAL_TIME_TO_LIVE,
        port,
        port,
        data);
  }

  /** Reads an IPv4 datagram; empty unless it is UDP, and whole. The packet's CRC is its check. */
  public static Optional<Udp> decode(Bits ip) {
    if (ip.length() < 8 * (IP_HEADER_OCTETS + HEADER_OCTETS)
        || ip.getInt(0, 4) != 4
        || ip.getInt(72, 8) != PROTOCOL
        || ip.getInt(50, 14) != 0) {
      return Optional.empty();
    }
    int udp = 32 * ip.getInt(4, 4);
    int start = udp + 8 * HEADER_OCTETS;
    int end = 8 * ip.getInt(16, 16);
    return udp < 8 * IP_HEADER_OCTETS || start > end || end > ip.length()
        ? Optional.empty()
        : Optional.of(
            new Udp(
                ip.getInt(96, 32),
                ip.getInt(128, 32),
                ip.getInt(32, 16),
                ip.getInt(64, 8),
                ip.getInt(udp, 16),
                ip.getInt(udp + 16, 16),
                ip.slice(start, end)));
  }

  /**
   * Reads a datagram with a compressed header. That names each network only as radio, USB or group,
   * which are given as 12, 13 and 225. Empty if it names a maker's network or port.
   */
  public static Optional<Udp> decompress(Parties parties, Bits bits) {
    if (bits.length() < 40 || bits.length() % 8 != 0 || bits.length() > 8 * 0xFF00) {
      return Optional.empty();
    }
    int[] ports = new int[2];
    int at = 40;
    for (int i = 0; i < 2; i++) {
      int id = bits.getInt(24 + 8 * i, 8);
      if (id > 2
          || bits.getInt(16 + 4 * i, 4) >= NETWORKS.size()
          || (id == 0 && at + 16 > bits.length())) {
        return Optional.empty();
      }
      ports[i] = id == 0 ? bits.getInt(at, 16) : TEXT_PORT + id - 1;
      at += id == 0 ? 16 : 0;
    }
    return Optional.of(
        new Udp(
            NETWORKS.get(bits.getInt(16, 4)) << 24 | parties.source(),
            NETWORKS.get(bits.getInt(20, 4)) << 24 | parties.target(),
            bits.getInt(0, 16),
            USUAL_TIME_TO_LIVE,
            ports[0],
            ports[1],
            bits.slice(at, bits.length())));
  }

  /** With a compressed header, for {@code DataHeader.SAP_COMPRESSED_UDP}. */
  public Bits compress() {
    int from = NETWORKS.indexOf(sourceIp >>> 24);
    int to = NETWORKS.indexOf(targetIp >>> 24);
    checkArgument(from >= 0 && to >= 0, "only the networks 12, 13 and 225 can be compressed");
    return Bits.builder(72 + data.length())
        .append(identification, 16)
        .append(from, 4)
        .append(to, 4)
        .append(portId(sourcePort), 8)
        .append(portId(targetPort), 8)
        .append(sourcePort, portId(sourcePort) == 0 ? 16 : 0)
        .append(targetPort, portId(targetPort) == 0 ? 16 : 0)
        .append(data)
        .build();
  }

  /** The IPv4 datagram with both checksums, for {@code DataHeader.SAP_IP}. */
  @Override
  public Bits toBits() {
    int length = HEADER_OCTETS + data.length() / 8;
    Bits addresses = Bits.concat(Bits.of(sourceIp, 32), Bits.of(targetIp, 32));
    Bits ip =
        Bits.builder(80)
            .append(0x4500, 16)
            .append(IP_HEADER_OCTETS + length, 16)
            .append(identification, 16)
            .append(0, 16)
            .append(timeToLive, 8)
            .append(PROTOCOL, 8)
            .build();
    Bits udp =
        Bits.builder(48).append(sourcePort, 16).append(targetPort, 16).append(length, 16).build();
    int sum = checksum(Bits.concat(addresses, Bits.of(PROTOCOL << 16 | length, 32), udp, data));
    return Bits.concat(
        ip,
        Bits.of(checksum(Bits.concat(ip, addresses)), 16),
        addresses,
        udp,
        Bits.of(sum == 0 ? 0xFFFF : sum, 16),
        data);
  }

  @Override
  public String type() {
    return "udp_datagram";
  }

  @Override
  public Map<String, Object> fields() {
    return ImmutableMap.of(
        "source_ip",
        dotted(sourceIp),
        "target_ip",
        dotted(targetIp),
        "source_port",
        sourcePort,
        "target_port",
        targetPort,
        "data",
        data);
  }

  private static String dotted(int address) {
    return InetAddresses.toAddrString(InetAddresses.fromInteger(address));
  }

  private static int portId(int port) {
    return port == TEXT_PORT || port == TEXT_PORT + 1 ? port - TEXT_PORT + 1 : 0;
  }

  /** RFC 1071. */
  private static int checksum(Bits bits) {
    Bits words = bits.padTo(bits.length() + 15 & ~15);
    int sum = 0;
    for (int at = 0; at < words.length(); at += 16) {
      sum += words.getInt(at, 16);
      sum = (sum & 0xFFFF) + (sum >> 16);
    }
    return ~sum & 0xFFFF;
  }
}
