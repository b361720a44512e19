package org.pmrstack.io.file;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;

/** What a header, a side file or a name says of a recording. */
public record Provenance(
    OptionalDouble sampleRateHz,
    OptionalDouble centreHz,
    Optional<Instant> start,
    Optional<SampleKind> kind) {

  private static final Instant YEAR_10000 = Instant.ofEpochSecond(253_402_300_800L);

  static final Provenance UNKNOWN =
      new Provenance(
          OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), Optional.empty());

  Provenance withSampleRateHz(double rateHz) {
    return new Provenance(OptionalDouble.of(rateHz), centreHz, start, kind);
  }

  /** Writers put zero where they do not know the frequency. */
  Provenance withCentreHz(double hz) {
    boolean known = hz > 0 && hz < 1e13;
    return known ? new Provenance(sampleRateHz, OptionalDouble.of(hz), start, kind) : this;
  }

  /** A time before 1970 or after 9999 is no recording's. */
  Provenance withStart(Instant instant) {
    boolean known = instant.getEpochSecond() >= 0 && instant.isBefore(YEAR_10000);
    return known ? new Provenance(sampleRateHz, centreHz, Optional.of(instant), kind) : this;
  }

  Provenance withKind(SampleKind held) {
    return new Provenance(sampleRateHz, centreHz, start, Optional.of(held));
  }

  /** The rate to go by: the caller's, or else the stated one. */
  double settleRateHz(ReadOptions options) throws InputException {
    if (options.sampleRateHz().isPresent()) {
      double given = options.sampleRateHz().getAsDouble();
      if (sampleRateHz.orElse(given) != given) {
        long stated = Math.round(sampleRateHz.getAsDouble());
        options.warnings().accept("its own sample rate of " + stated + " Hz is overridden");
      }
      return given;
    }
    if (sampleRateHz.isEmpty()) {
      throw new InputException("its sample rate is not stated", Setting.SAMPLE_RATE);
    }
    try {
      return SampleRates.check(sampleRateHz.getAsDouble());
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()));
    }
  }
}
