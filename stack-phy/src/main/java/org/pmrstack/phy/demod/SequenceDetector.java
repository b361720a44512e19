package org.pmrstack.phy.demod;

import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.PulseShape;

/** The strong detector: it keeps the phase memory that a discriminator throws away. */
final class SequenceDetector {
  /**
   * The trellis starts so many symbols early to gain a phase reference, and runs on past the end.
   */
  private static final int LEAD_SYMBOLS = 6;

  private static final int TRAIL_SYMBOLS = 4;

  /** The symbols on either side of a span that reading it needs, one of them for retiming. */
  static final int REACH_SYMBOLS = LEAD_SYMBOLS + PhaseSampler.REACH_SYMBOLS + 2;

  private static final int MAX_PASSES = 3;

  /** The survivors' references are noisy, so margins are worth less than a coherent detector's. */
  private static final double MARGIN_WORTH = Double.parseDouble(System.getProperty("worth", "0.8"));

  /** Caps the ratios of a strong signal, whose rare errors come from other causes than noise. */
  private static final double MAX_SIGNAL_SHARE = 0.92;

  private final PhaseSampler sampler;
  private final PhaseTrellis trellis;
  private final PhasePath path;
  private final PhaseResidual residual = new PhaseResidual();
  private float[] phase = {};

  SequenceDetector(PhaseSampler sampler, Waveform waveform) {
    this.sampler = sampler;
    trellis = new PhaseTrellis(PulseShape.of(waveform));
    path = new PhasePath(PulseShape.of(waveform), 2, PhaseTrellis.FIRST_SAMPLE);
  }

  Detection detect(Span span, Fit expected) {
    int steps = LEAD_SYMBOLS + span.count() + TRAIL_SYMBOLS;
    phase = Tuner.atLeast(phase, 2 * steps);
    Fit fit = expected;
    Fit used;
    int passes = 0;
    do {
      used = fit;
      double turnsPerLevel = sampler.turnsPerLevel(used);
      sampler.sample(used, span.first() - LEAD_SYMBOLS + PhaseTrellis.FIRST_SAMPLE, 2, 2 * steps);
      trellis.run(sampler.re, sampler.im, steps, turnsPerLevel);
      path.trace(trellis.levels, steps, phase);
      Fit.Errors errors = residual.measure(sampler.re, sampler.im, phase, 2 * steps, turnsPerLevel);
      fit = expected.corrected(used, errors);
    } while (++passes < MAX_PASSES && fit.differsFrom(used));
    return new Detection(softBits(span.count()), fit, Double.NaN);
  }

  private SoftBits softBits(int symbols) {
    double share = Math.min(MAX_SIGNAL_SHARE, residual.signalShare);
    double natsPerScore = 2 * Math.sqrt(share) / (1 - share) / PhaseTrellis.SCORE_SCALE;
    float scale = (float) (MARGIN_WORTH * natsPerScore);
    float[] llrs = new float[2 * symbols];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = scale * trellis.margins[2 * LEAD_SYMBOLS + i];
    }
    return SoftBits.of(llrs);
  }
}
