package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.phy.SymbolSink;

/**
 * Sends whole calls as symbols; a {@code Modulator} makes samples of them. It does not listen: a
 * call that needs an answer needs a radio.
 *
 * <p>An address, code or text that the system cannot carry is refused with an {@link
 * IllegalArgumentException} before anything is sent.
 */
public final class Transmitter {
  private static final int VOICE_PER_FRAME = 4;

  private final Sender sender;
  private final SymbolSink air;
  private final Protocol protocol;
  private final @Nullable ScramblerKey key;

  private Transmitter(Builder settings, SymbolSink air) {
    protocol = settings.protocol;
    key = settings.key;
    sender = Systems.sender(protocol, settings.code, settings.repeater);
    this.air = air;
  }

  /** Starts a handheld's transmitter with code 1. */
  public static Builder builder(Protocol protocol) {
    return new Builder(protocol);
  }

  /** Sends a voice call from header to end, filling its last frames with silence. */
  public void sendVoice(CallInfo call, Iterable<VoiceFrame> speech) {
    if (key == null) {
      sender.sendVoice(call, speech.iterator(), air);
    } else {
      sender.sendVoice(call.with(CallInfo.Flag.ENCRYPTED, true), scrambled(speech, key), air);
    }
  }

  /** Sends a text message as a data call that asks for no answer. */
  public void sendText(CallInfo call, String text) {
    sender.sendText(call.withService(CallInfo.Service.DATA), text, air);
  }

  /** Fills the last frame here, as its silence is scrambled too. */
  private Iterator<VoiceFrame> scrambled(Iterable<VoiceFrame> speech, ScramblerKey with) {
    Iterator<VoiceFrame> clear = speech.iterator();
    return new Iterator<>() {
      private long count;

      @Override
      public boolean hasNext() {
        return clear.hasNext() || count % VOICE_PER_FRAME != 0;
      }

      @Override
      public VoiceFrame next() {
        return with.scramble(
            protocol, clear.hasNext() ? clear.next() : VoiceFrame.SILENCE, count++);
      }
    };
  }

  /** A transmitter's settings. */
  public static final class Builder {
    private final Protocol protocol;
    private int code = 1;
    private boolean repeater;
    private @Nullable ScramblerKey key;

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

    public Transmitter build(SymbolSink air) {
      return new Transmitter(this, air);
    }
  }
}
