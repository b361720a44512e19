package org.pmrstack.phy.clean;

import static org.pmrstack.phy.clean.CarrierCanceller.BLOCK;

import org.pmrstack.phy.dsp.Phase;

/**
 * Follows one steady carrier from block to block, with a Kalman filter on its phase, frequency and
 * drift and another on its amplitude. The wanted signal is the filters' noise, so they follow a
 * strong carrier closely and a weak one slowly. Phases are in radians, and times in blocks.
 */
final class CarrierTracker {
  /** The blocks for which what was subtracted can be put back. */
  static final int HISTORY = 64;

  /** How fast a carrier may wander: variance a block. This follows 20 Hz/s, 20 dB over a signal. */
  private static final double DRIFT_WANDER = 3e-12;

  private static final double PHASE_WANDER = 2e-6;
  private static final double AMPLITUDE_WANDER = 2e-6;

  /** The variance of a new carrier's frequency and drift: 1 Hz and 20 Hz/s. */
  private static final double FIRST_STEP_VARIANCE = 2.5e-4;

  private static final double FIRST_DRIFT_VARIANCE = 6e-7;

  /** The share of a 4FSK signal's power that passes a block's mean, which is 400 Hz wide. */
  private static final double PASSED_SHARE = 0.15;

  /** The log odds at which the carrier counts as gone. */
  private static final double GONE_LOG_ODDS = 14;

  /** Phase at the block's centre, its step from block to block, and the drift of that step. */
  private final double[] state = new double[3];

  private final double[][] covariance = new double[3][3];
  private double amplitude;
  private double amplitudeVariance;

  /** Amplitude, phase and step as they were used for each of the last blocks. */
  private final double[] used = new double[3 * HISTORY];

  private long blocks;
  private double goneLogOdds;
  private int doubtfulBlocks;

  /**
   * Starts on a carrier that was measured over the last so many blocks, in a rest of this power.
   */
  CarrierTracker(CarrierSearch.Line line, int measuredBlocks) {
    amplitude = line.amplitude();
    state[0] = line.firstPhase();
    state[1] = line.phaseStep();
    for (int block = 0; block < measuredBlocks; block++) {
      note();
      state[0] += state[1];
    }
    amplitudeVariance = PASSED_SHARE / 2 * line.restPower() / measuredBlocks;
    covariance[0][0] = 4 * amplitudeVariance / (amplitude * amplitude) + 0.003;
    covariance[1][1] = FIRST_STEP_VARIANCE;
    covariance[2][2] = FIRST_DRIFT_VARIANCE;
  }

  double power() {
    return amplitude * amplitude;
  }

  double turnsPerSample() {
    return state[1] / (2 * Math.PI * BLOCK);
  }

  /** The blocks from which the carrier has been subtracted. */
  long blocks() {
    return blocks;
  }

  boolean isGone() {
    return goneLogOdds > GONE_LOG_ODDS || !(amplitude > 0);
  }

  /** The last blocks in which the carrier may already have been gone. */
  int doubtfulBlocks() {
    return Math.min(HISTORY, doubtfulBlocks + 1);
  }

  /** Fixes the carrier as predicted for the next block, which then has the age 0. */
  void note() {
    int at = 3 * (int) (blocks++ % HISTORY);
    used[at] = amplitude;
    used[at + 1] = state[0];
    used[at + 2] = state[1];
  }

  /** Adds so many times the carrier, as it was so many blocks before the newest, to a block. */
  void add(float times, int age, float[] re, float[] im, int from) {
    int at = 3 * (int) ((blocks - 1 - age) % HISTORY);
    float size = (float) (times * used[at]);
    double step = used[at + 2] / (2 * Math.PI * BLOCK);
    double turns = used[at + 1] / (2 * Math.PI) - step * (BLOCK - 1) / 2;
    for (int n = from; n < from + BLOCK; n++, turns += step) {
      re[n] += size * Phase.cosTurns(turns);
      im[n] += size * Phase.sinTurns(turns);
    }
  }

  /**
   * Learns from what is left of the newest block.
   *
   * @param helped whether subtracting the carrier steadied the block's envelope
   */
  void update(float[] re, float[] im, int from, double restPower, boolean helped) {
    double step = turnsPerSample();
    double turns = state[0] / (2 * Math.PI) - step * (BLOCK - 1) / 2;
    float along = 0;
    float across = 0;
    for (int n = from; n < from + BLOCK; n++, turns += step) {
      float cos = Phase.cosTurns(turns);
      float sin = Phase.sinTurns(turns);
      along += re[n] * cos + im[n] * sin;
      across += im[n] * cos - re[n] * sin;
    }
    along /= BLOCK;
    across /= BLOCK;
    // A preamble's line or a run of one symbol can sit on the carrier; such a block counts for
    // less.
    double variance =
        Math.max(PASSED_SHARE * restPower, (along * along + across * across) / 2) / 2
            + 1e-7 * power();
    weighAbsence(along, PASSED_SHARE * restPower + 1e-7 * power(), helped);
    correctPhase(across / amplitude, variance / power());
    double share = amplitudeVariance / (amplitudeVariance + variance);
    amplitude += share * along;
    amplitudeVariance = (1 - share) * amplitudeVariance + AMPLITUDE_WANDER * power();
    predict();
  }

  /** Page's cumulative sum, of the log odds that a block holds no carrier. */
  private void weighAbsence(double along, double variance, boolean helped) {
    double logOdds = -amplitude * (amplitude + 2 * along) / variance;
    goneLogOdds = Math.max(0, goneLogOdds + (helped ? Math.min(0, logOdds) : logOdds));
    doubtfulBlocks = goneLogOdds > 0 ? doubtfulBlocks + 1 : 0;
  }

  private void correctPhase(double error, double variance) {
    double total = covariance[0][0] + variance;
    for (int i = 2; i >= 0; i--) {
      double gain = covariance[i][0] / total;
      state[i] += gain * error;
      for (int j = 0; j < 3; j++) {
        covariance[i][j] -= gain * covariance[0][j];
      }
    }
  }

  private void predict() {
    advance(state);
    state[0] = Math.IEEEremainder(state[0], 2 * Math.PI);
    for (double[] row : covariance) {
      advance(row);
    }
    for (int j = 0; j < 3; j++) {
      covariance[0][j] += covariance[1][j] + covariance[2][j] / 2;
      covariance[1][j] += covariance[2][j];
    }
    covariance[0][0] += PHASE_WANDER;
    covariance[2][2] += DRIFT_WANDER;
  }

  private static void advance(double[] motion) {
    motion[0] += motion[1] + motion[2] / 2;
    motion[1] += motion[2];
  }
}
