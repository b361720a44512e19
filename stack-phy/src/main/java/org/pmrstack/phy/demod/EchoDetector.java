package org.pmrstack.phy.demod;

import static org.pmrstack.phy.demod.Paths.BRANCHES;
import static org.pmrstack.phy.demod.Paths.STATES;

import java.util.Arrays;
import java.util.Optional;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * The detector for IQ that came by two paths, as from simulcast sites. Each survivor of its trellis
 * learns the channel by its own symbols, so it needs no training. Step k takes the samples at the
 * start and the centre of symbol k.
 */
final class EchoDetector {
  /** The channel is learnt over the symbols before a span. */
  private static final int LEAD_SYMBOLS = 16;

  private static final int TRAIL_SYMBOLS = 4;

  /** A step's two samples need the signal at four times. */
  private static final int TIMES = 4;

  private static final int PARTS_A_SAMPLE = 2 * EchoFilter.TAPS;

  /** Scores are whole numbers, so many to a nat. */
  private static final float SCORE_SCALE = 64;

  /** Of a margin, as the channel is learnt from the very symbols that it judges. */
  private static final double WORTH = 0.5;

  private static final float MAX_LLR = 12;

  /** Its three taps explain a little of any noise, so this detector must leave clearly less. */
  private static final double MAX_UNEXPLAINED_RATIO = 0.75;

  /** The standards let a transmitter deviate 10 % too far. */
  private static final double MAX_PLAIN_DEVIATION_RATIO = 1.15;

  private final PhaseSampler sampler;
  private final Waveform waveform;
  private final BranchPhasors waves;
  private final Paths paths = new Paths();
  private final float[] signal = new float[2 * TIMES];
  private final float[] parts = new float[BRANCHES * 2 * PARTS_A_SAMPLE];
  private EchoFilter[] survivors = new EchoFilter[STATES];
  private EchoFilter[] successors = new EchoFilter[STATES];

  /** One reading, and the share of the power that it left unexplained. */
  private record Pass(SoftBits bits, Fit fit, double noise) {}

  EchoDetector(PhaseSampler sampler, Waveform waveform) {
    this.sampler = sampler;
    this.waveform = waveform;
    waves = new BranchPhasors(PulseShape.of(waveform), -1, TIMES);
    Arrays.setAll(survivors, state -> new EchoFilter());
    Arrays.setAll(successors, state -> new EchoFilter());
  }

  /** Paths that cancel at the carrier tilt nothing, but make the deviation seem too great. */
  static boolean suggestsNotch(Fit fit, Waveform waveform) {
    return Math.abs(fit.gain().value()) > MAX_PLAIN_DEVIATION_RATIO * waveform.unitDeviationHz();
  }

  /**
   * Reads a span again, if echoes explain it better.
   *
   * @param unexplainedShare of the power, when the span was taken as having no echo
   */
  Optional<Detection> detect(Span span, Fit expected, double errorRms, double unexplainedShare) {
    Pass best = read(span, expected);
    // Echoes mislead the other detectors about the deviation, so the nominal one gets a try.
    Fit nominal =
        best.fit.withGain(Math.copySign(waveform.unitDeviationHz(), expected.gain().value()));
    boolean promising = best.noise < unexplainedShare || suggestsNotch(expected, waveform);
    if (promising && nominal.differsFrom(expected)) {
      Pass second = read(span, nominal);
      best = second.noise < best.noise ? second : best;
    }
    return best.noise < MAX_UNEXPLAINED_RATIO * unexplainedShare
        ? Optional.of(new Detection(best.bits, best.fit, errorRms, true))
        : Optional.empty();
  }

