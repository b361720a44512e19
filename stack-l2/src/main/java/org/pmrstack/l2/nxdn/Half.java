package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** One of the two blocks of 144 bits that follow a SACCH. */
public sealed interface Half {
  int BITS = 144;

  /** What fills a half that is not in use. */
  Half UNUSED = new Opaque(Bits.zeros(BITS));

  /** The 144 bits before scrambling. */
  Bits encode();

  /** The ways to read a half. */
  enum Kind {
    FACCH1,
    VOICE,
    OPAQUE;

    /** Reads half 0 or 1 of a whole descrambled frame. */
    public Received<Half> decode(SoftBits frame, int half) {
      int from = Framing.HALVES_START + half * BITS;
      SoftBits bits = frame.slice(from, from + BITS);
      return switch (this) {
        case FACCH1 -> Received.decode(NxdnCodes.FACCH1, bits).map(Facch1::new);
        case VOICE -> voice(bits);
        case OPAQUE -> new Received<>(new Opaque(bits.hard()), 0, true, 0);
      };
    }

    private static Received<Half> voice(SoftBits bits) {
      Received<VoiceFrame> first = VoiceCoding.decode(bits.slice(0, BITS / 2));
      Received<VoiceFrame> second = VoiceCoding.decode(bits.slice(BITS / 2, BITS));
      return first.and(second).map(frame -> new Voice(frame, second.value()));
    }
  }

  /**
   * 80 coded bits: a FACCH1, half a Type-D FACCH3 or UDCH2, or DCR's PICH or coded data.
   *
   * @param message padded with zeros to 80 bits
   */
  record Facch1(Bits message) implements Half {
    /** Pads the message. */
    public Facch1 {
      message = Framing.pad(message, 80);
    }

    public static Facch1 of(Pdu message) {
      return new Facch1(message.toBits());
    }

    @Override
    public Bits encode() {
      return NxdnCodes.FACCH1.encode(message);
    }
  }

  /** 40 ms of half-rate speech. */
  record Voice(VoiceFrame first, VoiceFrame second) implements Half {
    @Override
    public Bits encode() {
      return Bits.concat(VoiceCoding.encode(first), VoiceCoding.encode(second));
    }
  }

  /** Bits that are carried as they are: a full-rate voice frame, uncoded data, or filling. */
  record Opaque(Bits bits) implements Half {
    /** Checks the length. */
    public Opaque {
      checkArgument(bits.length() == BITS, "a half has 144 bits, not %s", bits.length());
    }

    @Override
    public Bits encode() {
      return bits;
    }
  }
}
