package org.pmrstack.l2;

import java.util.Map;
import org.pmrstack.phy.Bits;

/** A protocol data unit: one message of some system, with its fields by name. */
public interface Pdu {
  /** The kind of message in lower snake case, such as {@code group_voice_user}. */
  String type();

  /**
   * The fields, named in lower snake case. A value is a number, a boolean, a string, {@link Bits},
   * or a list or map of those. What is not known is left out. A {@link Position} is given as {@code
   * latitude} and {@code longitude}.
   */
  Map<String, Object> fields();

  /**
   * The fields, and what the bits from which this PDU was read say beyond them: an optional tail,
   * or a maker's use of reserved bits.
   */
  default Map<String, Object> fieldsIn(Bits payload) {
    return fields();
  }

  /** The message as it is handed to channel coding, without its CRC. */
  Bits toBits();
}
