package org.pmrstack.l3.air;

import java.util.Iterator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.SymbolSink;

/**
 * Lays out one system's whole transmissions as symbols. An address, code or text that the system
 * cannot carry is refused with an {@link IllegalArgumentException} before anything is sent.
 */
public interface Sender {
  /** Sends a voice call from header to end, filling its last frames with silence. */
  void sendVoice(CallInfo call, Iterator<VoiceFrame> speech, SymbolSink air);

  /** Sends a text message as a data call that asks for no answer. */
  void sendText(CallInfo call, String text, SymbolSink air);
}
