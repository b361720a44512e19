package org.pmrstack.fuzz;

import java.io.IOException;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l2.dpmr.BeaconMessage;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataFragment;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Reassembler;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Timestamp;

/** Signalling and what is put together from it, without the cost of FEC. */
final class PduTarget {
  private static final CallHead HEAD =
      new CallHead(false, false, false, CallHead.CallType.BROADCAST, 0, 1, 2);

  private final Choices in;
  private final Listener listener = new Listener();
  private final TalkerAlias.Assembler dmrAlias = new TalkerAlias.Assembler();
  private final Mbc.Assembler blocks = new Mbc.Assembler();
  private final CapacityPlus.StatusAssembler status = new CapacityPlus.StatusAssembler();
  private final org.pmrstack.l2.nxdn.TalkerAlias.Assembler nxdnAlias =
      new org.pmrstack.l2.nxdn.TalkerAlias.Assembler();
  private final Reassembler packets = new Reassembler(this::hear, this::hear);

  private PduTarget(Choices in) throws IOException {
    this.in = in;
  }

  static void run(byte[] input) throws IOException {
    PduTarget target = new PduTarget(new Choices(input));
    while (target.in.hasMore()) {
      if (target.in.flag()) {
        target.dmr();
      } else {
        target.others();
      }
    }
    target.packets.giveUp();
  }

  private void dmr() {
    switch (in.below(4)) {
      case 0 -> {
        if (hear(LinkControl.decode(in.bits(72))) instanceof LinkControl.TalkerAliasPart part) {
          dmrAlias.accept(part).ifPresent(this::hear);
        }
      }
      case 1 -> {
        if (hear(Csbk.decode(in.bits(80), in.flag())) instanceof CapacityPlus.StatusSegment part) {
          status.accept(part).ifPresent(this::hear);
        }
      }
      case 2 -> {
        DataType type = in.among(DataType.MBC_HEADER, DataType.MBC_CONTINUATION);
        blocks
            .accept(Payload.of(type, in.bits(type.infoBits())), in.flag())
            .ifPresent(whole -> hear(whole.message()));
      }
      default -> hear(ShortLc.decode(in.bits(28)));
    }
  }

  private void others() {
    switch (in.below(5)) {
      case 0 -> {
        if (hear(Header.decode(in.bits(72))) instanceof Header header
            && header.headerType().isTrunking()) {
          hear(BeaconMessage.of(header));
        }
      }
      case 1 -> hear(Scch.decode(in.bits(25)));
      case 2 -> {
        DataPacket packet = new DataPacket(HEAD, Cipher.CLEAR, in.bits(8 + 8 * in.below(64)));
        for (DataFragment fragment :
            packet.split(in.among(DataPacket.Bearer.values()), in.flag())) {
          fragment.messages().stream().limit(17 - in.below(17)).forEach(this::nxdn);
        }
      }
      default -> nxdn(NxdnMessage.decode(in.bits(8 + 8 * in.below(22)), new Lich(in.below(128))));
    }
  }

  private void nxdn(NxdnMessage message) {
    packets.accept(message);
    packets.response();
    if (hear(message) instanceof NxdnMessage.TalkerAliasPart part) {
      nxdnAlias.accept(part).ifPresent(this::hear);
    }
  }

  private Pdu hear(Pdu pdu) {
    Timestamp time = Timestamp.ofSample(0, 48_000);
    listener.accept(new Message(Channel.of(Protocol.DMR), time, pdu, pdu.toBits(), true));
    return pdu;
  }
}
