package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.Multiplexer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Timestamp;

/**
 * Sends calls and PDUs as symbols; a {@code Modulator} makes samples of them. It does not listen: a
 * call that needs an answer needs a radio. It has no clock either: the signal grows by what is
 * sent.
 *
 * <p>An address, code or text that the system cannot carry is refused with an {@link
 * IllegalArgumentException} before anything is sent.
 */
public final class Transmitter {
  private static final double MAX_IDLE_SECONDS = 86_400;

  private final Protocol protocol;
  private final int code;
  private final boolean repeater;
  private final OptionalInt ownSlot;
  private final @Nullable ScramblerKey key;
  private final Consumer<String> warnings;
  private final Multiplexer slots;
  private final Map<Integer, OutgoingCall> open = new HashMap<>();
  private boolean keyed;

  private Transmitter(Builder settings, SymbolSink air) {
    protocol = settings.protocol;
    code = settings.code;
    repeater = settings.repeater;
    ownSlot = settings.slot;
    key = settings.key;
    warnings = settings.warnings;
    slots = new Multiplexer(composer(ownSlot), air);
  }

  /** Starts a handheld's transmitter with code 1. */
  public static Builder builder(Protocol protocol) {
    return new Builder(protocol);
  }

  /** Sends a voice call from header to end, filling its last frames with silence. */
  public void sendVoice(CallInfo call, Iterable<VoiceFrame> speech) {
    Iterable<VoiceFrame> kept = open.isEmpty() ? speech : ImmutableList.copyOf(speech);
    sendWhole(
        voice(call, ownSlot, SpeechSource.of(kept.iterator(), this::scramble)),
        call.withService(CallInfo.Service.VOICE));
  }

  /** Sends a text message as a data call that asks for no answer. */
  public void sendText(CallInfo call, String text) {
    CallInfo data = call.withService(CallInfo.Service.DATA);
    Composer composer = composer(ownSlot);
    List<? extends AirFrame> frames = composer.text(data, text);
    composer.warnings(data).forEach(warnings);
    sendWhole(frames.iterator(), data);
  }

  /**
   * Starts a voice call whose speech is still to come.
   *
   * @throws IllegalStateException if a call is open on the slot
   */
  public OutgoingCall openCall(CallInfo call) {
    return openCall(call, ownSlot);
  }

  /** The same on DMR's timeslot 1 or 2. */
  public OutgoingCall openCall(CallInfo call, int slot) {
    return openCall(call, OptionalInt.of(slot));
  }

  private OutgoingCall openCall(CallInfo call, OptionalInt slot) {
    int number = slot.orElse(1);
    checkState(!open.containsKey(number), "a call is open already; close it first");
    OutgoingCall opened =
        new OutgoingCall(
            slots,
            speech -> voice(call, slot, speech),
            this::scramble,
            () -> {
              open.remove(number);
              finish();
            });
    open.put(number, opened);
    start(number, opened.frames(), call.withService(CallInfo.Service.VOICE));
    return opened;
  }

  /**
   * Sends a PDU, a maker's own too, in the next burst or frame that can hold it. During a call,
   * DMR's link control and NXDN's short messages go beside the speech, and the rest wait for its
   * end. A DMR short LC is repeated until the next one is given.
   */
  public void send(Pdu pdu) {
    send(pdu, ownSlot);
  }

  /** The same on DMR's timeslot 1 or 2. */
  public void send(Pdu pdu, int slot) {
    send(pdu, OptionalInt.of(slot));
  }

  private void send(Pdu pdu, OptionalInt slot) {
    Message message =
        new Message(Channel.of(protocol), new Timestamp(0, 0), pdu, pdu.toBits(), true);
    List<Cue> cues = composer(slot).arrange(List.of(message));
    OutgoingCall call = open.get(slot.orElse(1));
    if (call != null && call.frames().canCarry(message)) {
      call.frames().carry(message);
    } else if (!slots.carrier().announce(message)) {
      cues.forEach(cue -> start(slot.orElse(1), cue.frames().iterator(), null));
    }
  }

  /** Sends a frame that is laid out already, such as one that was received. */
  public void sendFrame(AirFrame frame) {
    start(ownSlot.orElse(1), List.of(frame).iterator(), null);
  }

