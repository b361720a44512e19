package org.pmrstack.l3.tx;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.SymbolSink;

/**
 * Lays out one system's transmissions as typed frames. An address, code or text that the system
 * cannot carry is refused with an {@link IllegalArgumentException} before any frame is made.
 */
public interface Composer {
  /** A voice call from header to end. */
  default VoiceTransmission voice(CallInfo call, SpeechSource speech) {
    return replay(call, new ArrayList<>(), speech);
  }

  /** A text message as a data call that asks for no answer. */
  List<? extends AirFrame> text(CallInfo call, String text);

  /**
   * A voice call that was heard with these messages, in time order. Those that the call itself
   * sends, such as its link control, are taken out of the list and sent as they were heard.
   */
  VoiceTransmission replay(CallInfo call, List<Message> during, SpeechSource speech);

  /**
   * The frames for the messages of one slot, in time order and outside any voice call. What one
   * message implies of another, as a text does its headers, is sent once.
   */
  List<Cue> arrange(List<Message> messages);

  /** Makes the message that an order describes. */
  BuiltPdu build(PduOrder order);

  /** What a call has that will not be sent, or that the standard reserves. */
  List<String> warnings(CallInfo call);

  /** Whether only a base station can send this. */
  default boolean needsBaseStation(Message message) {
    return false;
  }

  /** What puts the frames on the air. */
  Carrier carrier(SymbolSink air);

  /** A warning for each of these details that a call has and a system has no field for. */
  static List<String> unsent(CallInfo call, String system, boolean hasAlias) {
    List<String> warnings = new ArrayList<>();
    if (call.position().isPresent()) {
      warnings.add(system + " has no field for a call's position, so it is not sent");
    }
    if (call.alias().isPresent() && !hasAlias) {
      warnings.add(system + " has no field for an alias, so it is not sent");
    }
    return warnings;
  }
}
