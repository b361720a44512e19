package org.pmrstack.l3.event;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/**
 * One burst or frame of a confirmed signal.
 *
 * @param kind what it is, in lower snake case
 * @param ok whether its CRC passed or, if it has none, its FEC
 * @param corrected the number of bits that FEC changed
 * @param payload its signalling or data after FEC, with the CRC as sent
 * @param voice its speech, in time order
 * @param received all its bits as demodulated, before any correction
 */
public record Frame(
    Channel channel,
    Timestamp time,
    String kind,
    boolean ok,
    int corrected,
    Optional<Bits> payload,
    List<Received<VoiceFrame>> voice,
    Bits received,
    SignalQuality quality)
    implements Event {

  /** Copies the list. */
  public Frame {
    voice = List.copyOf(voice);
  }

  /**
   * The frame as its system's type, with what FEC corrected, ready to be sent again. Unless the
   * frame is {@link #ok}, its fields are only a guess. Empty if not even its kind can be told.
   */
  public Optional<AirFrame> typed() {
    return Optional.ofNullable(TypedFrames.of(this));
  }
}