  private Pass read(Span span, Fit fit) {
    int steps = LEAD_SYMBOLS + span.count() + TRAIL_SYMBOLS;
    double turnsPerLevel = sampler.turnsPerLevel(fit);
    sampler.sample(fit, span.first() - LEAD_SYMBOLS - 0.5, 2, 2 * steps);
    waves.setDeviation(turnsPerLevel);
    paths.start(steps);
    for (EchoFilter survivor : survivors) {
      survivor.reset();
    }
    for (int k = 0; k < steps; k++) {
      for (int state = 0; k == LEAD_SYMBOLS && state < STATES; state++) {
        survivors[state].startMeasuring();
      }
      score(k);
      paths.select(k);
      survive(k);
    }
    paths.finish(steps);
    EchoFilter channel = survivors[paths.bestState(steps)];
    double noise = channel.errorSquares() / (2 * (steps - LEAD_SYMBOLS));
    Fit.Errors errors =
        new Fit.Errors(
            KalmanState.within(channel.meanLateSymbols(), 0.04),
            KalmanState.within(0, 0.03),
            KalmanState.within(
                channel.meanRadiansPerSymbol() / (2 * Math.PI * turnsPerLevel), 0.03));
    return new Pass(softBits(span.count(), noise), fit.corrected(fit, errors), noise);
  }

  private SoftBits softBits(int symbols, double noise) {
    double natsPerScore = EchoFilter.NOISE / Math.max(noise, EchoFilter.NOISE / 2) / SCORE_SCALE;
    float scale = (float) (WORTH * natsPerScore);
    float[] llrs = new float[2 * symbols];
    for (int i = 0; i < llrs.length; i++) {
      float llr = scale * paths.margins[2 * LEAD_SYMBOLS + i];
      llrs[i] = Math.max(-MAX_LLR, Math.min(MAX_LLR, llr));
    }
    return SoftBits.of(llrs);
  }

  private void score(int k) {
    float[] re = sampler.re;
    float[] im = sampler.im;
    for (int state = 0; state < STATES; state++) {
      EchoFilter from = survivors[state];
      // A branch's newest symbol barely touches these samples, so the four share their variances.
      float first = 0;
      float second = 0;
      for (int branch = state; branch < BRANCHES; branch += STATES) {
        int at = fillParts(branch, from.older);
        if (branch == state) {
          first = from.project(parts, at);
          second = from.project(parts, at + PARTS_A_SAMPLE);
        }
        float score =
            from.score(parts, at, re[2 * k], im[2 * k], first)
                + from.score(parts, at + PARTS_A_SAMPLE, re[2 * k + 1], im[2 * k + 1], second);
        paths.branchScores[k * BRANCHES + branch] = (int) (score * SCORE_SCALE);
      }
    }
  }

  /** Works out a branch's signal, slope and bend at both samples, and says where they lie. */
  private int fillParts(int branch, int older) {
    for (int i = 0; i < 2 * TIMES; i += 2) {
      float cos = waves.branches[2 * TIMES * branch + i];
      float sin = waves.branches[2 * TIMES * branch + i + 1];
      float tailCos = waves.tails[2 * TIMES * older + i];
      float tailSin = waves.tails[2 * TIMES * older + i + 1];
      signal[i] = cos * tailCos - sin * tailSin;
      signal[i + 1] = cos * tailSin + sin * tailCos;
    }
    int first = 2 * PARTS_A_SAMPLE * branch;
    for (int i = 0; i < 4; i++) {
      int at = first + i / 2 * PARTS_A_SAMPLE + i % 2;
      parts[at] = signal[i + 2];
      parts[at + 2] = (signal[i + 4] - signal[i]) / 2;
      parts[at + 4] = signal[i + 4] + signal[i] - 2 * signal[i + 2];
    }
    return first;
  }

  private void survive(int k) {
    for (int state = 0; state < STATES; state++) {
      int branch = paths.winners[state];
      int leaving = branch % STATES >> 2;
      int at = 2 * PARTS_A_SAMPLE * branch;
      EchoFilter to = successors[state];
      to.copy(survivors[branch % STATES]);
      to.update(parts, at, sampler.re[2 * k], sampler.im[2 * k]);
      to.update(parts, at + PARTS_A_SAMPLE, sampler.re[2 * k + 1], sampler.im[2 * k + 1]);
      to.turn(waves.symbols[2 * leaving], waves.symbols[2 * leaving + 1]);
      to.older = (to.older << 2 | leaving) & (BRANCHES - 1);
    }
    EchoFilter[] spare = survivors;
    survivors = successors;
    successors = spare;
  }
}
