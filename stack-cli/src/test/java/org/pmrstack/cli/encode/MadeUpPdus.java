package org.pmrstack.cli.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Lip;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.app.Ars;
import org.pmrstack.l2.dmr.app.ConnectPlusChannels;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.Lrrp;
import org.pmrstack.l2.dmr.app.Mnis;
import org.pmrstack.l2.dmr.app.TextControl;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.app.UdtData;
import org.pmrstack.l2.dmr.csbk.AbsoluteChannel;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dpmr.BeaconMessage;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.Lich.Content;
import org.pmrstack.l2.nxdn.Lich.RfChannel;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Makes up values of PDUs. Those that have a layout need nothing written here. */
final class MadeUpPdus {
  /**
   * A message as a receiver would report it.
   *
   * @param context what must have been heard before it for it to be read so
   */
  record MadeUp(Protocol protocol, Pdu pdu, Bits payload, List<Pdu> context) {
    Class<?> kind() {
      return (pdu instanceof Delivery delivery ? delivery.content() : pdu).getClass();
    }
  }

  private final Random random;
  private final Map<Class<?>, MadeUp> made = new LinkedHashMap<>();

  private MadeUpPdus(long seed) {
    random = new Random(seed);
  }

  static Map<Class<?>, MadeUp> of(List<Class<?>> kinds, long seed) {
    MadeUpPdus pdus = new MadeUpPdus(seed);
    pdus.dmrPackets();
    pdus.others();
    pdus.nxdnMessages();
    for (Class<?> kind : kinds) {
      if (LaidOut.class.isAssignableFrom(kind) && !pdus.made.containsKey(kind)) {
        pdus.laidOut(Layout.declaredIn(kind));
      }
    }
    return pdus.made;
  }

  private void laidOut(Layout<?> layout) {
    Pdu pdu = value(layout);
    Bits bits = pdu.toBits();
    String name = layout.recordClass().getName();
    Protocol protocol =
        name.contains(".dmr.")
            ? Protocol.DMR
            : name.contains(".dpmr.")
                ? Protocol.DPMR
                : name.contains(".nxdn.")
                    ? Protocol.NXDN48
                    : name.contains("Operator") ? Protocol.T102 : Protocol.DCR;
    boolean onXpt = pdu instanceof LinkControl && !LinkControl.decode(bits).equals(pdu);
    made.put(
        layout.recordClass(),
        new MadeUp(
            protocol,
            pdu,
            bits,
            onXpt ? List.of(value(Layout.declaredIn(ShortLc.XptSite.class))) : List.of()));
  }

  /** Random bits under the layout's constants, which no other layout claims. */
  private Pdu value(Layout<?> layout) {
    Bits blank = layout.encodeFields(Map.of());
    int[] free =
        IntStream.range(0, blank.length()).filter(i -> layout.matches(blank.flip(i))).toArray();
    for (int tries = 0; tries < 200_000; tries++) {
      Bits bits = blank.flip(IntStream.of(free).filter(i -> random.nextBoolean()).toArray());
      Pdu pdu = (Pdu) layout.decode(bits).orElse(null);
      if (pdu != null && readsAsItself(pdu)) {
        return pdu;
      }
    }
    throw new AssertionError("no value of " + layout.recordClass() + " was found");
  }

  private static boolean readsAsItself(Pdu pdu) {
    Bits bits = pdu.toBits();
    if (pdu instanceof Csbk) {
      return Csbk.decode(bits, true).equals(pdu);
    } else if (pdu instanceof LinkControl) {
      return LinkControl.decode(bits).equals(pdu) || LinkControl.decodeXpt(bits).equals(pdu);
    } else if (pdu instanceof ShortLc) {
      return ShortLc.decode(bits).equals(pdu);
    } else if (pdu instanceof DataHeader) {
      return DataHeader.decode(bits).equals(pdu);
    } else if (pdu instanceof Header header) {
      return !header.headerType().isTrunking();
    } else if (pdu instanceof BeaconMessage beacon) {
      return beacon.toHeader().headerType().isTrunking()
          && BeaconMessage.of(beacon.toHeader()).equals(pdu);
    }
    return !(pdu instanceof Scch) || Scch.decode(bits).equals(pdu);
  }

