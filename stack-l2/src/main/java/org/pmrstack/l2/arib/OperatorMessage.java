package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.phy.Bits;

/**
 * The T102 messages that an operator defines, which have both top bits of octet 0 set. Those that
 * are known are NXDN's behind a maker's code, and so name the parties that T102's own do not.
 */
public sealed interface OperatorMessage extends LaidOut {
  /** Whether octet 0 marks a message as an operator's, known or not. */
  static boolean isMarked(Bits bits) {
    return bits.getInt(0, 2) == 0b11;
  }

  /** Reads nine octets or more. Empty if they are none of the known messages. */
  static Optional<OperatorMessage> decode(Bits bits) {
    return Layout.decodeAny(
        OperatorMessage.class,
        List.of(OperatorVoice.LAYOUT, OperatorEnd.LAYOUT, OperatorAliasPart.LAYOUT),
        bits);
  }

  private static <R extends Record> Layout.Builder<R> start(Class<R> message, int octet) {
    return Layout.of(message).constant("message_type", 8, octet).unsigned("maker", 8);
  }

  /** A voice call is under way. */
  record OperatorVoice(int maker, CallHead head, Cipher cipher) implements OperatorMessage {
    private static final Layout<OperatorVoice> LAYOUT =
        start(OperatorVoice.class, 0xE1)
            .nested("head")
            .nested("cipher")
            .derived("group", call -> call.head.group().orElse(null))
            .build(72);
  }

  /** The transmission is over. */
  record OperatorEnd(int maker, CallHead head) implements OperatorMessage {
    private static final Layout<OperatorEnd> LAYOUT =
        start(OperatorEnd.class, 0xE8)
            .nested("head")
            .derived("group", call -> call.head.group().orElse(null))
            .build(64);
  }

  /**
   * Six octets of an {@link OperatorAlias}.
   *
   * @param part counted from 1
   */
  record OperatorAliasPart(int maker, int part, int parts, Bits octets) implements OperatorMessage {
    private static final Layout<OperatorAliasPart> LAYOUT =
        start(OperatorAliasPart.class, 0xE7)
            .unsigned("part", 4)
            .unsigned("parts", 4)
            .bits("octets", 48)
            .build(72);

    /** Checks the numbering. */
    public OperatorAliasPart {
      checkArgument(part >= 1 && part <= parts, "there is no part %s of %s", part, parts);
    }
  }
}
