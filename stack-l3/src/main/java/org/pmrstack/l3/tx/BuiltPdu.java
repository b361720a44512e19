package org.pmrstack.l3.tx;

import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** A PDU that was made from its type and its payload or fields, and the bits to send for it. */
public record BuiltPdu(Pdu pdu, Bits payload) {
  public static BuiltPdu of(Pdu pdu) {
    return new BuiltPdu(pdu, pdu.toBits());
  }
}
