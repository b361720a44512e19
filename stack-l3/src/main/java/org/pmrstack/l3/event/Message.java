package org.pmrstack.l3.event;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.dmr.lc.LinkControl;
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

  /**
   * Whether it says that the DMR call on its timeslot is encrypted. That may be learnt only after
   * the call's start, from a PI header for one, and whatever plays speech must then fall silent.
   */
  public boolean announcesEncryption() {
    return channel.protocol() == Protocol.DMR
        && (pdu instanceof LinkControl.VoiceUser user
            ? user.options().privacy()
            : Objects.equals(pdu.fields().get("encrypted"), true));
  }

  /** The position that the PDU reports, in whichever format it came. */
  public Optional<Position> position() {
    return Position.in(pdu.fields());
  }
}
