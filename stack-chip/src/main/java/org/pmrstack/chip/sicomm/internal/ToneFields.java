package org.pmrstack.chip.sicomm.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.phy.analog.SelcallSet;

/** DTMF and five-tone signalling as fields (SCT3288 sections 1.2.2, 1.2.7, 1.2.9 and 1.2.30). */
public final class ToneFields {
  /** In the order of their codes in VOCODER_TONE. */
  private static final String KEYS = "0123456789ABCD*#";

  private static final int FIRST_KEY = 0x80;
  private static final int TONES = 5;

  /** One half, with six bits of fraction. */
  private static final int AMPLITUDE = 32;

  private ToneFields() {}

  /** The report of a DTMF key, with the default amplitude. */
  public static Field dtmf(Firmware firmware, int key) {
    return firmware.field(
        FieldId.VOCODER_TONE,
        Map.of("far_end", 1, "on", 1, "tone", FIRST_KEY + KEYS.indexOf(key), "amplitude_db", -10));
  }

  /** The key that a field reports, if it is such a report. */
  public static Optional<Character> keyOf(Field field) {
    int index =
        field.holds(FieldId.VOCODER_TONE) && field.flag("on")
            ? field.number("tone") - FIRST_KEY
            : -1;
    return index >= 0 && index < KEYS.length() ? Optional.of(KEYS.charAt(index)) : Optional.empty();
  }

  /** The numbers of the tones for these hex digits. No tone follows itself. */
  public static int[] selcallTones(String digits) {
    int[] tones = digits.chars().map(digit -> Character.digit(digit, 16)).toArray();
    for (int i = 1; i < tones.length; i++) {
      tones[i] = tones[i] == tones[i - 1] ? SelcallSet.REPEAT : tones[i];
    }
    return tones;
  }

  /** The command that sends five digits. */
  public static Field fiveTone(Firmware firmware, SelcallSet set, String digits) {
    checkArgument(digits.matches("[0-9A-Da-d]{5}"), "a five-tone call is five of 0-9 and A-D");
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "remote", 1, "tones", TONES, "tone_ms", set.toneMillis(), "amplitude", AMPLITUDE));
    int[] tones = selcallTones(digits);
    for (int i = 0; i < TONES; i++) {
      values.put("frequency_" + (i + 1) + "1_hz", set.tonesHz().get(tones[i]));
    }
    return firmware.field(FieldId.CHAN_D, values);
  }

  public static boolean isFiveTone(Field field) {
    return field.holds(FieldId.CHAN_D) && field.values().containsKey("tones");
  }

  /** Whether a field is the short form of ANALOG_SUBAUDIO, which reports one of five tones. */
  public static boolean isToneReport(Field field) {
    return field.holds(FieldId.ANALOG_SUBAUDIO) && field.values().containsKey("tone_number");
  }
}
