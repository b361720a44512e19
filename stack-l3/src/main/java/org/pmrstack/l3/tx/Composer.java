package org.pmrstack.l3.tx;

import java.util.List;
import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.SymbolSink;

/**
 * Lays out one system's transmissions as typed frames. An address, code or text that the system
 * cannot carry is refused with an {@link IllegalArgumentException} before any frame is made.
 */
public interface Composer {
  /** A voice call from header to end. */
  VoiceTransmission voice(CallInfo call, SpeechSource speech);

  /** A text message as a data call that asks for no answer. */
  List<? extends AirFrame> text(CallInfo call, String text);

  /** Starts the carrier for a call, and gives what puts its frames on the air. */
  default Consumer<AirFrame> keyUp(CallInfo call, SymbolSink air) {
    return frame -> air.send(frame.encode());
  }
}
