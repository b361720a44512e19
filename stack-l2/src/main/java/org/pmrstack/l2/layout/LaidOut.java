package org.pmrstack.l2.layout;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** A PDU that is a record with a static field {@code LAYOUT}, from which all else follows. */
public interface LaidOut extends Pdu {
  /** The layout of this record. */
  default Layout<?> layout() {
    return Layout.declaredIn(getClass());
  }

  @Override
  default String type() {
    return layout().type();
  }

  @Override
  default Map<String, Object> fields() {
    return layout().fields((Record) this);
  }

  @Override
  default Bits toBits() {
    return layout().encode((Record) this);
  }
}
