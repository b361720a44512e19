package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.BiMap;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.net.InetAddresses;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;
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

  /** The standard's location reports. */
  public static final int LIP_PORT = 5017;

  static final int VERTEX_TEXT_PORT = 5007;

  private static final int TELEMETRY_PORT = 4008;

  /** Ports whose messages are mostly not read. */
  private static final Map<Integer, String> OTHER_PORTS =
      ValueNames.of(
          "231=cellocator 4004=xcmp 4008=telemetry 4009=programming 4012=battery 4013=job_ticket");

  /** By their index in a compressed header (TS 102 361-3 table 7.17). */
  private static final ImmutableBiMap<Integer, Integer> STANDARD_PORTS =
      ImmutableBiMap.of(1, TEXT_PORT, 2, LIP_PORT);

  private static final ImmutableBiMap<Integer, Integer> MOTOROLA_PORTS =
      ImmutableBiMap.<Integer, Integer>builder()
          .putAll(STANDARD_PORTS)
          .put(95, LRRP_PORT)
          .put(97, ARS_PORT)
          .put(98, TMS_PORT)
          .put(99, TELEMETRY_PORT)
          .buildOrThrow();

  private static final int RADIO_NETWORK = 12;
  private static final int USB_NETWORK = 13;
  private static final int GROUP_NETWORK = 225;
  private static final List<Integer> NETWORKS = List.of(RADIO_NETWORK, USB_NETWORK, GROUP_NETWORK);
  private static final int BROADCAST_IP = 0xFFFFFFFF;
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
        ipOf(parties.group() ? GROUP_NETWORK : RADIO_NETWORK, parties.target()),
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
   * which are given as 12, 13 and 225. The makers' port indices are read as Motorola uses them. An
   * address or a port whose index is not known is given as 0.
   */
  public static Optional<Udp> decompress(Parties parties, Bits bits) {
    if (bits.length() < 40 || bits.length() % 8 != 0 || bits.length() > 8 * 0xFF00) {
      return Optional.empty();
    }
    int[] ports = new int[2];
    int at = 40;
    for (int i = 0; i < 2; i++) {
      int id = bits.getInt(24 + 8 * i, 8);
      // The top bits of the two octets are an opcode, of which only 0 is defined.
      if (id > 0x7F || (id == 0 && at + 16 > bits.length())) {
        return Optional.empty();
      }
      ports[i] = id == 0 ? bits.getInt(at, 16) : MOTOROLA_PORTS.getOrDefault(id, 0);
      at += id == 0 ? 16 : 0;
    }
    return Optional.of(
        new Udp(
            address(bits.getInt(16, 4), parties.source()),
            address(bits.getInt(20, 4), parties.target()),
            bits.getInt(0, 16),
            USUAL_TIME_TO_LIVE,
            ports[0],
            ports[1],
            bits.slice(at, bits.length())));
  }

  /** With a compressed header, for {@code DataHeader.SAP_COMPRESSED_UDP}. */
  public Bits compress() {
    return compressBy(STANDARD_PORTS);
  }

  /** The same, with Motorola's indices for its own ports. */
  public Bits compressAsMotorola() {
    return compressBy(MOTOROLA_PORTS);
  }

  private Bits compressBy(BiMap<Integer, Integer> portsByIndex) {
    int from = NETWORKS.indexOf(sourceIp >>> 24);
    int to = NETWORKS.indexOf(targetIp == BROADCAST_IP ? GROUP_NETWORK : targetIp >>> 24);
    checkArgument(from >= 0 && to >= 0, "only the networks 12, 13 and 225 can be compressed");
    int sourceIndex = portsByIndex.inverse().getOrDefault(sourcePort, 0);
    int targetIndex = portsByIndex.inverse().getOrDefault(targetPort, 0);
    return Bits.builder(72 + data.length())
        .append(identification, 16)
        .append(from, 4)
        .append(to, 4)
        .append(sourceIndex, 8)
        .append(targetIndex, 8)
        .append(sourcePort, sourceIndex == 0 ? 16 : 0)
        .append(targetPort, targetIndex == 0 ? 16 : 0)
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
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("source_ip", dotted(sourceIp));
    fields.put("target_ip", dotted(targetIp));
    fields.put("source_port", sourcePort);
    fields.put("target_port", targetPort);
    fields.values().removeAll(List.of(0, dotted(0)));
    if (OTHER_PORTS.containsKey(targetPort)) {
      fields.put("target_port_name", OTHER_PORTS.get(targetPort));
    }
    return new Fields(fields).put("data", data).build();
  }

  /** The group of all radios stands for IP's broadcast address (TS 102 361-3 clause 5.1.1). */
  private static int ipOf(int network, int target) {
    return network == GROUP_NETWORK && target == 0xFFFFFF ? BROADCAST_IP : network << 24 | target;
  }

  private static String dotted(int address) {
    return InetAddresses.toAddrString(InetAddresses.fromInteger(address));
  }

  private static int address(int networkIndex, int id) {
    return networkIndex < NETWORKS.size() ? ipOf(NETWORKS.get(networkIndex), id) : 0;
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
