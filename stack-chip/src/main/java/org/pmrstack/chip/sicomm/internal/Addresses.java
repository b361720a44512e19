package org.pmrstack.chip.sicomm.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dial.NumberingPlan;
import org.pmrstack.l3.event.Protocol;

/** Easy Mode's numbers: BCD digits to addresses, and CALL_MATCH (sections 2.9 and 2.10). */
public final class Addresses {
  private final Firmware firmware;
  private final Registers near;
  private final Map<Integer, Integer> groups = new TreeMap<>();

  public Addresses(Firmware firmware, Registers near) {
    this.firmware = firmware;
    this.near = near;
  }

  /** Takes a field that has been written; most are of no concern. */
  public AckCode accept(Field field) {
    try {
      switch (field.id()) {
        case DMR_OWN_ID_BCD, DPMR_OWN_ID_BCD ->
            put(FieldId.DIGC_OWN_ID_BIN, plan().individual(digits(field)));
        case DMR_CALLED_ID_BCD, DPMR_CALLED_ID_BCD ->
            put(FieldId.DIGC_CALLED_ID_BIN, called(digits(field)));
        case GROUP_ID, DMR_GROUP_ID ->
            groups.put(field.number("entry") & 15, plan().group(digits(field)));
        default -> {}
      }
      return AckCode.NO_ERROR;
    } catch (IllegalArgumentException e) {
      return AckCode.BAD_ADDRESS;
    }
  }

  /** The verdict on a call to this address. */
  public Field match(int target, boolean group, boolean codeMatches) {
    int entry =
        groups.entrySet().stream()
            .filter(listed -> listed.getValue() == target && (group || !isDmr()))
            .mapToInt(Map.Entry::getKey)
            .findFirst()
            .orElse(0);
    Match match = entry > 0 ? Match.GROUP : matchOwn(target, group);
    return firmware.field(
        FieldId.CALL_MATCH,
        Map.of(
            "group_entry",
            entry,
            "colour_code_differs",
            !codeMatches,
            "group",
            match.matched() && match != Match.INDIVIDUAL,
            "id_differs",
            !match.matched()));
  }

  private Match matchOwn(int target, boolean group) {
    try {
      return dialler().match(target, group);
    } catch (IllegalArgumentException noOwnNumber) {
      return Match.NONE;
    }
  }

  private int called(String digits) {
    if (!isDmr()) {
      return dialler().call(digits).target().orElseThrow();
    }
    boolean group = near.get(FieldId.DMR_FLC).number("flco") == 0;
    return group || digits.contains("*") ? plan().group(digits) : plan().individual(digits);
  }

  private Dialler dialler() {
    int own = near.get(FieldId.DIGC_OWN_ID_BIN).number("address");
    int mask = isDmr() ? 0 : near.get(FieldId.ADDRESSING_MODE).number("mask_length");
    return new Dialler(plan(), own, List.of(), mask, true);
  }

  private NumberingPlan plan() {
    if (isDmr()) {
      return NumberingPlan.DMR;
    }
    return near.get(FieldId.DPMR_PROTOCOL_OPTION).flag("new_all_call")
        ? NumberingPlan.DPMR
        : NumberingPlan.DPMR_OLD_ALL_CALL;
  }

  /** DMR's eight places start with a zero where the number has seven. */
  private String digits(Field field) {
    String digits = field.text("digits").replace("-", "");
    return isDmr() && digits.startsWith("0") ? digits.substring(1) : digits;
  }

  private boolean isDmr() {
    return firmware.protocol() == Protocol.DMR;
  }

  private void put(FieldId id, int address) {
    near.put(firmware.field(id, Map.of("address", address)));
  }
}
