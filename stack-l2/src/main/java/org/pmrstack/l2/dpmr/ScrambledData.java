package org.pmrstack.l2.dpmr;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** The data of a call whose version is a maker's, as radios mark scrambling. It has no text. */
public record ScrambledData(DataMessage asSent) implements Pdu {
  @Override
  public String type() {
    return asSent.type();
  }

  @Override
  public Map<String, Object> fields() {
    return new Fields(asSent.fields()).remove("text").put("encrypted", true).build();
  }

  @Override
  public Bits toBits() {
    return asSent.toBits();
  }
}
