package org.pmrstack.fuzz;

import java.util.List;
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
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** DMR bursts, superframes and packets. */
final class DmrFrames implements Frames {
  private final Choices in;
  private final SymbolSink air;
  private final Framing framing;
  private final Framer framer;

  DmrFrames(Choices in, SymbolSink air) {
    this.in = in;
    this.air = air;
    framing = in.among(Framing.values());
    framer = new Framer(framing, CODE, air);
  }

  /** A packet whose CRCs are right, of any kind that carries an application's data. */
  static List<Packet> packets(Choices in, int mostOctets) {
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

  @Override
  public void sendSome() {
    switch (in.below(12)) {
      case 0 -> air.pause(2 * Framing.SLOT_SYMBOLS * in.below(64));
      case 1 -> framer.announce(in.bits(28));
      case 2, 3 ->
          Superframe.bursts(framing.voiceSync(), CODE, in.bits(72), List.of())
              .subList(0, 6 - in.below(4) / 3)
              .forEach(framer::send);
      case 4 -> packets(in, 64).forEach(packet -> packet.toPayloads().forEach(framer::send));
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
}
