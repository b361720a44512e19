package org.pmrstack.phy.demod;

import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/** A lock on a signal in samples. */
final class SampleLock implements SymbolLock {
  private static final int REACH_SYMBOLS =
      Math.max(DiscriminatorDetector.REACH_SYMBOLS, SequenceDetector.REACH_SYMBOLS);

  /** Below this rms error the discriminator gets about one symbol in a thousand wrong, or fewer. */
  private static final double CLEAN_ERROR_RMS = 0.29;

  private final Detectors detectors;
  private final double syncEvidenceBits;
  private Fit fit;

  SampleLock(Detectors detectors, Fit fit, double syncEvidenceBits) {
    this.detectors = detectors;
    this.fit = fit;
    this.syncEvidenceBits = syncEvidenceBits;
  }

  @Override
  public double syncEvidenceBits() {
    return syncEvidenceBits;
  }

  @Override
  public boolean inverted() {
    return fit.gain().value() < 0;
  }

  @Override
  public double tickOf(long symbol) {
    return fit.centreOf(symbol) - fit.period() / 2;
  }

  @Override
  public Timestamp timeOf(long symbol) {
    return detectors.clock().timeOf(tickOf(symbol));
  }

  @Override
  public Availability availability(Span span) {
    int symbol = detectors.tuner().ticksPerSymbol();
    return detectors
        .clock()
        .availability(tickOf(span.first()), tickOf(span.end()), REACH_SYMBOLS * symbol, symbol);
  }

  @Override
  public Reading read(Span span) {
    Fit expected = fit.at(span.first() + span.count() / 2);
    Detection cheap = detectors.discriminator().detect(span, expected);
    SampleReading reading = new SampleReading(span, expected, cheap, false);
    return detectors.effort() == Effort.STRONG && cheap.modulated() ? reading.readAgain() : reading;
  }

  private final class SampleReading implements Reading {
    private final Span span;
    private final Fit expected;
    private final Detection detection;
    private final boolean strong;

    SampleReading(Span span, Fit expected, Detection detection, boolean strong) {
      this.span = span;
      this.expected = expected;
      this.detection = detection;
      this.strong = strong;
    }

    @Override
    public SoftBits bits() {
      return detection.bits();
    }

    @Override
    public SignalQuality quality() {
      double unit = Math.abs(detection.fit().gain().value());
      boolean iq = detectors.tuner().isIq();
      double hzPerUnit = iq ? 1 : detectors.waveform().unitDeviationHz() / unit;
      return new SignalQuality(
          inverted(),
          OptionalDouble.of(detection.fit().offset().value() * hzPerUnit),
          iq ? OptionalDouble.of(unit) : OptionalDouble.empty(),
          OptionalDouble.of(detection.errorRms()));
    }

    @Override
    public Optional<Reading> stronger() {
      boolean worthIt =
          !strong
              && detectors.effort() == Effort.AUTO
              && detection.modulated()
              && detection.errorRms() > CLEAN_ERROR_RMS;
      return worthIt ? Optional.of(readAgain()) : Optional.empty();
    }

    Reading readAgain() {
      // Where its eye is open, the discriminator's corrections are a better start than none.
      double errorRms = detection.errorRms();
      Fit start = errorRms < 0.45 ? detection.fit() : expected;
      return new SampleReading(
          span, expected, detectors.sequence().detect(span, start, errorRms), true);
    }

    @Override
    public void adopt() {
      if (detectors.isPlausible(detection.fit().gain().value(), detection.fit().offset().value())) {
        fit = detection.fit().clockedFrom(fit, detectors.tuner().ticksPerSymbol());
      }
    }
  }
}
