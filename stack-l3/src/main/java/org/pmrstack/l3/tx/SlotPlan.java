package org.pmrstack.l3.tx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;

/** What one slot of a playlist sends, and when. */
public final class SlotPlan {
  /** A time that we printed is later than its frame by the modulator's delay, and is rounded. */
  public static final double EARLY_SECONDS = 0.004;

  /** A voice call has the messages that ride in it, and the time at which its speech stops. */
  private record Planned(
      double seconds,
      Iterator<? extends AirFrame> frames,
      @Nullable CallInfo call,
      Deque<Message> riders,
      double stopSeconds) {}

  private final Function<Channel, Composer> composers;
  private final Deque<Planned> waiting;
  private @Nullable Planned current;
  private double nowSeconds;

  /**
   * Lays the events out.
   *
   * @param speech what was heard, by its time; a call with none has a test tone
   */
  public SlotPlan(
      Function<Channel, Composer> composers,
      List<Call> calls,
      NavigableMap<Double, List<Message>> messages,
      NavigableMap<Double, List<VoiceFrame>> speech) {
    this.composers = composers;
    // Calls replace the entries of the copy, and change none of its lists.
    NavigableMap<Double, List<Message>> byTime = new TreeMap<>(messages);
    List<Planned> planned = new ArrayList<>();
    for (Call call : calls) {
      if (call.info().service() == CallInfo.Service.VOICE) {
        planned.add(
            voice(call, within(call, byTime), new ArrayDeque<>(flatten(within(call, speech)))));
      } else if (within(call, byTime).isEmpty()) {
        planned.add(
            plain(
                new Cue(
                    call.time().seconds(), text(composers.apply(call.channel()), call.info()))));
      }
    }
    List<Message> rest = flatten(byTime);
    for (int from = 0, to; from < rest.size(); from = to) {
      Channel channel = rest.get(from).channel();
      to = from + 1;
      while (to < rest.size() && rest.get(to).channel().equals(channel)) {
        to++;
      }
      composers
          .apply(channel)
          .arrange(rest.subList(from, to))
          .forEach(cue -> planned.add(plain(cue)));
    }
    planned.sort(Comparator.comparingDouble(Planned::seconds));
    waiting = new ArrayDeque<>(planned);
  }

  /** A data call for which no message is given carries its detail {@code text}, or an empty one. */
  public static List<? extends AirFrame> text(Composer composer, CallInfo call) {
    return composer.text(call, call.details().getOrDefault("text", "").toString());
  }

  /** The part of a map by time that lies in a call. */
  public static <T> NavigableMap<Double, T> within(Call call, NavigableMap<Double, T> byTime) {
    double start = call.time().seconds() - EARLY_SECONDS;
    return byTime.subMap(
        start,
        true,
        Math.max(call.time().seconds() + EARLY_SECONDS, call.end().seconds() - EARLY_SECONDS),
        false);
  }

  /** When the next transmission is due; infinite if there is none. */
  public double nextSeconds() {
    return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().seconds;
  }

  /** Hands the multiplexer what is due in its next turn, which is this slot's. */
  public void advanceTo(double seconds, Multiplexer slots) {
    nowSeconds = seconds;
    if (slots.isFree(slots.turn()) && nextSeconds() <= seconds + EARLY_SECONDS) {
      Planned next = waiting.remove();
      slots.add(slots.turn(), next.frames, next.call);
      current = next;
    }
    Planned call = current;
    if (call != null && call.frames instanceof VoiceTransmission voice) {
      while (!call.riders.isEmpty()
          && Math.min(call.stopSeconds, call.riders.element().time().seconds() - EARLY_SECONDS)
              <= seconds) {
        voice.carry(call.riders.remove());
      }
    }
  }

  /** Takes what the call sends or carries out of the messages. */
  private Planned voice(
      Call call, NavigableMap<Double, List<Message>> messages, Deque<VoiceFrame> heard) {
    List<Message> during = flatten(messages);
    messages.clear();
    VoiceFrame filling = heard.isEmpty() ? VoiceFrame.TONE_1031_HZ : VoiceFrame.SILENCE;
    SpeechSource speech =
        new SpeechSource() {
          @Override
          public VoiceFrame take() {
            return heard.isEmpty() ? filling : heard.remove();
          }

          @Override
          public boolean isSpent() {
            return heard.isEmpty() && current != null && nowSeconds >= current.stopSeconds;
          }
        };
    VoiceTransmission frames = composers.apply(call.channel()).replay(call.info(), during, speech);
    Deque<Message> riders = new ArrayDeque<>();
    for (Message message : during) {
      if (frames.canCarry(message)) {
        riders.add(message);
      } else {
        messages.computeIfAbsent(message.time().seconds(), time -> new ArrayList<>(1)).add(message);
      }
    }
    return new Planned(
        call.time().seconds(),
        frames,
        call.info(),
        riders,
        call.end().seconds() - frames.tailSeconds());
  }

  private static Planned plain(Cue cue) {
    return new Planned(cue.seconds(), cue.frames().iterator(), null, new ArrayDeque<>(0), 0);
  }

  /** A new list of all the values, in time order. */
  public static <T> List<T> flatten(Map<Double, List<T>> byTime) {
    return byTime.values().stream()
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
