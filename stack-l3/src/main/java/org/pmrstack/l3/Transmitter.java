package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.phy.SymbolSink;

/**
 * Sends whole calls as symbols; a {@code Modulator} makes samples of them. It does not listen: a
 * call that needs an answer needs a radio.
 *
 * <p>An address, code or text that the system cannot carry is refused with an {@link
 * IllegalArgumentException} before anything is sent.
 */
public final class Transmitter {

  private final Composer composer;
  private final SymbolSink air;
  private final Protocol protocol;
  private final @Nullable ScramblerKey key;

  private Transmitter(Builder settings, SymbolSink air) {
    protocol = settings.protocol;
    key = settings.key;
    composer = Systems.composer(protocol, settings.code, settings.repeater);
    this.air = air;
  }

  /** Starts a handheld's transmitter with code 1. */
  public static Builder builder(Protocol protocol) {
    return new Builder(protocol);
  }

  /** Sends a voice call from header to end, filling its last frames with silence. */
  public void sendVoice(CallInfo call, Iterable<VoiceFrame> speech) {
    CallInfo marked = key == null ? call : call.with(CallInfo.Flag.ENCRYPTED, true);
    Iterator<AirFrame> frames = composer.voice(marked, sourceOf(speech.iterator()));
    frames.forEachRemaining(composer.keyUp(call.withService(CallInfo.Service.VOICE), air));
  }

  /** Sends a text message as a data call that asks for no answer. */
  public void sendText(CallInfo call, String text) {
    CallInfo data = call.withService(CallInfo.Service.DATA);
    composer.text(data, text).forEach(composer.keyUp(data, air));
  }

  private SpeechSource sourceOf(Iterator<VoiceFrame> speech) {
    return new SpeechSource() {
      private long count;

      @Override
      public VoiceFrame take() {
        VoiceFrame clear = speech.hasNext() ? speech.next() : VoiceFrame.SILENCE;
        return key == null ? clear : key.scramble(protocol, clear, count++);
      }

      @Override
      public boolean isSpent() {
        return !speech.hasNext();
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
