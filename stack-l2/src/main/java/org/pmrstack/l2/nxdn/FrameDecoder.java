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
    if (lich.equals(NxdnFrame.TypeD.FACCH1_GUARD)) {
      return Optional.of(typeD(Half.Kind.FACCH1, Half.Kind.OPAQUE));
    }
    return lich.content()
        .map(content -> isTypeD() ? typeD(kind(content, 0), kind(content, 1)) : frame(content));
  }

  private Received<NxdnFrame> frame(Lich.Content content) {
    return switch (content) {
      case CAC -> body(NxdnCodes.CAC).map(this::control);
      case LONG_CAC -> body(NxdnCodes.LONG_CAC).map(info -> inbound(info, 128));
      case SHORT_CAC -> body(NxdnCodes.SHORT_CAC).map(info -> inbound(info, 96));
      case FACCH2, UDCH ->
          body(NxdnCodes.UDCH)
              .map(info -> new NxdnFrame.Data(lich, info.getInt(2, 6), info.slice(8, 184)));
      default -> traffic(kind(content, 0), kind(content, 1));
    };
  }

  private boolean isTypeD() {
    return lich.rfChannel() == Lich.RfChannel.RTCH_C
        && (!lich.outbound() || (body(NxdnCodes.SCCH).ok() && !body(NxdnCodes.SACCH).ok()));
  }

  private Half.Kind kind(Lich.Content content, int half) {
    if (content == Lich.Content.IDLE) {
      return Half.Kind.OPAQUE;
    }
    return lich.hasVoiceIn(half) ? Half.Kind.VOICE : Half.Kind.FACCH1;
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
