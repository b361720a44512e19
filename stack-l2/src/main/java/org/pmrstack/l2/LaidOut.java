package org.pmrstack.l2;

import java.util.Map;
import org.pmrstack.phy.Bits;

/**
 * A PDU of fixed length, whose record declares one layout from which its type, fields and bits all
 * follow. The record keeps that {@link Layout} in a static field named {@code LAYOUT}.
 */
public interface LaidOut extends Pdu {

  @Override
  default String type() {
    return Layout.declaredIn(getClass()).type();
  }

  @Override
  default Map<String, Object> fields() {
    return Layout.declaredIn(getClass()).fields((Record) this);
  }

  @Override
  default Bits toBits() {
    return Layout.declaredIn(getClass()).encode((Record) this);
  }
}
