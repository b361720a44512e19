package org.pmrstack.l2.dmr.app;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * Content of which too little is known to make it anew: the fields that were read, and its bits.
 */
record PartlyRead(String type, Map<String, Object> fields, Bits toBits) implements Pdu {}
