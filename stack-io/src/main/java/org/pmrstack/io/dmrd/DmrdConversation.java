package org.pmrstack.io.dmrd;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.LiveEvent;

/**
 * What one radio sends to one target through one repeater's slot. It has a receiver of its own, and
 * keeps it from stream to stream, as a data packet's preambles and headers each start a new one.
 */
final class DmrdConversation {
  static final double FRAME_SECONDS = 0.06;

  /** A network may hold packets up for this long, and they are still dated by their numbers. */
  private static final double MAX_DELAY_SECONDS = 0.72;

  /** The numbers of lost packets are believed if the clock agrees to within this. */
  private static final double JITTER_SECONDS = 0.2;

  private final DmrBurstReceiver receiver;
  private @Nullable PacketStream stream;
  private boolean hadSpeech;
  private double freeSeconds;

  DmrdConversation(Consumer<LiveEvent> events) {
    receiver = DmrBurstReceiver.live(events);
  }

  /** The earliest time of the next burst. */
  double freeSeconds() {
    return freeSeconds;
  }

  /** Another stream is about to start, so the last one need wait for no more packets. */
  void drain() {
    if (stream != null) {
      stream.drain();
    }
  }

  /** Takes a stream's next packet; {@code timed} says whether a clock gave its time. */
  void take(PacketStream from, PacketStream.Arrival arrival, long lost, boolean timed) {
    OptionalInt slot = OptionalInt.of(from.first().slot());
    double seconds = Math.max(freeSeconds, arrival.seconds());
    if (from == stream) {
      seconds = freeSeconds + FRAME_SECONDS * framesMissed(arrival.seconds(), lost, timed);
    } else if (hadSpeech) {
      receiver.endCall(slot, Call.Ending.LOST);
    }
    stream = from;
    hadSpeech = arrival.packet().isVoice();
    freeSeconds = seconds + FRAME_SECONDS;
    receiver.advanceTo(seconds);
    receiver.push(arrival.packet().burst(), slot);
  }

  void advanceTo(double seconds) {
    receiver.advanceTo(seconds - MAX_DELAY_SECONDS);
  }

  void flush() {
    drain();
    receiver.flush();
  }

  private long framesMissed(double seconds, long lost, boolean timed) {
    double late = seconds - freeSeconds;
    long byClock = Math.max(0, Math.round(late / FRAME_SECONDS));
    double beyond = late - lost * FRAME_SECONDS;
    // Some senders count the packets of both slots together, and so seem to lose every second one.
    return beyond > MAX_DELAY_SECONDS || (timed && beyond < -JITTER_SECONDS) ? byClock : lost;
  }
}
