package org.pmrstack.cli.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SignalLevel;

/** As much of a recording's events as a page can show. */
final class PageEvents {
  private static final int MAX_CALLS = 1000;
  private static final int MAX_MESSAGES = 3000;

  private static final int MAX_PAYLOAD_BITS = 8 << 18;

  final List<Call> calls = new ArrayList<>();

  /** Messages and analogue signals, without those that only repeat a recent one. */
  final List<Event> messages = new ArrayList<>();

  /** A frame, with its level if the input is IQ. */
  record MeasuredFrame(Frame frame, Optional<SignalLevel> level) {}

  final Thinned<MeasuredFrame> frames = new Thinned<>();

  /** The power in the channel, ten times a second. */
  final Thinned<Double> meterDb = new Thinned<>();

  final List<Impairment> impairments = new ArrayList<>();

  long goodFrames;
  long correctedBits;
  boolean truncated;
  private long payloadBits;

  void add(LiveEvent news) {
    if (!(news instanceof TaggedEvent tagged)) {
      return;
    }
    Event event = tagged.event();
    if (event instanceof Frame frame) {
      frames.add(new MeasuredFrame(frame, tagged.level()));
      goodFrames += frame.ok() ? 1 : 0;
      correctedBits += frame.corrected();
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
}
