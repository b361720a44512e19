package org.pmrstack.phy.analog;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A continuous sub-audio tone, from 60 to 260 Hz. */
public record Ctcss(double hz) implements SubAudio {
  public static final double MIN_HZ = 60;
  public static final double MAX_HZ = 260;

  /** The 51 tones that radios offer, in rising order. */
  public static final List<Ctcss> STANDARD =
      DoubleStream.of(
              62.5, 67.0, 69.3, 71.9, 74.4, 77.0, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 100.0,
              103.5, 107.2, 110.9, 114.8, 118.8, 123.0, 127.3, 131.8, 136.5, 141.3, 146.2, 151.4,
              156.7, 159.8, 162.2, 165.5, 167.9, 171.3, 173.8, 177.3, 179.9, 183.5, 186.2, 189.9,
              192.8, 196.6, 199.5, 203.5, 206.5, 210.7, 218.1, 225.7, 229.1, 233.6, 241.8, 250.3,
              254.1)
          .mapToObj(Ctcss::new)
          .toList();

  /** Checks the range. */
  public Ctcss {
    if (!(hz >= MIN_HZ && hz <= MAX_HZ)) {
      throw new IllegalArgumentException("a CTCSS tone lies from 60 to 260 Hz, not at " + hz);
    }
  }

  @Override
  public String text() {
    return String.format(Locale.ROOT, "%.1f", hz);
  }

  /** Allows for an encoder's error, and stays under half the way to the next standard tone. */
  @Override
  public boolean matches(SubAudio other) {
    return other instanceof Ctcss tone && Math.abs(tone.hz - hz) <= 0.2 + 0.0025 * (tone.hz + hz);
  }
}
