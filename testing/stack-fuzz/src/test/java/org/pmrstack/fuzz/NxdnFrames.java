package org.pmrstack.fuzz;

import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Frames of NXDN and the ARIB systems. */
final class NxdnFrames implements Frames {
  private final Choices in;
  private final SymbolSink air;

  NxdnFrames(Choices in, SymbolSink air) {
    this.in = in;
    this.air = air;
  }

  @Override
  public void sendSome() {
    Lich lich = new Lich(in.below(128));
    Lich.RfChannel rf = in.among(Lich.RfChannel.RDCH, Lich.RfChannel.RTCH, Lich.RfChannel.RTCH_C);
    switch (in.below(10)) {
      case 0 -> air.pause(48 * in.below(256));
      case 1 -> halves(Lich.of(rf, Lich.Content.SINGLE, lich.outbound()).encode(), NxdnCodes.SACCH);
      case 2 -> halves(lich.encode(), in.among(NxdnCodes.SACCH, NxdnCodes.SCCH));
      case 3 -> halves(in.among(Rich.values()).encode(), NxdnCodes.SACCH);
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

  private void halves(Bits lich, Code slow) {
    Bits first = NxdnCodes.FACCH1.encode(in.bits(80));
    air.send(
        Framing.assemble(
            lich,
            slow.encode(in.bits(slow.dataBits())),
            first,
            in.flag() ? first : NxdnCodes.FACCH1.encode(in.bits(80))));
  }
}
