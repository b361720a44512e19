package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.Mnis;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** DMR under the makers' feature sets, ports and openings, which chance alone seldom finds. */
final class DmrMakersTarget {
  private static final Parties PARTIES = new Parties(1, 2, false);

  private final Choices in;
  private final Listener listener = new Listener();

  private DmrMakersTarget(byte[] input) throws IOException {
    in = new Choices(input);
  }

  /** Signalling and packets without FEC. Gives the JSON keys that came of them. */
  static Set<String> messages(byte[] input) throws IOException {
    DmrMakersTarget target = new DmrMakersTarget(input);
    while (target.in.hasMore()) {
      target.message();
    }
    return target.listener.keys;
  }

  /** Bursts through the receiver, for what the messages do to calls. */
  static Set<String> calls(byte[] input) throws IOException {
    DmrMakersTarget target = new DmrMakersTarget(input);
    DmrBurstReceiver receiver = new DmrBurstReceiver(target.listener);
    while (target.in.hasMore()) {
      target.bursts().forEach(receiver::push);
    }
    receiver.flush();
    target.listener.checkEnded();
    return target.listener.keys;
  }

  private void message() {
    switch (in.below(6)) {
      case 0 -> {
        Csbk csbk = Csbk.decode(underAFeatureSet(Csbk.BITS), true);
        assertThat(Csbk.decode(csbk.toBits(), true).type()).isEqualTo(csbk.type());
        hear(csbk, csbk.toBits());
      }
      case 1 -> {
        Bits bits = underAFeatureSet(LinkControl.BITS);
        assertThat(LinkControl.decode(LinkControl.decode(bits).toBits()))
            .isEqualTo(LinkControl.decode(bits));
        hear(in.flag() ? LinkControl.decode(bits) : LinkControl.decodeXpt(bits), bits);
      }
      case 2 -> {
        Bits bits = Bits.concat(in.bits(4), fid(), in.bits(16));
        hear(ShortLc.decode(bits), bits);
      }
      default -> {
        Packet packet = packet();
        hear(packet, packet.data());
        Delivery.of(packet, packet.data())
            .ifPresent(
                delivery -> {
                  assertThat(packet.encrypted()).isFalse();
                  hear(delivery, packet.data());
                });
      }
    }
  }

  private List<Bits> bursts() {
    return switch (in.below(5)) {
      case 0, 1 -> {
        List<VoiceBurst> superframe =
            Superframe.bursts(Sync.BS_VOICE, 1, underAFeatureSet(LinkControl.BITS), List.of());
        Embedded last =
            new Embedded(1, false, Lcss.SINGLE, Bptc.SINGLE_BURST_EVEN.encode(in.bits(11)));
        yield superframe.stream()
            .map(
                burst ->
                    burst.equals(superframe.get(5)) ? new VoiceBurst(last, burst.frames()) : burst)
            .map(VoiceBurst::encode)
            .toList();
      }
      case 2 -> packet().toPayloads().stream().map(DmrMakersTarget::burst).toList();
      default -> {
        DataType type =
            in.among(
                DataType.VOICE_LC_HEADER,
                DataType.TERMINATOR_WITH_LC,
                DataType.PI_HEADER,
                DataType.CSBK,
                DataType.USBD);
        yield List.of(burst(Payload.of(type, underAFeatureSet(type.infoBits()))));
      }
    };
  }

  private Packet packet() {
    Bits opening =
        Bits.fromHex(
            in.among(
                "", "", "02", "00", "0300003c00", "020010", "020100000000", "00010000", "4e31"));
    Bits data = Bits.concat(opening, in.bits(24 + 8 * in.below(36)));
    return switch (in.below(6)) {
      case 0 -> {
        Udp udp = Udp.between(PARTIES, in.among(4001, 4004, 4007, 5007, 5017), 1, data);
        yield Segmenter.unconfirmed(
            PARTIES, DataHeader.SAP_COMPRESSED_UDP, Rate.HALF, udp.compressAsMotorola());
      }
      case 1 -> Segmenter.unconfirmed(PARTIES, DataHeader.SAP_COMPRESSED_UDP, Rate.HALF, data);
      case 2 -> Segmenter.udt(PARTIES, in.below(16), true, data);
      case 3 -> Segmenter.definedShortData(PARTIES, in.below(25), false, Rate.HALF, data);
      case 4 -> new Mnis(in.among(0x01, 0x11, 0x44, 0x88), 1, data).toPacket(PARTIES);
      default ->
          Segmenter.proprietary(
              PARTIES,
              new DataHeader.Proprietary(in.below(16), fid().getInt(0, 8), in.bits(64)),
              Rate.HALF,
              data);
    };
  }

  private Bits underAFeatureSet(int length) {
    // Most of the makers' link control has a low opcode, and most blocks have the first bit set.
    int first = in.below(256) & in.among(0xFF, 0xBF, 0x0F, 0x07);
    return Bits.concat(Bits.of(first, 8), fid(), in.bits(length - 16));
  }

  private Bits fid() {
    return Bits.of(in.among(0, 0x06, 0x08, 0x0A, 0x10, 0x20, 0x68, 0x77), 8);
  }

  private void hear(Pdu pdu, Bits payload) {
    listener.accept(
        new Message(Channel.of(Protocol.DMR), Timestamp.ofSample(0, 48_000), pdu, payload, true));
  }

  private static Bits burst(Payload payload) {
    return new DataBurst(Sync.BS_DATA, 1, payload).encode();
  }
}