  /** The same on DMR's timeslot 1 or 2. */
  public void sendFrame(AirFrame frame, int slot) {
    checkArgument(
        protocol == Protocol.DMR && (slot == 1 || slot == 2), "only DMR has timeslots, 1 and 2");
    start(slot, List.of(frame).iterator(), null);
  }

  /**
   * Lets at least so much time pass. A handheld is off, a DMR repeater or an NXDN control channel
   * idles, and an open call sends silence.
   */
  public void idle(double seconds) {
    checkArgument(
        seconds >= 0 && seconds <= MAX_IDLE_SECONDS, "the time is 0 to 86400 s, not %s", seconds);
    long end =
        slots.symbols() + Math.round(seconds * protocol.waveform().orElseThrow().symbolRateHz());
    while (slots.symbols() < end) {
      slots.step((int) (end - slots.symbols()));
    }
    slots.completeFrame();
  }

  private VoiceTransmission voice(CallInfo call, OptionalInt slot, SpeechSource speech) {
    Composer composer = composer(slot);
    VoiceTransmission frames =
        composer.voice(key == null ? call : call.with(CallInfo.Flag.ENCRYPTED, true), speech);
    composer.warnings(call).forEach(warnings);
    return frames;
  }

  /** A whole call starts and ends its own carrier, unless another call holds that. */
  private void sendWhole(Iterator<? extends AirFrame> frames, CallInfo call) {
    start(ownSlot.orElse(1), frames, call);
    finish();
    keyed = !open.isEmpty();
  }

  private void start(int slot, Iterator<? extends AirFrame> frames, @Nullable CallInfo call) {
    if (!keyed) {
      keyed = true;
      slots.carrier().keyUp();
    }
    slots.add(slot, frames, call);
    slots.pump();
  }

  private void finish() {
    slots.pump();
    if (open.isEmpty()) {
      slots.completeFrame();
    }
  }

  private Composer composer(OptionalInt slot) {
    return Systems.composer(protocol, code, repeater, slot);
  }

  private VoiceFrame scramble(VoiceFrame clear, long count) {
    return key == null ? clear : key.scramble(protocol, clear, count);
  }

  /** A transmitter's settings. */
  public static final class Builder {
    private final Protocol protocol;
    private int code = 1;
    private boolean repeater;
    private OptionalInt slot = OptionalInt.empty();
    private @Nullable ScramblerKey key;
    private Consumer<String> warnings =
        text ->
            System.getLogger(Transmitter.class.getName()).log(System.Logger.Level.WARNING, text);

    private Builder(Protocol protocol) {
      this.protocol = protocol;
    }

    /** The colour code, RAN or user code. */
    public Builder code(int number) {
      code = number;
      return this;
    }

    /** Whether to send as a base station does. */
    public Builder repeater(boolean isRepeater) {
      repeater = isRepeater;
      return this;
    }

    /** Scrambles the speech of every call, in NXDN or DCR. Texts stay in clear. */
    public Builder scramblerKey(ScramblerKey chosen) {
      checkArgument(ScramblerKey.isFor(protocol), "%s has no 15-bit scrambler", protocol.id());
      key = chosen;
      return this;
    }

    /** DMR's timeslot, 1 or 2, for what names none. A handheld with one is in TDMA direct mode. */
    public Builder slot(int number) {
      slot = OptionalInt.of(number);
      return this;
    }

    /**
     * Who is told of a reserved value that is sent all the same, or of a detail that the system has
     * no field for. By default it is the JDK's {@code System.Logger}.
     */
    public Builder warnings(Consumer<String> listener) {
      warnings = listener;
      return this;
    }

    /**
     * An empty playlist. The code and the slot serve for events that name none. The key is not
     * used, as speech is sent as it was heard.
     */
    public Playlist playlist() {
      return new Playlist(
          protocol,
          code,
          repeater,
          slot,
          warnings,
          (channel, fromBase) ->
              Systems.composer(protocol, channel.code().orElseThrow(), fromBase, channel.slot()));
    }

    public Transmitter build(SymbolSink air) {
      return new Transmitter(this, air);
    }
  }
}
