package org.pmrstack.fuzz;

import java.util.List;
import java.util.OptionalInt;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataCalls;
import org.pmrstack.l2.dpmr.DpmrCoding;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.nxdn.Channels;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Sends frames whose FEC and CRCs are right, around any content and in any order. */
final class Frames {
  private static final int CODE = 1;

  private final Choices in;
  private final SymbolSink air;

  Frames(Choices in, SymbolSink air) {
    this.in = in;
    this.air = air;
  }

  void send(Protocol protocol) {
    Framing framing = in.among(Framing.values());
    Framer framer = new Framer(framing, CODE, air);
    while (in.hasMore()) {
      switch (protocol) {
        case DMR -> dmr(framer, framing);
        case DPMR -> dpmr();
        default -> nxdn();
      }
    }
  }

  /** A packet whose CRCs are right, of any kind that carries an application's data. */
  static List<Packet> dmrPackets(Choices in, int mostOctets) {
    Parties parties = new Parties(1 + in.below(2), 1 + in.below(2), in.flag());
    Rate rate = in.among(Rate.values());
    int kind = in.below(8);
    int detail = in.below(64);
    Bits data = in.bits(8 * Math.min(mostOctets, in.below(256)));
    int port = new int[] {Udp.LRRP_PORT, Udp.ARS_PORT, Udp.TMS_PORT, Udp.TEXT_PORT}[detail % 4];
    Udp udp = Udp.between(parties, port, 1, data);
    return switch (kind) {
      case 0 -> List.of(Segmenter.unconfirmed(parties, DataHeader.SAP_IP, rate, udp.toBits()));
      case 1 ->
          List.of(
              Segmenter.unconfirmed(parties, DataHeader.SAP_COMPRESSED_UDP, rate, udp.compress()));
      case 2 -> List.of(Segmenter.unconfirmed(parties, detail % 16, rate, data));
      case 3 -> Segmenter.confirmed(parties, detail % 16, rate, 0, false, data, 64);
      case 4 -> List.of(Segmenter.definedShortData(parties, detail, in.flag(), rate, data));
      case 5 -> List.of(Segmenter.rawShortData(parties, 1, 1, in.flag(), rate, data));
      case 6 ->
          List.of(
              Segmenter.udt(
                  parties, detail % 16, in.flag(), data.slice(0, Math.min(368, data.length()))));
      default ->
          DataHeader.decode(Bits.concat(Bits.fromHex("1F10"), in.bits(64)))
                  instanceof DataHeader.Proprietary second
              ? List.of(Segmenter.proprietary(parties, second, rate, data))
              : List.of();
    };
  }

  private void dmr(Framer framer, Framing framing) {
    switch (in.below(12)) {
      case 0 -> air.pause(2 * Framing.SLOT_SYMBOLS * in.below(64));
      case 1 -> framer.announce(in.bits(28));
      case 2, 3 ->
          Superframe.bursts(framing.voiceSync(), CODE, in.bits(72), List.of())
              .subList(0, 6 - in.below(4) / 3)
              .forEach(framer::send);
      case 4 -> dmrPackets(in, 64).forEach(packet -> packet.toPayloads().forEach(framer::send));
      case 5 -> framer.send(new Payload(DataType.CSBK, in.bits(96)));
      case 6, 7 -> {
        // Most of the opcodes are under the standard's feature set, or one of two makers'.
        Bits head = Bits.concat(in.bits(8), Bits.of(in.among(0, 0, 0x10, 0x06), 8));
        DataType type = in.among(DataType.CSBK, DataType.CSBK, DataType.MBC_HEADER);
        framer.send(Payload.of(type, Bits.concat(head, in.bits(64))));
      }
      case 8 -> {
        Bits last = Bits.concat(Bits.of(1, 1), in.bits(79));
        framer.send(Payload.of(DataType.MBC_CONTINUATION, DmrCodes.CRC_CCITT.append(last)));
      }
      default -> {
        DataType type = in.among(DataType.values());
        framer.send(Payload.of(type, in.bits(type.infoBits())));
      }
    }
  }

