package org.pmrstack.l3.dmr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.SoftBits;

/** One burst, decoded as far as it can be without those around it. */
public sealed interface ReceivedBurst {
  /** Who sent it, by its sync word or that of its transmission. */
  Framing framing();

  /** How it speaks for a signal being there; for a data burst, without its centre. */
  double evidenceBits();

  /** The 24 bits before a burst on a continuous carrier, and what their TACT says. */
  record Announced(Received<Cach> cach, SoftBits bits) {}

  /** The CACH, if the burst had one. */
  default @Nullable Announced announced() {
    return null;
  }

  /** A data or control burst, with its 264 bits. */
  record Data(
      Framing framing, @Nullable Announced announced, Received<DataBurst> burst, SoftBits bits)
      implements ReceivedBurst {
    @Override
    public double evidenceBits() {
      return burst.evidenceBits();
    }
  }

  /**
   * A voice burst.
   *
   * @param embedded null in burst A
   */
  record Voice(
      Framing framing,
      @Nullable Announced announced,
      List<Received<VoiceFrame>> speech,
      @Nullable Received<Embedded> embedded,
      SoftBits centre,
      double evidenceBits)
      implements ReceivedBurst {}

  /** A standalone reverse channel burst. */
  record Reverse(Received<Embedded> embedded, Received<ReverseChannel> command)
      implements ReceivedBurst {
    @Override
    public Framing framing() {
      return Framing.HANDHELD;
    }

    @Override
    public double evidenceBits() {
      return embedded.evidenceBits() + command.evidenceBits();
    }
  }
}
