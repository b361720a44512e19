package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Decodes one frame by itself, believing its LICH. */
final class FrameDecoder {
  private final SoftBits plain;
  private final Lich lich;

  private FrameDecoder(SoftBits plain, Lich lich) {
    this.plain = plain;
    this.lich = lich;
  }

  static Optional<Received<NxdnFrame>> decode(SoftBits bits) {
    checkArgument(
        bits.length() == Framing.FRAME_BITS, "a frame has 384 bits, not %s", bits.length());
    SoftBits plain = Framing.descramble(bits);
    return Lich.decode(plain.slice(Framing.SYNC.length(), Framing.BODY_START).hard())
        .flatMap(lich -> new FrameDecoder(plain, lich).frame());
  }

  private Optional<Received<NxdnFrame>> frame() {
    return lich.content()
        .map(
            content -> isTypeD(content) ? typeD(content.half(0), content.half(1)) : frame(content));
  }

  private Received<NxdnFrame> frame(Lich.Content content) {
    return switch (content) {
      case CAC -> body(NxdnCodes.CAC).map(this::control);
      case LONG_CAC -> body(NxdnCodes.LONG_CAC).map(info -> inbound(info, 128));
      case SHORT_CAC -> body(NxdnCodes.SHORT_CAC).map(info -> inbound(info, 96));
      case FACCH2, UDCH ->
          body(NxdnCodes.UDCH)
              .map(info -> new NxdnFrame.Data(lich, info.getInt(2, 6), info.slice(8, 184)));
      default -> traffic(content.half(0), content.half(1));
    };
  }

  private boolean isTypeD(Lich.Content content) {
    return lich.rfChannel() == Lich.RfChannel.RTCH_C
        && (!lich.outbound()
            || content == Lich.Content.FACCH1_GUARD
            || (body(NxdnCodes.SCCH).ok() && !body(NxdnCodes.SACCH).ok()));
  }

  private Received<NxdnFrame> traffic(Half.Kind firstKind, Half.Kind secondKind) {
    Received<Half> first = firstKind.decode(plain, 0);
    Received<Half> second = secondKind.decode(plain, 1);
    return body(NxdnCodes.SACCH)
        .and(first)
        .and(second)
        .map(
            info -> new NxdnFrame.Traffic(lich, Sacch.decode(info), first.value(), second.value()));
  }

  private Received<NxdnFrame> typeD(Half.Kind firstKind, Half.Kind secondKind) {
    Received<Half> first = firstKind.decode(plain, 0);
    Received<Half> second = secondKind.decode(plain, 1);
    return body(NxdnCodes.SCCH)
        .and(first)
        .and(second)
        .map(info -> new NxdnFrame.TypeD(lich, Scch.decode(info), first.value(), second.value()));
  }

  private NxdnFrame control(Bits info) {
    int from = Framing.BODY_START + NxdnCodes.CAC.codedBits();
    CollisionControl e = CollisionControl.decode(plain.slice(from, from + 24).hard());
    return new NxdnFrame.Control(
        lich, info.bit(0) == 1, info.bit(1) == 1, info.getInt(2, 6), info.slice(8, 152), e);
  }

  private NxdnFrame inbound(Bits info, int messageBits) {
    return new NxdnFrame.InboundControl(lich, info.getInt(2, 6), info.slice(8, 8 + messageBits));
  }

  private Received<Bits> body(Code code) {
    int from = Framing.BODY_START;
    return Received.decode(code, plain.slice(from, from + code.codedBits()));
  }
}
