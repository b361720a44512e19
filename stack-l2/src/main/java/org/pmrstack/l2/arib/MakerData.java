package org.pmrstack.l2.arib;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** A DCR or T102 block that passed its CRC, and whose meaning a maker or an operator defines. */
public record MakerData(Bits data) implements Pdu {
  @Override
  public String type() {
    return "data";
  }

  @Override
  public Map<String, Object> fields() {
    return Map.of();
  }

  @Override
  public Bits toBits() {
    return data;
  }
}
