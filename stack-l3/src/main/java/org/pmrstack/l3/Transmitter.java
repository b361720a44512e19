package org.pmrstack.l3;

import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SymbolSink;

/**
 * Sends whole calls as symbols; a {@code Modulator} makes samples of them. It does not listen: a
 * call that needs an answer needs a radio.
 *
 * <p>An address, code or text that the system cannot carry is refused with an {@link
 * IllegalArgumentException} before anything is sent.
 */
public final class Transmitter {
  private final Sender sender;
  private final SymbolSink air;

  private Transmitter(Sender sender, SymbolSink air) {
    this.sender = sender;
    this.air = air;
  }

  /** Starts a handheld's transmitter with code 1. */
  public static Builder builder(Protocol protocol) {
    return new Builder(protocol);
  }

  /** Sends a voice call from header to end, filling its last frames with silence. */
  public void sendVoice(CallInfo call, Iterable<VoiceFrame> speech) {
    sender.sendVoice(call, speech.iterator(), air);
  }

  /** Sends a text message as a data call that asks for no answer. */
  public void sendText(CallInfo call, String text) {
    sender.sendText(call.withService(CallInfo.Service.DATA), text, air);
  }

  /** A transmitter's settings. */
  public static final class Builder {
    private final Protocol protocol;
    private int code = 1;
    private boolean repeater;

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

    public Transmitter build(SymbolSink air) {
      return new Transmitter(AirInterfaces.sender(protocol, code, repeater), air);
    }
  }
}
