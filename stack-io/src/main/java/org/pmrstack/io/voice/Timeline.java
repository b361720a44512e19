package org.pmrstack.io.voice;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;

/** Lays one call's speech out in time, 20 ms a place, with silence wherever none can be played. */
final class Timeline {
  private static final Received<VoiceFrame> LOST = new Received<>(VoiceFrame.SILENCE, 0, false, 0);

  private final boolean encrypted;
  private double lastSeconds = Double.NaN;

  /** The places that were filled from the last frame's time on. */
  private long ahead;

  Timeline(boolean encrypted) {
    this.encrypted = encrypted;
  }

  /** Whether a frame on one channel may belong to a call on the other. */
  static boolean agree(Channel one, Channel other) {
    return one.protocol() == other.protocol()
        && (one.slot().isEmpty() || other.slot().isEmpty() || one.slot().equals(other.slot()));
  }

  static float[] sound(Received<VoiceFrame> voice, Vocoder vocoder) throws IOException {
    return voice.ok() ? vocoder.decode(voice.value()) : new float[Vocoder.FRAME_SAMPLES];
  }

  /** What was lost since the last frame, and then this one's speech. */
  List<Received<VoiceFrame>> place(Frame frame) {
    double seconds = frame.time().seconds();
    // Rounding each step, not the total, keeps a sample clock's error from adding or losing frames.
    long passed =
        Double.isNaN(lastSeconds)
            ? 0
            : Math.round((seconds - lastSeconds) * 1000 / VoiceFrame.MILLIS);
    List<Received<VoiceFrame>> places =
        new ArrayList<>(Collections.nCopies((int) Math.max(0, passed - ahead), LOST));
    frame.voice().forEach(voice -> places.add(voice.ok() && !encrypted ? voice : LOST));
    ahead += places.size() - passed;
    lastSeconds = seconds;
    return places;
  }
}