  private void dpmr() {
    int kind = in.below(8);
    if (kind == 0) {
      air.pause(48 * in.below(256));
    } else if (kind == 1) {
      air.send(Bits.concat(FrameSync.FS3.bits(), DpmrCoding.END_RESTART.encode(in.bits(17))));
    } else if (kind == 2) {
      dpmrSuperframe();
    } else {
      HeaderFrame header = new HeaderFrame(CODE, Header.fromBits(in.bits(72)));
      List<? extends DpmrFrame> frames =
          switch (kind) {
            case 3 -> DataCalls.type2(header, in.below(16), in.bits(8 * (1 + in.below(64))));
            case 4 -> DataCalls.type3(header, in.bits(8 * (1 + in.below(64))));
            case 5 -> DataCalls.shortData(header, in.bits(8 * (1 + in.below(36))));
            default -> List.of(header);
          };
      frames.forEach(frame -> air.send(frame.encode()));
      dpmrSequel();
    }
  }

  private void dpmrSequel() {
    switch (in.below(5)) {
      case 0 -> air.send(new AppendedFrame(CODE, in.bits(72)).encode());
      case 1 -> air.send(new PacketFrame(CODE, in.below(4), in.below(8), in.bits(64)).encode());
      case 2 -> {
        Bits block = DpmrCoding.SYSCAST.encode(in.bits(DpmrCoding.SYSCAST.dataBits()));
        air.send(
            Bits.concat(block, block).padTo(SysCast.BITS + block.length()).slice(0, SysCast.BITS));
      }
      case 3 -> dpmrSuperframe();
      default -> {}
    }
  }

  private void dpmrSuperframe() {
    Bits communication = in.bits(9);
    Bits traffic = Traffic.encodeType2(in.bits(32));
    for (int i = 0; i < PayloadFrame.PER_SUPERFRAME; i++) {
      Bits cch = Bits.concat(Bits.of(i, 2), Bits.of(i % 2, 12), communication, in.bits(18));
      OptionalInt code = i % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(CODE);
      air.send(new PayloadFrame(code, ControlChannel.fromBits(cch), traffic).encode());
    }
  }

  private void nxdn() {
    Lich lich = new Lich(in.below(128));
    Lich.RfChannel rf = in.among(Lich.RfChannel.RDCH, Lich.RfChannel.RTCH, Lich.RfChannel.RTCH_C);
    switch (in.below(10)) {
      case 0 -> air.pause(48 * in.below(256));
      case 1 -> nxdn(Lich.of(rf, Lich.Content.SINGLE, lich.outbound()).encode(), Channels.SACCH);
      case 2 -> nxdn(lich.encode(), in.among(Channels.SACCH, Channels.SCCH));
      case 3 -> nxdn(in.among(Rich.values()).encode(), Channels.SACCH);
      case 4 -> {
        Lich voice = Lich.of(rf, Lich.Content.VOICE_VOICE, lich.outbound());
        for (int quarter = 3; quarter >= 0; quarter--) {
          Sacch sacch = new Sacch(quarter, CODE, in.bits(Sacch.DATA_BITS));
          air.send(new NxdnFrame.Traffic(voice, sacch, Half.UNUSED, Half.UNUSED).encode());
        }
      }
      case 5, 6 -> {
        Lich data = Lich.of(rf, in.among(Lich.Content.UDCH, Lich.Content.FACCH2), lich.outbound());
        air.send(new NxdnFrame.Data(data, CODE, in.bits(176)).encode());
      }
      case 7 -> {
        Lich.Content content = in.among(Lich.Content.SHORT_CAC, Lich.Content.LONG_CAC);
        Lich inbound = Lich.of(Lich.RfChannel.RCCH, content, false);
        air.send(new NxdnFrame.InboundControl(inbound, CODE, in.bits(96)).encode());
        air.pause(48);
      }
      default -> {
        Lich cac = Lich.of(Lich.RfChannel.RCCH, Lich.Content.CAC, true);
        air.send(
            new NxdnFrame.Control(
                    cac, in.flag(), in.flag(), CODE, in.bits(144), CollisionControl.IDLE)
                .encode());
      }
    }
  }

  private void nxdn(Bits lich, Code slow) {
    Bits first = Channels.FACCH1.encode(in.bits(80));
    air.send(
        org.pmrstack.l2.nxdn.Framing.assemble(
            lich,
            slow.encode(in.bits(slow.dataBits())),
            first,
            in.flag() ? first : Channels.FACCH1.encode(in.bits(80))));
  }
}
