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
  static final double CLEAN_ERROR_RMS = 0.29;

  /** Above this rms error so many decisions are wrong that corrections made from them mislead. */
  private static final double OPEN_EYE_ERROR_RMS = 0.45;

  /** Of the energy at a span's loud end. No fade is as sudden and as deep. */
  private static final double MAX_FRAGMENT_SHARE = 0.02;

  /**
   * Audio that needs no equaliser gives more, although the search's filter suits no pulse exactly.
   */
  private static final double FAIR_SYNC_CORRELATION = 0.95;

  private final Detectors detectors;
  private final int generation;
  private final SyncCorrelator.Line sync;
  private Fit fit;

  /** Whether the last frame was best read with echoes. */
  private boolean echoed;

  /** Whether the last frame was clean, and so came by one path. */
  private boolean clean;

  SampleLock(Detectors detectors, Fit fit, SyncCorrelator.Line sync) {
    this.detectors = detectors;
    generation = detectors.view().generation();
    this.fit = fit;
    this.sync = sync;
  }

  @Override
  public double syncEvidenceBits() {
    return sync.evidenceBits();
  }

  /** Of two views of the audio, the one that shows the word better wins, unless both will do. */
  @Override
  public boolean supersedes(SymbolLock other) {
    return other instanceof SampleLock first
        && first.detectors.view() != detectors.view()
        && Math.abs(first.sync.correlation())
            < Math.min(FAIR_SYNC_CORRELATION, Math.abs(sync.correlation()));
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
    if (generation != detectors.view().generation()) {
      return Availability.NEVER;
    }
    int symbol = detectors.tuner().ticksPerSymbol();
    return detectors
        .clock()
        .availability(tickOf(span.first()), tickOf(span.end()), REACH_SYMBOLS * symbol, symbol);
  }

  @Override
  public Reading read(Span span) {
    Fit expected = fit.at(span.first() + span.count() / 2);
    Detection cheap =
        isEmpty(span)
            ? Detection.unmodulated(span, expected)
            : detectors.discriminator().detect(span, expected);
    if (cheap.modulated() && cheap.errorRms() > CLEAN_ERROR_RMS && isFragment(span)) {
      cheap = Detection.unmodulated(span, expected);
    }
    SampleReading reading = new SampleReading(span, expected, cheap, Stage.DISCRIMINATOR, 0);
    return detectors.effort() == Effort.STRONG && cheap.modulated() ? reading.readAgain() : reading;
  }

  /**
   * Next to a clean frame, a span that is mostly empty holds only a signal's first or last bits.
   */
  private boolean isEmpty(Span span) {
    long from = (long) tickOf(span.first());
    long to = (long) tickOf(span.end());
    if (to - from < Squelch.MIN_TICKS) {
      return false;
    }
    long most = Math.max(Squelch.MIN_TICKS, (to - from) * 3 / 4);
    return clean
        ? squelch().isEmpty(from, from + most) || squelch().isEmpty(to - most, to)
        : squelch().isEmpty(from, to);
  }

  /**
   * Whether the carrier is off for most of a span. After lost samples, a stale lock can meet one
   * whole voice frame of each burst, and would take that for a weak burst of its own.
   */
  private boolean isFragment(Span span) {
    Tuner tuner = detectors.tuner();
    long from = (long) tickOf(span.first());
    long to = (long) tickOf(span.end());
    if (!tuner.isIq() || to - from < Squelch.MIN_TICKS) {
      return false;
    }
    long part = (to - from) * 2 / 5;
    double first = tuner.energy(from, from + part);
    double middle = tuner.energy(from + part, to - part);
    double last = tuner.energy(to - part, to);
    return Math.min(first, last) + middle < MAX_FRAGMENT_SHARE * Math.max(first, last);
  }

  private Squelch squelch() {
    return detectors.view().shared().squelch();
  }

  /** The detectors, from the cheapest to the dearest. */
  private enum Stage {
    DISCRIMINATOR,
    SEQUENCE,
    ECHOES
  }

  private final class SampleReading implements Reading {
    private final Span span;
    private final Fit expected;
    private final Detection detection;
    private final Stage stage;

    /** Of the power, by the sequence detector, if echoes may be the cause; else 0. */
    private final double unexplainedShare;

    SampleReading(
        Span span, Fit expected, Detection detection, Stage stage, double unexplainedShare) {
      this.span = span;
      this.expected = expected;
      this.detection = detection;
      this.stage = stage;
      this.unexplainedShare = unexplainedShare;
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
    public Optional<Reading> stronger(ReadResult soFar) {
      if (detectors.effort() == Effort.FAST
          || !detection.modulated()
          || detection.errorRms() <= CLEAN_ERROR_RMS) {
        return Optional.empty();
      }
      boolean onePath = !detectors.metEchoesOfLate();
      return switch (stage) {
        case DISCRIMINATOR ->
            soFar == ReadResult.SETTLED && onePath && detection.errorRms() < OPEN_EYE_ERROR_RMS
                ? Optional.empty()
                : Optional.of(readAgain());
        // Where the channel has one path, no frame at all after a clean one is the signal's end.
        case SEQUENCE ->
            unexplainedShare == 0 || (onePath && clean && soFar == ReadResult.NO_FRAME)
                ? Optional.empty()
                : readWithEchoes();
        case ECHOES -> Optional.empty();
      };
    }

    private Optional<Reading> readWithEchoes() {
      return detectors
          .echoes()
          .detect(span, expected, detection.errorRms(), unexplainedShare)
          .map(found -> new SampleReading(span, expected, found, Stage.ECHOES, 0));
    }

    Reading readAgain() {
      // Where its eye is open, the discriminator's corrections are a better start than none.
      double errorRms = detection.errorRms();
      Fit start = errorRms < OPEN_EYE_ERROR_RMS ? detection.fit() : expected;
      SequenceDetector sequence = detectors.sequence();
      Detection found = sequence.detect(span, start, errorRms);
      boolean echoes =
          detectors.tuner().isIq()
              && (echoed
                  || sequence.suspectsEchoes()
                  || EchoDetector.suggestsNotch(expected, detectors.waveform()));
      return new SampleReading(
          span, expected, found, Stage.SEQUENCE, echoes ? sequence.unexplainedShare() : 0);
    }

    @Override
    public void confirm() {
      if (stage == Stage.ECHOES) {
        detectors.meetEchoes();
      }
      if (detection.errorRms() > CLEAN_ERROR_RMS) {
        squelch().heard((long) tickOf(span.first()), (long) tickOf(span.end()));
      }
      detectors
          .view()
          .shared()
          .confirmations()
          .accept(new Confirmation(detectors, span, detection));
    }

    @Override
    public Probe probe() {
      Calibration strong =
          detectors.tuner().isIq() ? Calibration.SEQUENCE_IQ : Calibration.SEQUENCE_AUDIO;
      return new SampleProbe(
          detectors,
          span,
          detection,
          stage == Stage.DISCRIMINATOR ? Calibration.DISCRIMINATOR : strong);
    }

    @Override
    public void adopt() {
      echoed = stage == Stage.ECHOES;
      clean = detection.errorRms() <= CLEAN_ERROR_RMS;
      if (detectors.isPlausible(detection.fit().gain().value(), detection.fit().offset().value())) {
        fit = detection.fit().clockedFrom(fit, detectors.tuner().ticksPerSymbol());
      }
    }
  }
}