  /** Random octets of each message type, as each kind of site and channel reads them. */
  private void nxdnMessages() {
    Layout<?> siteInfo =
        NxdnMessage.layouts().stream()
            .filter(layout -> layout.type().equals("site_info"))
            .findFirst()
            .orElseThrow();
    Pdu direct =
        (Pdu)
            siteInfo.decode(siteInfo.encodeFields(Map.of("direct_frequency", true))).orElseThrow();
    Map<Lich, Integer> channels =
        ImmutableMap.of(
            Lich.of(RfChannel.RDCH, Content.SINGLE, true), 80,
            Lich.of(RfChannel.RCCH, Content.CAC, true), 144,
            Lich.of(RfChannel.RCCH, Content.LONG_CAC, false), 128,
            Lich.of(RfChannel.RDCH, Content.UDCH, true), 176,
            Lich.of(RfChannel.RDCH, Content.SINGLE, false), 80);
    Map<Lich, Integer> typeD =
        ImmutableMap.of(
            Lich.of(RfChannel.RTCH_C, Content.SINGLE, true), 80,
            Lich.of(RfChannel.RTCH_C, Content.UDCH, true), 160,
            Lich.of(RfChannel.RTCH_C, Content.SINGLE, false), 80);
    for (SiteType site : SiteType.values()) {
      List<Pdu> context = site == SiteType.FREQUENCIES ? List.of(direct) : List.of();
      (site == SiteType.TYPE_D ? typeD : channels)
          .forEach(
              (lich, size) -> {
                for (int i = 0; i < 64 * 40; i++) {
                  Bits bits = Bits.concat(Bits.of(i % 64, 8), bits(size - 8));
                  NxdnMessage message = NxdnMessage.decode(bits, lich, site);
                  made.putIfAbsent(
                      message.getClass(),
                      new MadeUp(
                          site == SiteType.TYPE_D ? Protocol.NXDN48 : Protocol.NXDN96,
                          message,
                          bits,
                          context));
                }
              });
    }
    NxdnMessage.layouts().stream()
        .filter(layout -> !made.containsKey(layout.recordClass()))
        .forEach(this::laidOut);
  }

  private void dmrPackets() {
    Parties to =
        new Parties(1 + random.nextInt(9999), 1 + random.nextInt(9999), random.nextBoolean());
    TextMessage.Format[] formats = TextMessage.Format.values();
    deliver(new TextMessage(formats[random.nextInt(formats.length)], word()).toPacket(to));
    deliver(UdtData.binary(bits(40)).toPacket(to, true));
    deliver(new Mnis(0x77, random.nextInt(999), bits(80)).toPacket(to));
    datagram(to, 9999, bits(64));
    datagram(to, Udp.TMS_PORT, new TextControl.Ack(random.nextInt(128)).toBits());
    datagram(to, Udp.TMS_PORT, new TextControl.ServiceAvailable(random.nextInt(4)).toBits());
    datagram(to, Udp.TMS_PORT, new TextControl.ServiceAck().toBits());
    datagram(to, Udp.ARS_PORT, Ars.register(to.source(), random.nextBoolean()).toBits());
    datagram(
        to,
        Udp.LRRP_PORT,
        Lrrp.report(
                random.nextInt(999), true, random.nextDouble(-90, 90), random.nextDouble(-179, 179))
            .toBits());
    datagram(to, Udp.LIP_PORT, value(Layout.declaredIn(Lip.class)).toBits());
    datagram(to, Udp.XCMP_PORT, new ConnectPlusChannels(1, 1, 1, 7, List.of()).toBits());
    add(Protocol.DMR, Segmenter.unconfirmed(to, 5, Rate.values()[random.nextInt(3)], bits(200)));
  }

