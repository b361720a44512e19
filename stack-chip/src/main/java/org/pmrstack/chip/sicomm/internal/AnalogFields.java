package org.pmrstack.chip.sicomm.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.chip.sicomm.FieldId.ANALOG_CONFIG;
import static org.pmrstack.chip.sicomm.FieldId.ANALOG_SUBAUDIO;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** The fields of analogue mode, both ways (CT3258 sections 1.2.15, 1.2.27 and 1.2.42). */
public final class AnalogFields {
  /** The PROCESS_MODE of analogue calls. */
  public static final int ANALOG_MODE = 128;

  /** The PROCESS_MODE that detects both analogue calls and, in Easy Mode, dPMR ones. */
  public static final int MIXED_MODE = 131;

  /** The tail of 180 degrees, which for DCS stands for its turn-off tone. */
  public static final int TAIL = 2;

  private static final int ARBITRARY = 255;

  /** Table 1-50. It has 63 Hz where other makers have 62.5. */
  private static final List<SubAudio> TONES =
      Stream.<SubAudio>concat(Stream.of(new Ctcss(63)), Ctcss.STANDARD.stream().skip(1)).toList();

  /** Table 1-49 leaves out the tones that were put between its own. */
  private static final List<SubAudio> BASIC_TONES =
      without(TONES, 1, 3, 28, 30, 32, 34, 36, 38, 40, 41, 43, 47, 51);

  /** Table 1-47. */
  private static final List<Dcs> CODES =
      Stream.concat(Dcs.STANDARD.stream(), Dcs.EXTENDED.stream())
          .sorted(Comparator.comparingInt(Dcs::code))
          .toList();

  private AnalogFields() {}

  /** ANALOG_SUBAUDIO for a signal and its tail: by its number if it has one, or else in full. */
  public static Field subAudio(Firmware firmware, Optional<SubAudio> signal) {
    if (signal.isEmpty()) {
      return firmware.field(ANALOG_SUBAUDIO, Map.of("number", 0));
    }
    Map<String, Object> values = new HashMap<>(Map.of("expanded", 1, "tail", TAIL));
    Map<String, Object> inFull;
    int number;
    if (signal.get() instanceof Dcs dcs) {
      values.putAll(Map.of("dcs", 1, "inverted", dcs.inverted()));
      number = CODES.indexOf(new Dcs(dcs.code(), false)) + 1;
      inFull = Map.of("dcs_code", dcs.code());
    } else {
      number = TONES.indexOf(signal.get()) + 1;
      inFull = toneInFull(((Ctcss) signal.get()).hz());
    }
    values.put("number", number == 0 ? ARBITRARY : number);
    values.putAll(number == 0 ? inFull : Map.of());
    return firmware.field(ANALOG_SUBAUDIO, values);
  }

  /**
   * The signal that an ANALOG_SUBAUDIO names.
   *
   * @throws IllegalArgumentException if it is in no table, or out of range
   */
  public static Optional<SubAudio> subAudioOf(Field field) {
    int number = field.number("number");
    boolean expanded = field.flag("expanded");
    if (number == 0) {
      return Optional.empty();
    } else if (field.flag("dcs")) {
      int code =
          number == ARBITRARY
              ? field.number("dcs_code")
              : numbered(expanded ? CODES : Dcs.STANDARD, number).code();
      return Optional.of(new Dcs(code, field.flag("inverted")));
    }
    return Optional.of(
        number == ARBITRARY
            ? new Ctcss(field.number("frequency_dhz") / 10.0)
            : numbered(expanded ? TONES : BASIC_TONES, number));
  }

  /** ANALOG_CONFIG for a kind of speech, with the data sheet's default gains. */
  public static Field config(Firmware firmware, FmVoice voice) {
    return firmware.field(
        ANALOG_CONFIG,
        Map.of(
            "compander", voice.hasCompander(),
            "wide_channel", voice.isWide(),
            "skip_emphasis", !voice.hasEmphasis(),
            "lpf_3khz", voice.isWide(),
            "gain_before_limiter", 2048,
            "gain_after_limiter", 4096,
            "ctcss_gain", 4096,
            "dcs_gain", 4096,
            "rx_gain", 2048));
  }

  /** The frequency, and the coefficients of the chip's filter for it. */
  private static Map<String, Object> toneInFull(double hz) {
    double radians = hz / 1909.9;
    return Map.of(
        "frequency_dhz", (int) Math.round(10 * hz),
        "a1", (int) Math.round(2048 * Math.sqrt(1.999 * (1 - Math.cos(2 * radians)))),
        "a2", (int) Math.round(-2047 * 512 * Math.cos(radians)) + (1 << 20));
  }

  private static <T> T numbered(List<T> table, int number) {
    checkArgument(number <= table.size(), "no sub-audio signal has the number %s", number);
    return table.get(number - 1);
  }

  private static List<SubAudio> without(List<SubAudio> table, int... numbers) {
    return table.stream().filter(each -> !Ints.contains(numbers, table.indexOf(each) + 1)).toList();
  }
}
