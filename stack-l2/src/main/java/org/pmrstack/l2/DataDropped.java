package org.pmrstack.l2;

import java.util.Map;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** Says that a packet or a message which was begun will not be delivered, in any system. */
public record DataDropped(int source, int target, Reason reason) implements Pdu {
  /** Why it was given up. */
  public enum Reason {
    /** A part of it was lost, or it never ended. */
    INCOMPLETE,
    CRC_FAILED,
    /** Its header's lengths contradict each other. */
    ILLEGAL_FORMAT,
    /** It is longer than a receiver puts together. */
    TOO_LONG
  }

  @Override
  public String type() {
    return "data_dropped";
  }

  @Override
  public Map<String, Object> fields() {
    return new Fields()
        .put("source", source)
        .put("target", target)
        .putName("reason", reason)
        .build();
  }

  /** None: this is the receiver's word, and is never sent. */
  @Override
  public Bits toBits() {
    return Bits.EMPTY;
  }
}
