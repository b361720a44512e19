package org.pmrstack.l2.nxdn;

import java.util.Optional;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * One frame of NXDN (TS 1-A clause 4.4) or T102. A message that is shorter than its channel is
 * padded with zeros. Encoding does not check that the LICH suits the rest.
 */
public sealed interface NxdnFrame extends AirFrame {
  Lich lich();

  /** The bits on air from the sync word on: 384, or 288 for an inbound control frame. */
  @Override
  Bits encode();

  /**
   * Decodes 384 bits from the sync word on, as its LICH directs. RF channel type 3 is read as
   * Type-D if the SCCH's CRC passes and the SACCH's does not, or if it is inbound. The result is
   * {@code ok} if every CRC passed and every voice frame is fit to play.
   *
   * @return empty if the LICH fails its parity or has a reserved value
   */
  static Optional<Received<NxdnFrame>> decode(SoftBits bits) {
    return FrameDecoder.decode(bits);
  }

  /** A frame with a SACCH, and voice or FACCH1s. */
  record Traffic(Lich lich, Sacch sacch, Half first, Half second) implements NxdnFrame {
    @Override
    public Bits encode() {
      return Framing.assemble(
          lich.encode(), NxdnCodes.SACCH.encode(sacch.toBits()), first.encode(), second.encode());
    }
  }

  /** A UDCH or FACCH2, with a message of 22 octets. */
  record Data(Lich lich, int ran, Bits message) implements NxdnFrame {
    /** Pads the message. */
    public Data {
      message = Framing.pad(message, 176);
    }

    @Override
    public Bits encode() {
      return Framing.assemble(
          lich.encode(), NxdnCodes.UDCH.encode(Bits.concat(Framing.sr(0, ran), message)));
    }
  }

  /**
   * An outbound control frame, with 18 octets of messages.
   *
   * @param superframeStart whether it is the first of a superframe
   * @param dual whether it holds two messages of nine octets
   */
  record Control(
      Lich lich, boolean superframeStart, boolean dual, int ran, Bits message, CollisionControl e)
      implements NxdnFrame {
    /** Pads the message. */
    public Control {
      message = Framing.pad(message, 144);
    }

    @Override
    public Bits encode() {
      Bits sr = Framing.sr((superframeStart ? 2 : 0) | (dual ? 1 : 0), ran);
      Bits cac = NxdnCodes.CAC.encode(Bits.concat(sr, message).padTo(NxdnCodes.CAC.dataBits()));
      return Bits.concat(Framing.assemble(lich.encode(), cac, e.encode()), Framing.PREAMBLE);
    }
  }

  /** An inbound control frame, whose LICH says whether its message has 16 octets or 12. */
  record InboundControl(Lich lich, int ran, Bits message) implements NxdnFrame {
    /** Pads the message. */
    public InboundControl {
      message = Framing.pad(message, isShort(lich) ? 96 : 128);
    }

    @Override
    public Bits encode() {
      Code cac = isShort(lich) ? NxdnCodes.SHORT_CAC : NxdnCodes.LONG_CAC;
      Bits info = Bits.concat(Framing.sr(0, ran), message).padTo(cac.dataBits());
      return Framing.assemble(lich.encode(), cac.encode(info));
    }

    private static boolean isShort(Lich lich) {
      return lich.content().equals(Optional.of(Lich.Content.SHORT_CAC));
    }
  }

  /** A frame of Type-D trunking. */
  record TypeD(Lich lich, Scch scch, Half first, Half second) implements NxdnFrame {
    /** The inbound frame whose one FACCH1 is followed by guard time. */
    public static final Lich FACCH1_GUARD = new Lich(0x62);

    /** A FACCH3 or UDCH2: a message of 20 octets, whose halves are each coded as a FACCH1. */
    public static TypeD ofLongMessage(Lich lich, Scch scch, Bits message) {
      Bits padded = Framing.pad(message, 160);
      return new TypeD(
          lich, scch, new Half.Facch1(padded.slice(0, 80)), new Half.Facch1(padded.slice(80, 160)));
    }

    @Override
    public Bits encode() {
      return Framing.assemble(
          lich.encode(), NxdnCodes.SCCH.encode(scch.toBits()), first.encode(), second.encode());
    }
  }
}
