package org.pmrstack.l3.event;

import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/**
 * A PDU or a data packet.
 *
 * @param payload its bits as received, reserved ones included
 * @param verified whether its check passed; false only on a restricted-access system, whose CRCs
 *     cannot be checked
 */
public record Message(Channel channel, Timestamp time, Pdu pdu, Bits payload, boolean verified)
    implements Event {}
