package org.pmrstack.chip.sicomm.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.phy.Bits;

/** DMR's payloads and link control as fields. */
public final class DmrFields {
  /** The flag of DMR_CALL_OPTION without which a repeated burst of each type is reported once. */
  public static final Map<DataType, String> REPEAT_OPTIONS =
      Map.of(
          DataType.IDLE, "every_idle",
          DataType.CSBK, "every_csbk",
          DataType.VOICE_LC_HEADER, "every_header",
          DataType.TERMINATOR_WITH_LC, "every_terminator");

  private static final int LC_BITS = 72;

  private DmrFields() {}

  /** DIGC_DATA_FRAME for a data burst, without the check that the chip adds or has verified. */
  public static Field data(Firmware firmware, Payload payload, boolean slot2) {
    return firmware.field(
        FieldId.DIGC_DATA_FRAME,
        Map.of("slot_2", slot2, "data_type", payload.type().code(), "data", payload.info()));
  }

  /** DIGC_DATA_FRAME for superframes. A real chip falls silent unless the data type is 1. */
  public static Field voice(Firmware firmware, Bits linkControl, boolean slot2) {
    return firmware.field(
        FieldId.DIGC_DATA_FRAME,
        Map.of("slot_2", slot2, "burst", 1, "data_type", 1, "data", linkControl));
  }

  /** The link control of such a frame. */
  public static Optional<Bits> voiceOf(Field frame) {
    return Optional.of(frame.bits("data"))
        .filter(bits -> frame.number("burst") == 1 && bits.length() == LC_BITS);
  }

  /** The payload of a data burst's frame, if its length suits its type. */
  public static Optional<Payload> payloadOf(Field frame) {
    DataType type = Coded.of(DataType.class, frame.number("data_type"));
    Bits given = frame.bits("data");
    // The data sheets give a PI header 9 bytes, and the standard 10.
    Bits info = type == DataType.PI_HEADER && given.length() == LC_BITS ? given.padTo(80) : given;
    return frame.number("burst") == 0 && info.length() == type.infoBits()
        ? Optional.of(Payload.of(type, info))
        : Optional.empty();
  }

  /** The three fields into which Easy Mode cuts a voice call's link control. */
  public static List<Field> easy(Firmware firmware, Bits linkControl) {
    return List.of(
        firmware.field(FieldId.DMR_FLC, linkControl.slice(0, 24)),
        firmware.field(FieldId.DIGC_CALLED_ID_BIN, linkControl.slice(24, 48)),
        firmware.field(FieldId.DIGC_OWN_ID_BIN, linkControl.slice(48, LC_BITS)));
  }

  /** The link control that those fields make. */
  public static Bits linkControl(Registers registers) {
    return Bits.concat(
        registers.get(FieldId.DMR_FLC).data(),
        registers.get(FieldId.DIGC_CALLED_ID_BIN).data(),
        registers.get(FieldId.DIGC_OWN_ID_BIN).data());
  }
}
