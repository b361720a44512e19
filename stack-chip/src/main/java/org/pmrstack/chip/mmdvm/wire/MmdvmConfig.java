package org.pmrstack.chip.mmdvm.wire;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.pmrstack.phy.Bits;

/**
 * SET_CONFIG, whose layout is that of the modem's protocol version.
 *
 * @param values a setting that is left out is zero
 */
public record MmdvmConfig(int version, Map<Setting, Integer> values) implements MmdvmMessage {
  public static final int RX_INVERT = 0x01;
  public static final int TX_INVERT = 0x02;
  public static final int PTT_INVERT = 0x04;
  public static final int DEBUG = 0x10;
  public static final int SIMPLEX = 0x80;

  /** The longest TX delay, in its units of 10 ms. */
  public static final int MAX_TX_DELAY = 50;

  private static final int[] PAYLOAD_BYTES = {23, 37};
  private static final int ABSENT = 0;

  /** What the firmware sends before its first frame, whatever the TX delay. */
  private static final double LEAST_PREAMBLE_SECONDS = 0.5;

  /** One byte, with its offsets in versions 1 and 2. Levels run to 255, and hangs are seconds. */
  public enum Setting {
    FLAGS(3, 3),
    MODES(4, 4),
    MORE_MODES(ABSENT, 5),
    TX_DELAY(5, 6),
    STATE(6, 7),
    RX_LEVEL(7, 10),
    MORSE_LEVEL(8, 11),
    COLOUR_CODE(9, 29),
    /** In samples at 24 kHz. */
    DMR_DELAY(10, 30),
    /** Always 128. */
    CONSTANT(11, 31),
    DSTAR_LEVEL(12, 12),
    DMR_LEVEL(13, 13),
    YSF_LEVEL(14, 14),
    P25_LEVEL(15, 15),
    /** This and the next have their zero at 128. */
    TX_DC_OFFSET(16, 8),
    RX_DC_OFFSET(17, 9),
    NXDN_LEVEL(18, 16),
    POCSAG_LEVEL(20, 18),
    FM_LEVEL(21, 19),
    YSF_HANG(19, 23),
    P25_HANG(22, 24),
    NXDN_HANG(23, 25),
    TRUNKING(ABSENT, 28);

    private final int[] offsets;

    Setting(int... offsets) {
      this.offsets = offsets;
    }

    private int offset(int version) {
      return offsets[version - 1];
    }
  }

  /** Copies the map. */
  public MmdvmConfig {
    values = Maps.immutableEnumMap(values);
  }

  static MmdvmConfig decode(MmdvmFrame frame) {
    int version = frame.payloadBytes() == PAYLOAD_BYTES[0] ? 1 : 2;
    Map<Setting, Integer> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      if (setting.offset(version) != ABSENT) {
        values.put(setting, frame.at(setting.offset(version)));
      }
    }
    return new MmdvmConfig(version, values);
  }

  /** How long the carrier is on before the first frame, for a TX delay in units of 10 ms. */
  public static double preambleSeconds(int txDelay) {
    return LEAST_PREAMBLE_SECONDS + txDelay / 100.0;
  }

  public int get(Setting setting) {
    return values.getOrDefault(setting, 0);
  }

  public boolean has(int flag) {
    return (get(Setting.FLAGS) & flag) != 0;
  }

  public boolean enables(MmdvmMode mode) {
    return mode.isIn(get(Setting.MODES));
  }

  @Override
  public MmdvmFrame toFrame() {
    byte[] payload = new byte[PAYLOAD_BYTES[version - 1]];
    values.forEach(
        (setting, value) -> {
          if (setting.offset(version) != ABSENT) {
            payload[setting.offset(version) - MmdvmFrame.HEADER_BYTES] = value.byteValue();
          }
        });
    return new MmdvmFrame(MmdvmType.SET_CONFIG.code(), Bits.fromBytes(payload));
  }

  @Override
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("version", version));
    values.forEach((setting, value) -> fields.put(setting.name().toLowerCase(Locale.ROOT), value));
    return fields;
  }
}
