package org.pmrstack.chip.mmdvm.host;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.chip.internal.DriverOptions;
import org.pmrstack.chip.mmdvm.wire.HotspotBands;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Frequencies;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;

/**
 * What a board is set to, from the user's options.
 *
 * @param mayTransmit whether the user has given a transmit frequency
 */
public record MmdvmOptions(
    MmdvmMode mode,
    boolean duplex,
    boolean mayTransmit,
    Frequencies frequencies,
    Map<Setting, Integer> settings) {
  private static final int MID_SCALE = 128;

  /** The levels of modes that stay off are set too, as MMDVMHost sets them. */
  private static final List<Setting> TX_LEVELS =
      List.of(
          Setting.MORSE_LEVEL,
          Setting.DSTAR_LEVEL,
          Setting.DMR_LEVEL,
          Setting.YSF_LEVEL,
          Setting.P25_LEVEL,
          Setting.NXDN_LEVEL,
          Setting.POCSAG_LEVEL,
          Setting.FM_LEVEL);

  /**
   * Reads the options that docs/mmdvm.md lists.
   *
   * @param code the colour code; a board does not know the RAN
   */
  public static MmdvmOptions of(
      Map<String, String> given, MmdvmMode mode, int code, boolean duplex) {
    DriverOptions options = new DriverOptions(given);
    options.allow(
        "rx-hz",
        "tx-hz",
        "external-radio",
        "power",
        "rx-level",
        "tx-level",
        "tx-delay-ms",
        "dmr-delay",
        "rx-invert",
        "tx-invert",
        "ptt-invert");
    OptionalInt rx = frequency(options, "rx-hz");
    OptionalInt tx = frequency(options, "tx-hz");
    checkArgument(rx.isPresent(), "an MMDVM needs the option rx-hz, and tx-hz if it is to send");
    checkArgument(
        !duplex || tx.isPresent() && !tx.equals(rx), "a repeater needs a tx-hz other than rx-hz");
    Frequencies frequencies =
        new Frequencies(
            rx.getAsInt(),
            tx.orElse(rx.getAsInt()),
            percent(options, "power", 100),
            Frequencies.NO_PAGING_HZ);

    Map<Setting, Integer> settings = new EnumMap<>(Setting.class);
    settings.put(
        Setting.FLAGS,
        (options.flag("rx-invert", true) ? MmdvmConfig.RX_INVERT : 0)
            | (options.flag("tx-invert", true) ? MmdvmConfig.TX_INVERT : 0)
            | (options.flag("ptt-invert", false) ? MmdvmConfig.PTT_INVERT : 0)
            | (duplex ? 0 : MmdvmConfig.SIMPLEX));
    settings.put(Setting.MODES, mode.flag());
    settings.put(
        Setting.TX_DELAY, upTo(options, "tx-delay-ms", 10 * MmdvmConfig.MAX_TX_DELAY, 100) / 10);
    settings.put(Setting.RX_LEVEL, percent(options, "rx-level", 50));
    TX_LEVELS.forEach(level -> settings.put(level, percent(options, "tx-level", 50)));
    settings.put(Setting.COLOUR_CODE, mode == MmdvmMode.DMR ? code : 1);
    settings.put(Setting.DMR_DELAY, upTo(options, "dmr-delay", 255, 0));
    List.of(Setting.CONSTANT, Setting.TX_DC_OFFSET, Setting.RX_DC_OFFSET)
        .forEach(setting -> settings.put(setting, MID_SCALE));
    return new MmdvmOptions(mode, duplex, tx.isPresent(), frequencies, settings);
  }

  MmdvmConfig config(int version) {
    return new MmdvmConfig(version, settings);
  }

  int colourCode() {
    return settings.getOrDefault(Setting.COLOUR_CODE, 0);
  }

  double preambleSeconds() {
    return MmdvmConfig.preambleSeconds(settings.getOrDefault(Setting.TX_DELAY, 0));
  }

  /** A hotspot tunes to a bad frequency if the other one is good, so each is checked here. */
  private static OptionalInt frequency(DriverOptions options, String name) {
    OptionalInt hz = options.number(name);
    boolean external = options.flag("external-radio", false);
    if (hz.isPresent()) {
      checkArgument(
          external ? hz.getAsInt() > 0 : HotspotBands.contain(hz.getAsInt()),
          "%s is %s Hz, and a hotspot has %s; if the board keys a radio that is tuned by hand,"
              + " set external-radio",
          name,
          hz.getAsInt(),
          HotspotBands.WORDS);
    }
    return hz;
  }

  private static int percent(DriverOptions options, String name, int byDefault) {
    return (upTo(options, name, 100, byDefault) * 255 + 50) / 100;
  }

  private static int upTo(DriverOptions options, String name, int most, int byDefault) {
    int value = options.number(name).orElse(byDefault);
    checkArgument(
        value >= 0 && value <= most, "the option %s is 0 to %s, not %s", name, most, value);
    return value;
  }
}
