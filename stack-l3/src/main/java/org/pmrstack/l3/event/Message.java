package org.pmrstack.l3.event;

import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Position;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/**
 * A PDU or a data packet.
 *
 * @param payload its bits as received, reserved ones included, without the CRC
 * @param verified whether its check passed. It is false only where nothing can be checked: on a
 *     restricted-access DMR system, and for dPMR's type 1 data, which has no CRC
 */
public record Message(Channel channel, Timestamp time, Pdu pdu, Bits payload, boolean verified)
    implements Event {
  /** The PDU's fields by name, with any that only the payload holds. JSON prints these. */
  public Map<String, Object> fields() {
    return pdu.fieldsIn(payload);
  }

  /** The position that the PDU reports, in whichever format it came. */
  public Optional<Position> position() {
    return Position.in(pdu.fields());
  }
}
