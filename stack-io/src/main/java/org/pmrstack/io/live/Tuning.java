package org.pmrstack.io.live;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalDouble;

/**
 * How an RTL-SDR is set.
 *
 * @param centreHz the frequency; if absent, the server stays on its own
 * @param gainDb the tuner's gain; if absent, automatic
 * @param correctionPpm the error of the crystal; 0 leaves the server's own
 */
public record Tuning(OptionalDouble centreHz, OptionalDouble gainDb, int correctionPpm) {
  /** The command that sets the frequency has 32 bits. */
  static final double MAX_HZ = 0x1p32;

  /** Checks the ranges. */
  public Tuning {
    double hz = centreHz.orElse(1e6);
    checkArgument(
        hz >= 1e4 && hz < MAX_HZ, "the frequency must be 10 kHz to 4.29 GHz, as 446.1M is");
    double db = gainDb.orElse(0);
    checkArgument(db >= -10 && db <= 60, "the gain must be -10 to 60 dB, not %s", db);
    checkArgument(
        correctionPpm >= -1000 && correctionPpm <= 1000,
        "the correction must be within 1000 ppm, not %s",
        correctionPpm);
  }

  /** A frequency, with automatic gain. */
  public static Tuning of(double centreHz) {
    return new Tuning(OptionalDouble.of(centreHz), OptionalDouble.empty(), 0);
  }
}
