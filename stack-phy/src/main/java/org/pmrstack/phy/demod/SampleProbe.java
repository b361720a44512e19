package org.pmrstack.phy.demod;

import java.util.Optional;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SoftBits;

/** A closer look at a span that was read from samples. */
record SampleProbe(Detectors detectors, Span span, Detection detection, Calibration calibration)
    implements Probe {
  /** A burst's first and last symbols may lie on its ramps. */
  private static final int EDGE_SYMBOLS = 2;

  @Override
  public SoftBits likelihoods() {
    return calibration.apply(detection.bits(), detection.errorRms());
  }

  @Override
  public Optional<SignalLevel> level() {
    Tuner tuner = detectors.tuner();
    if (!tuner.isIq() || !isBuffered()) {
      return Optional.empty();
    }
    Fit fit = detection.fit();
    int ticks = (int) (Math.max(0, span.count() - 2 * EDGE_SYMBOLS) * fit.period());
    tuner.mix(fit.offset().value(), (long) fit.centreOf(span.first() + EDGE_SYMBOLS), ticks);
    return detectors.levelMeter().measure(tuner.re, tuner.im, ticks);
  }

  @Override
  public float[] levels(int perSymbol) {
    if (!isBuffered()) {
      return new float[0];
    }
    float[] levels = new float[perSymbol * span.count()];
    for (int phase = 0; phase < perSymbol; phase++) {
      double first = span.first() + (double) phase / perSymbol;
      float[] halves = detectors.discriminator().halves(detection.fit(), first, 2 * span.count());
      for (int k = 0; k < span.count(); k++) {
        levels[perSymbol * k + phase] = halves[2 * k];
      }
    }
    return levels;
  }

  /** A frame that was long on trial may have left the buffer. */
  private boolean isBuffered() {
    return detection.fit().centreOf(span.first()) >= detectors.clock().now() - Baseband.MEMORY;
  }
}
