package org.pmrstack.l3.air;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/**
 * When and how a frame's span was received.
 *
 * @param received its hard decisions
 */
public record Reception(Timestamp start, Timestamp end, Bits received, SignalQuality quality) {
  /** The event that reports this span as a frame. */
  public Frame frame(
      Channel channel,
      String kind,
      boolean ok,
      int corrected,
      Optional<Bits> payload,
      List<Received<VoiceFrame>> voice) {
    return new Frame(channel, start, kind, ok, corrected, payload, voice, received, quality);
  }

  /** The same for only so many bits at the end of the span. */
  public Reception last(int bits) {
    int length = received.length();
    double share = (double) (length - bits) / length;
    Timestamp from =
        new Timestamp(
            start.sampleIndex()
                + Math.round(share * (double) (end.sampleIndex() - start.sampleIndex())),
            start.seconds() + share * (end.seconds() - start.seconds()));
    return new Reception(from, end, received.slice(length - bits, length), quality);
  }
}
