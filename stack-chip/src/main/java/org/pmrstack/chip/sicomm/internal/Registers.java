package org.pmrstack.chip.sicomm.internal;

import java.util.EnumMap;
import java.util.Map;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.phy.Bits;

/** The latest value of each field, for one end of a call. */
public final class Registers {
  /** The data sheets' defaults that are not zero, for the fields that bear on frames. */
  private static final Map<FieldId, String> DEFAULTS =
      Map.of(
          FieldId.PROCESS_MODE, "02",
          FieldId.REPORT_FIELD, "70",
          FieldId.SYNC_MISS_CNT, "ff",
          FieldId.DIGC_FS1, "57ff5f75d577",
          FieldId.DPMR_SLD, "804000",
          FieldId.DPMR_CC, "577577");

  private final Firmware firmware;
  private final Map<FieldId, Field> values = new EnumMap<>(FieldId.class);

  public Registers(Firmware firmware) {
    this.firmware = firmware;
  }

  public void put(Field field) {
    values.put(field.id(), field);
  }

  public Field get(FieldId id) {
    return values.computeIfAbsent(id, this::byDefault);
  }

  private Field byDefault(FieldId id) {
    String hex = DEFAULTS.get(id);
    return hex == null ? firmware.field(id, Map.of()) : firmware.field(id, Bits.fromHex(hex));
  }
}
