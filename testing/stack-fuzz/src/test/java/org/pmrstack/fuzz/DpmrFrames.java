package org.pmrstack.fuzz;

import java.util.List;
import java.util.OptionalInt;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** dPMR headers, superframes, data and beacons. */
final class DpmrFrames implements Frames {
  private final Choices in;
  private final SymbolSink air;

  DpmrFrames(Choices in, SymbolSink air) {
    this.in = in;
    this.air = air;
  }

  @Override
  public void sendSome() {
    int kind = in.below(8);
    if (kind == 0) {
      air.pause(48 * in.below(256));
    } else if (kind == 1) {
      air.send(Bits.concat(FrameSync.FS3.encode(), DpmrCodes.END_RESTART.encode(in.bits(17))));
    } else if (kind == 2) {
      superframe();
    } else {
      HeaderFrame header = new HeaderFrame(CODE, Header.decode(in.bits(72)));
      List<? extends DpmrFrame> frames =
          switch (kind) {
            case 3 -> Segmenter.type2(header, in.below(16), in.bits(8 * (1 + in.below(64))));
            case 4 -> Segmenter.type3(header, in.bits(8 * (1 + in.below(64))));
            case 5 -> Segmenter.shortData(header, in.bits(8 * (1 + in.below(36))));
            default -> List.of(header);
          };
      frames.forEach(frame -> air.send(frame.encode()));
      sequel();
    }
  }

  private void sequel() {
    switch (in.below(5)) {
      case 0 -> air.send(new AppendedFrame(CODE, in.bits(72)).encode());
      case 1 -> air.send(new PacketFrame(CODE, in.below(4), in.below(8), in.bits(64)).encode());
      case 2 -> {
        Bits block = DpmrCodes.SYSCAST.encode(in.bits(DpmrCodes.SYSCAST.dataBits()));
        air.send(
            Bits.concat(block, block).padTo(SysCast.BITS + block.length()).slice(0, SysCast.BITS));
      }
      case 3 -> superframe();
      default -> {}
    }
  }

  private void superframe() {
    Bits communication = in.bits(9);
    Bits traffic = Traffic.encodeType2(in.bits(32));
    for (int i = 0; i < PayloadFrame.PER_SUPERFRAME; i++) {
      Bits cch = Bits.concat(Bits.of(i, 2), Bits.of(i % 2, 12), communication, in.bits(18));
      OptionalInt code = i % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(CODE);
      air.send(new PayloadFrame(code, ControlChannel.decode(cch), traffic).encode());
    }
  }
}