  private void others() {
    int source = 1 + random.nextInt(9999);
    int target = 1 + random.nextInt(9999);
    Tier3 grant = (Tier3) value(Layout.declaredIn(Tier3.ChannelGrant.class));
    add(
        Protocol.DMR,
        Mbc.of(grant, new AbsoluteChannel(3, random.nextInt(999), 451_012_500, 461_012_500)));
    add(
        Protocol.DMR,
        new CapacityPlus.Neighbours(
            CapacityPlus.Position.SINGLE,
            true,
            2,
            1,
            2,
            Bits.of(0x2030 | random.nextInt(16), 16).padTo(48)));
    add(
        Protocol.DMR,
        new Csbk.HyteraTier3(0x68, (Tier3) value(Layout.declaredIn(Tier3.Ahoy.class))));
    add(
        Protocol.DMR,
        new CapacityPlus.ChannelStatus(
            true, 3, Map.of(1, 1 + random.nextInt(250)), Map.of(4, target)));
    add(
        Protocol.DMR,
        new SingleBlock(random.nextBoolean() ? DataType.PI_HEADER : DataType.USBD, bits(80)));
    add(Protocol.DMR, SingleBurst.transmitInterrupt(random.nextInt(32)));
    add(Protocol.DMR, org.pmrstack.l2.dmr.lc.TalkerAlias.of(word()));
    DataMessage.Service service =
        DataMessage.Service.values()[random.nextInt(DataMessage.Service.values().length)];
    boolean hasFormat =
        service == DataMessage.Service.TYPE_1_DATA || service == DataMessage.Service.TYPE_2_DATA;
    add(
        Protocol.DPMR,
        new DataMessage(
            service,
            source,
            target,
            hasFormat ? OptionalInt.of(2) : OptionalInt.empty(),
            Bits.fromBytes(word().getBytes(UTF_8))));
    add(
        Protocol.DPMR,
        new ScrambledData(
            new DataMessage(
                DataMessage.Service.TYPE_2_DATA, source, target, OptionalInt.of(4), bits(64))));
    add(
        Protocol.NXDN48,
        DataPacket.ofText(CallHead.of(CallHead.CallType.CONFERENCE, source, target), word()));
    add(Protocol.NXDN48, new org.pmrstack.l2.nxdn.TalkerAlias(word()));
    add(Protocol.NXDN48, new StationId(word()));
    add(Protocol.DCR, new Pich(Integer.toString(100_000_000 + random.nextInt(99_999))));
    add(Protocol.DCR, new MakerData(bits(80)));
    add(
        Protocol.T102,
        new T102Message(
            T102Message.Kind.values()[random.nextInt(3)], random.nextInt(128), bits(64)));
    add(Protocol.T102, new OperatorAlias(word()));
  }

  private void datagram(Parties to, int port, Bits data) {
    deliver(
        Segmenter.unconfirmed(
            to, DataHeader.SAP_IP, Rate.HALF, Udp.between(to, port, 0, data).toBits()));
  }

  private void deliver(Packet packet) {
    MadeUp value =
        new MadeUp(
            Protocol.DMR,
            Delivery.of(packet, packet.data()).orElseThrow(),
            packet.data(),
            List.of());
    made.put(value.kind(), value);
  }

  private void add(Protocol protocol, Pdu pdu) {
    made.put(pdu.getClass(), new MadeUp(protocol, pdu, pdu.toBits(), List.of()));
  }

  private Bits bits(int count) {
    byte[] octets = new byte[count / 8];
    random.nextBytes(octets);
    return Bits.fromBytes(octets);
  }

  private String word() {
    return "GATE" + (1000 + random.nextInt(9000));
  }
}
