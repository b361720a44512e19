package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** One 4FSK frame of ARIB STD-T98. Its sync word, scrambling and channel coding are NXDN's. */
public record DcrFrame(Rich rich, DcrSacch sacch, Half first, Half second) implements AirFrame {
  /** Decodes 384 bits from the sync word on. Empty if they have no RICH. */
  public static Optional<Received<DcrFrame>> decode(SoftBits bits) {
    checkArgument(
        bits.length() == Framing.FRAME_BITS, "a frame has 384 bits, not %s", bits.length());
    SoftBits plain = Framing.descramble(bits);
    return Rich.decode(plain.slice(Framing.SYNC.length(), Framing.BODY_START).hard())
        .map(rich -> decode(rich, plain));
  }

  private static Received<DcrFrame> decode(Rich rich, SoftBits plain) {
    Received<Half> first = rich.half(0).decode(plain, 0);
    Received<Half> second = rich.half(1).decode(plain, 1);
    return Received.decode(NxdnCodes.SACCH, plain.slice(Framing.BODY_START, Framing.HALVES_START))
        .and(first)
        .and(second)
        .map(info -> new DcrFrame(rich, DcrSacch.decode(info), first.value(), second.value()));
  }

  /** The 384 bits on air. */
  @Override
  public Bits encode() {
    return Framing.assemble(
        rich.encode(), NxdnCodes.SACCH.encode(sacch.toBits()), first.encode(), second.encode());
  }
}
