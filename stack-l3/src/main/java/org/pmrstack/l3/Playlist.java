package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Multiplexer;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.l3.tx.SlotPlan;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Timestamp;

/**
 * Sends again what a receiver reported, or what is made up in the same form: each call from its
 * start to its end, and each message in the first free burst or frame of its slot at or after its
 * time. What another event implies, as a call does its link control, is sent once. A call has the
 * speech of the frames that lie in it, or else a test tone.
 *
 * <p>Events may be added in any order, and are held until they are sent. One that cannot be sent is
 * refused when it is added, with an {@link IllegalArgumentException}.
 */
public final class Playlist {
  private static final double MAX_SECONDS = 86_400;

  private static final class SlotEvents {
    final List<Call> calls = new ArrayList<>();
    final NavigableMap<Double, List<Message>> messages = new TreeMap<>();
    final NavigableMap<Double, List<VoiceFrame>> speech = new TreeMap<>();
  }

  private final Protocol protocol;
  private final OptionalInt ownSlot;
  private final Consumer<String> warnings;

  /** Gives the composer for a channel with its code, as a repeater or not. */
  private final BiFunction<Channel, Boolean, Composer> composers;

  private final List<SlotEvents> slots = List.of(new SlotEvents(), new SlotEvents());
  private final List<Message> announcements = new ArrayList<>();
  private final int ownCode;
  private OptionalInt firstCode = OptionalInt.empty();
  private OptionalInt lastCode = OptionalInt.empty();
  private boolean repeater;

  Playlist(
      Protocol protocol,
      int code,
      boolean repeater,
      OptionalInt slot,
      Consumer<String> warnings,
      BiFunction<Channel, Boolean, Composer> composers) {
    this.composers = composers;
    this.protocol = protocol;
    this.ownCode = code;
    this.repeater = repeater;
    this.ownSlot = slot;
    this.warnings = warnings;
    composer(Channel.of(protocol));
  }

  /**
   * Takes a {@link Call}, a {@link Message} or the speech of a {@link Frame}, and passes over the
   * rest.
   */
  public void add(Event event) {
    checkArgument(
        event.channel().protocol() == protocol,
        "the playlist is for %s, not %s",
        protocol.id(),
        event.channel().protocol().id());
    checkTime(event.time().seconds());
    Channel channel = completed(event.channel());
    Composer composer = composer(channel);
    SlotEvents slot = slots.get(channel.slot().orElse(1) - 1);
    if (event instanceof Call call) {
      addCall(
          new Call(channel, call.time(), call.end(), call.info(), call.ending(), call.quality()),
          composer,
          slot);
    } else if (event instanceof Message message && !(message.pdu() instanceof DataDropped)) {
      addMessage(
          new Message(channel, message.time(), message.pdu(), message.payload(), true),
          composer,
          slot);
    } else if (event instanceof Frame frame && !frame.voice().isEmpty()) {
      slot.speech.put(frame.time().seconds(), frame.voice().stream().map(Received::value).toList());
    } else {
      return;
    }
    firstCode = firstCode.isPresent() ? firstCode : event.channel().code();
    lastCode = channel.code();
  }

  /**
   * Takes a message as JSON describes it.
   *
   * @param fields its {@code payload}, as {@code Bits} or in hex; or else its own fields, of which
   *     those that are left out are zero
   */
  public void addMessage(Channel channel, double seconds, String type, Map<String, ?> fields) {
    if (!type.equals("data_dropped")) {
      BuiltPdu built = composer(channel).build(PduOrder.of(type, fields));
      add(new Message(channel, new Timestamp(0, seconds), built.pdu(), built.payload(), true));
    }
  }

  /** Whether it is a base station's signal: because that was chosen, or a message needs one. */
  public boolean isRepeater() {
    return repeater;
  }

  /** Sends all the events, from time 0 on. */
  public void send(SymbolSink air) {
    double rateHz = protocol.waveform().orElseThrow().symbolRateHz();
    Multiplexer out =
        new Multiplexer(composer(Channel.of(protocol).withCode(firstCode.orElse(ownCode))), air);
    List<SlotPlan> plans =
        slots.stream()
            .map(slot -> new SlotPlan(this::composer, slot.calls, slot.messages, slot.speech))
            .toList();
    announcements.sort(Comparator.comparingDouble(message -> message.time().seconds()));
    Deque<Message> unannounced = new ArrayDeque<>(announcements);
    for (double next;
        (next = Math.min(plans.get(0).nextSeconds(), plans.get(1).nextSeconds())) <= MAX_SECONDS
            || !unannounced.isEmpty()
            || !out.isIdle(); ) {
      double now = out.symbols() / rateHz;
      while (!unannounced.isEmpty()
          && unannounced.element().time().seconds() <= now + SlotPlan.EARLY_SECONDS) {
        out.carrier().announce(unannounced.remove());
      }
      plans.get(out.turn() - 1).advanceTo(now, out);
      out.step((int) Math.max(1, Math.min(rateHz, Math.ceil((next - now) * rateHz))));
    }
    out.completeFrame();
  }

  private void addCall(Call call, Composer composer, SlotEvents slot) {
    checkTime(call.end().seconds());
    checkArgument(
        call.end().seconds() >= call.time().seconds(), "a call cannot end before it starts");
    List<Message> during = SlotPlan.flatten(SlotPlan.within(call, slot.messages));
    boolean alone = during.isEmpty();
    if (call.info().service() == CallInfo.Service.VOICE) {
      composer.replay(call.info(), during, SpeechSource.none()).forEachRemaining(AirFrame::encode);
    } else if (alone) {
      SlotPlan.text(composer, call.info()).forEach(AirFrame::encode);
    }
    if (alone) {
      composer.warnings(call.info()).forEach(warnings);
    }
    slot.calls.add(call);
  }

  private void addMessage(Message message, Composer composer, SlotEvents slot) {
    List<Message> together = slot.messages.getOrDefault(message.time().seconds(), List.of());
    // The message before it may be what carries it, as a packet does a text.
    List<Message> trial =
        new ArrayList<>(together.subList(Math.max(0, together.size() - 1), together.size()));
    trial.add(message);
    composer.arrange(trial).forEach(cue -> cue.frames().forEach(AirFrame::encode));
    repeater |= composer.needsBaseStation(message);
    if (message.pdu() instanceof ShortLc) {
      announcements.add(message);
    } else {
      slot.messages
          .computeIfAbsent(message.time().seconds(), time -> new ArrayList<>(1))
          .add(message);
    }
  }

  /** An event that names no code has that of the one before it. */
  private Channel completed(Channel channel) {
    return new Channel(
        protocol,
        channel.slot().isPresent() ? channel.slot() : ownSlot,
        channel.code().isPresent() ? channel.code() : OptionalInt.of(lastCode.orElse(ownCode)));
  }

  private Composer composer(Channel channel) {
    return composers.apply(completed(channel), repeater);
  }

  private static void checkTime(double seconds) {
    checkArgument(
        seconds >= 0 && seconds <= MAX_SECONDS, "a time is 0 to 86400 s, not %s", seconds);
  }
}
