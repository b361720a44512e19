package org.pmrstack.cli.inspect;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Impairment;

/** As much of a recording's events as a page can show. */
final class PageEvents {
  private static final int MAX_CALLS = 1000;
  private static final int MAX_MESSAGES = 3000;

  private static final int MAX_FRAMES = 2000;
  private static final int MAX_PAYLOAD_BITS = 8 << 18;

  final List<Call> calls = new ArrayList<>();

  /** Messages and analogue signals, without those that only repeat a recent one. */
  final List<Event> messages = new ArrayList<>();

  /** Evenly spaced among all the frames. */
  final List<Frame> frames = new ArrayList<>();

  final List<Impairment> impairments = new ArrayList<>();

  long frameCount;
  long goodFrames;
  long correctedBits;
  boolean truncated;
  private long frameStride = 1;
  private long payloadBits;

  void add(Event event) {
    if (event instanceof Frame frame) {
      addFrame(frame);
    } else if (event instanceof Call call) {
      truncated |= calls.size() == MAX_CALLS || !calls.add(call);
    } else if (event instanceof Signal || (event instanceof Message message && isNew(message))) {
      payloadBits += event instanceof Message data ? data.payload().length() : 0;
      truncated |=
          messages.size() == MAX_MESSAGES || payloadBits > MAX_PAYLOAD_BITS || !messages.add(event);
    }
  }

  private boolean isNew(Message message) {
    double since = calls.isEmpty() ? 0 : calls.get(calls.size() - 1).end().seconds();
    return messages.subList(Math.max(0, messages.size() - 16), messages.size()).stream()
        .noneMatch(
            earlier ->
                earlier instanceof Message other
                    && other.time().seconds() >= since
                    && other.channel().equals(message.channel())
                    && other.pdu().equals(message.pdu()));
  }

  private void addFrame(Frame frame) {
    if (frameCount++ % frameStride == 0) {
      frames.add(frame);
    }
    goodFrames += frame.ok() ? 1 : 0;
    correctedBits += frame.corrected();
    if (frames.size() == MAX_FRAMES) {
      for (int i = 0; i < MAX_FRAMES / 2; i++) {
        frames.set(i, frames.get(2 * i));
      }
      frames.subList(MAX_FRAMES / 2, MAX_FRAMES).clear();
      frameStride *= 2;
    }
  }
}
