package org.pmrstack.phy.demod;

import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.PulseShape;
import org.pmrstack.phy.dsp.TrellisLoops;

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

  /**
   * How far the signal's phase can be trusted. The values give the most information for each bit in
   * white noise; a longer memory suits only a perfect transmitter.
   *
   * @param worth of a margin, against a coherent detector's
   * @param maxLlr phase slips make any bit this doubtful
   */
  private record Trust(float memory, double worth, float maxLlr) {
    static final Trust IQ = new Trust(0.66f, 0.8, 16);

    /** Audio has lost the amplitude that marks a click as doubtful, and often part of its area. */
    static final Trust AUDIO = new Trust(0.58f, 0.45, 9);
  }

  /** Caps the ratios of a strong signal, whose rare errors come from other causes than noise. */
  private static final double MAX_SIGNAL_SHARE = 0.92;

  /** Noise and flat fading pass this in one span of fifty; simulcast in three of four. */
  private static final double MIN_TILT_SCORE = 20;

  private final PhaseSampler sampler;
  private final Trust trust;
  private final Paths paths = new Paths();
  private final PhaseTrellis trellis;
  private final PhasePath path;
  private final PhaseResidual residual = new PhaseResidual();
  private float[] phase = {};

  SequenceDetector(PhaseSampler sampler, Waveform waveform, boolean iq) {
    this.sampler = sampler;
    trust = iq ? Trust.IQ : Trust.AUDIO;
    trellis = new PhaseTrellis(paths, PulseShape.of(waveform), trust.memory);
    path = new PhasePath(PulseShape.of(waveform), 2, 0);
  }

  /** Reads a span again, keeping the rms error that the discriminator measured. */
  Detection detect(Span span, Fit expected, double errorRms) {
    int steps = LEAD_SYMBOLS + span.count() + TRAIL_SYMBOLS;
    phase = Tuner.atLeast(phase, 2 * steps);
    Fit fit = expected;
    Fit used;
    int passes = 0;
    do {
      used = fit;
      double turnsPerLevel = sampler.turnsPerLevel(used);
      sampler.sample(used, (double) span.first() - LEAD_SYMBOLS, 2, 2 * steps);
      trellis.run(sampler.re, sampler.im, steps, turnsPerLevel);
      path.trace(paths.levels, steps, phase);
      Fit.Errors errors = residual.measure(sampler.re, sampler.im, phase, 2 * steps, turnsPerLevel);
      fit = expected.corrected(used, errors);
    } while (++passes < MAX_PASSES && fit.differsFrom(used));
    return new Detection(softBits(span.count()), fit, errorRms, true);
  }

  /** The share of the last span's power that the symbols found do not explain. */
  double unexplainedShare() {
    return 1 - residual.signalShare;
  }

  /** Whether the last span shows signs of echoes. */
  boolean suspectsEchoes() {
    return residual.tiltScore > MIN_TILT_SCORE;
  }

  private SoftBits softBits(int symbols) {
    double share = Math.min(MAX_SIGNAL_SHARE, residual.signalShare);
    double natsPerScore = 2 * Math.sqrt(share) / (1 - share) / TrellisLoops.SCORE_SCALE;
    float scale = (float) (trust.worth * natsPerScore);
    float[] llrs = new float[2 * symbols];
    for (int i = 0; i < llrs.length; i++) {
      float llr = scale * paths.margins[2 * LEAD_SYMBOLS + i];
      llrs[i] = Math.abs(llr) < trust.maxLlr ? llr : Math.copySign(trust.maxLlr, llr);
    }
    return SoftBits.of(llrs);
  }
}
