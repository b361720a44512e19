package org.pmrstack.chip;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.driver.SicommRadio;
import org.pmrstack.chip.spi.SpiChip;
import org.pmrstack.chip.spi.SpiRadio;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.SoftwareRadio;

/** Gives an application a chip's radio when the chip is there, and the software one when not. */
public final class Radios {
  private static final Map<String, Driver> DRIVERS =
      ImmutableMap.<String, Driver>builder()
          .put(
              "ct3258", settings -> SicommRadio.open(SicommChip.CT3258, settings).runInBackground())
          .put(
              "sct3288",
              settings -> SicommRadio.open(SicommChip.SCT3288, settings).runInBackground())
          .put(
              "sct3258",
              settings -> SicommRadio.open(SicommChip.CT3258, settings).runInBackground())
          .put("hr-c5000", settings -> SpiRadio.open(SpiChip.HR_C5000, settings).runInBackground())
          .put("hr-c6000", settings -> SpiRadio.open(SpiChip.HR_C6000, settings).runInBackground())
          .put("cmx8341", settings -> SpiRadio.open(SpiChip.CMX8341, settings).runInBackground())
          .put("cmx7241", settings -> SpiRadio.open(SpiChip.CMX7241, settings).runInBackground())
          .put("cmx7341", settings -> SpiRadio.open(SpiChip.CMX7341, settings).runInBackground())
          .buildOrThrow();

  private Radios() {}

  /** Probes the named link and returns a radio that runs by itself, or says why there is none. */
  @FunctionalInterface
  private interface Driver {
    Radio open(ChipSettings settings) throws IOException;
  }

  private record BuiltIn(String name, Driver driver) implements ChipDriver {
    @Override
    public Radio open(ChipSettings settings) throws IOException {
      return driver.open(settings);
    }
  }

  /**
   * The radio that was chosen.
   *
   * @param reason which one it is and why, in a sentence for the user
   */
  public record Opened(Radio radio, String reason) implements AutoCloseable {
    /** The same radio if it is the software one, which runs only while it is pushed samples. */
    public Optional<SoftwareRadio> software() {
      return radio instanceof SoftwareRadio soft ? Optional.of(soft) : Optional.empty();
    }

    @Override
    public void close() {
      radio.close();
    }
  }

  /** The names of the chips that have a driver, built in or a {@link ChipDriver}. */
  public static Set<String> chips() {
    return ImmutableSet.copyOf(drivers().keySet());
  }

  /**
   * Opens the chip if it answers on the named link and can do what the settings ask, and otherwise
   * the software radio.
   *
   * @throws IOException if the chip is required and does not answer
   * @throws UnsupportedOperationException if the radio that must serve lacks what is asked
   * @throws IllegalArgumentException if the chip's name, the link's name or an option is wrong
   */
  public static Opened open(ChipSettings settings) throws IOException {
    String chip = settings.chip().orElse(null);
    if (chip == null) {
      return new Opened(settings.software(), "software, as no chip was named");
    }
    ChipDriver driver = driver(chip);
    try {
      String link = settings.linkName().orElse("the given link");
      return new Opened(driver.open(settings), chip + ", which answers on " + link);
    } catch (IOException | UnsupportedOperationException e) {
      if (settings.chipRequired()) {
        throw e;
      }
      return new Opened(settings.software(), "software, not the " + chip + ": " + e.getMessage());
    }
  }

  /**
   * Opens a repeater on a duplex board, from settings that {@link ChipSettings#forRepeater} began.
   * No software stands in for it.
   *
   * @throws IOException if the board does not answer, or refuses its settings
   * @throws UnsupportedOperationException if the chip has no repeater for that system
   * @throws IllegalArgumentException if the chip's name, the link's name or an option is wrong
   */
  public static Repeater openRepeater(ChipSettings settings) throws IOException {
    RepeaterSettings repeater =
        settings
            .repeater()
            .orElseThrow(() -> new IllegalArgumentException("the settings are not a repeater's"));
    return driver(settings.chip().orElse("a chip with no name")).openRepeater(repeater, settings);
  }

  private static ChipDriver driver(String chip) {
    ChipDriver driver = drivers().get(chip);
    if (driver == null) {
      throw new IllegalArgumentException("no driver for " + chip + "; there are " + chips());
    }
    return driver;
  }

  /** The first driver of a name has it. A user's may be known only to the thread's class loader. */
  private static Map<String, ChipDriver> drivers() {
    Map<String, ChipDriver> all = new LinkedHashMap<>();
    DRIVERS.forEach((name, driver) -> all.put(name, new BuiltIn(name, driver)));
    for (ServiceLoader<ChipDriver> loader :
        List.of(
            ServiceLoader.load(ChipDriver.class, Radios.class.getClassLoader()),
            ServiceLoader.load(ChipDriver.class))) {
      loader.forEach(driver -> all.putIfAbsent(driver.name().toLowerCase(Locale.ROOT), driver));
    }
    return all;
  }
}
