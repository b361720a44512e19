package org.pmrstack.l3.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;

/** Something that a radio tells its user. Later releases may add kinds: pass over unknown ones. */
public interface RadioEvent {
  /** When the radio knew of it, on the radio's own clock. */
  double seconds();

  /**
   * A voice call is on the air, for this radio or not. One that was joined under way has the flag
   * {@link CallInfo.Flag#LATE_ENTRY}. It is reported once more if its code turns out to match after
   * all.
   *
   * @param match by its address; on a system without addresses, every call is an all-call
   * @param codeMatches whether its colour code, RAN, user code or sub-audio signal is one that this
   *     radio accepts
   */
  record IncomingCall(
      double seconds, Channel channel, CallInfo call, Match match, boolean codeMatches)
      implements RadioEvent {
    /** Whether the code matches, and the call is for this radio or open to third parties. */
    public boolean matched() {
      return codeMatches && (match.matched() || call.has(CallInfo.Flag.OPEN_CHANNEL));
    }
  }

  /** The next 20 ms of the incoming call, unless that is muted, or encrypted with no key. */
  record Speech(double seconds, Received<VoiceFrame> voice) implements RadioEvent {}

  /** The next speech of an analogue call at 8 kHz, from -1 to 1, unless that call is muted. */
  @SuppressWarnings("ArrayRecordComponent") // It is copied both ways, and compared by value.
  record Audio(double seconds, float[] samples) implements RadioEvent {
    /** Copies the samples. */
    public Audio {
      samples = samples.clone();
    }

    @Override
    public float[] samples() {
      return samples.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Audio audio
          && Double.compare(seconds, audio.seconds) == 0
          && Arrays.equals(samples, audio.samples);
    }

    @Override
    public int hashCode() {
      return 31 * Double.hashCode(seconds) + Arrays.hashCode(samples);
    }

    @Override
    public String toString() {
      return "Audio[seconds=" + seconds + ", " + samples.length + " samples]";
    }
  }

  /** The incoming call is over: released by its caller, or lost with its sync. */
  record CallEnded(double seconds, CallInfo call, Call.Ending ending) implements RadioEvent {}

  /** A message for this radio has arrived whole. */
  record IncomingMessage(double seconds, CallInfo call, Content content) implements RadioEvent {}

  /** This radio's own call has the channel, and its speech now goes out. */
  record TalkPermit(double seconds, CallInfo call) implements RadioEvent {}

  /** A command came on the reverse channel during this radio's own call. */
  record Commanded(double seconds, ReverseCommand command) implements RadioEvent {}

  /** The hardware, or the link to it, failed. */
  record Fault(double seconds, String cause) implements RadioEvent {}
}
