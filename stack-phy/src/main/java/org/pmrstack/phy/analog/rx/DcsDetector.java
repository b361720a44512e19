package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.Dcs.WORD_BITS;
import static org.pmrstack.phy.analog.rx.SubAudioReceiver.HOP;
import static org.pmrstack.phy.analog.rx.SubAudioReceiver.SAMPLES_PER_BIT;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.audio.History;

/**
 * Finds a DCS code without recovering its clock: at each of four timings it folds the newest bits
 * onto one word, and asks whether that is a code and whether the code explains the signal.
 */
final class DcsDetector {
  /**
   * A span of bits to judge.
   *
   * @param minFit the share of the sub-audio power that the code must explain
   */
  private record Span(int bits, int maxErrors, double minFit) {}

  private static final Span QUICK = new Span(33, 0, 0.6);
  private static final Span WEAK = new Span(5 * WORD_BITS, 14, 0.15);
  private static final int WEAK_HOPS = 16;
  private static final int TIMINGS = 4;
  private static final int STEP = SAMPLES_PER_BIT / TIMINGS;

  /** 90 ms, half of the turn-off tone. */
  private static final int TURN_OFF_WINDOW = 96;

  private final History history;

  /** The mean over one bit's time, at every timing. */
  private final History means = new History(WEAK.bits * TIMINGS + TIMINGS);

  private final float[] folded = new float[WORD_BITS];
  private long hops;

  DcsDetector(History history) {
    this.history = history;
  }

  /** Called at every hop. */
  @Nullable Sighting look(double leastPower) {
    float[] values = history.values();
    for (int age = HOP - STEP; age >= 0; age -= STEP) {
      int from = history.indexOfLast(age + SAMPLES_PER_BIT);
      float sum = 0;
      for (int i = 0; i < SAMPLES_PER_BIT; i++) {
        sum += values[from + i];
      }
      means.add(sum / SAMPLES_PER_BIT);
    }
    Sighting seen = look(QUICK, leastPower);
    return seen == null && ++hops % WEAK_HOPS == 0 ? look(WEAK, leastPower) : seen;
  }

  void reset() {
    means.level();
  }

  boolean hearsTurnOff() {
    Phasor tone = Phasor.of(history, Dcs.BIT_RATE_HZ, TURN_OFF_WINDOW, TURN_OFF_WINDOW);
    return tone.power() > 0.6 * history.variance(TURN_OFF_WINDOW) + Signalling.SILENT_POWER;
  }

  private @Nullable Sighting look(Span span, double leastPower) {
    for (int timing = 0; timing < TIMINGS; timing++) {
      int from = means.indexOfLast((span.bits - 1) * TIMINGS + 1 + timing);
      float centre = fold(from, span.bits / WORD_BITS);
      int word = 0;
      for (int i = 0; i < WORD_BITS; i++) {
        // The sign bit, since a branch would be taken at random.
        word |= Float.floatToRawIntBits(centre - folded[i]) >>> 31 << i;
      }
      Dcs code = DcsNames.of(word);
      if (code != null && fits(span, from, word, centre, leastPower)) {
        int window = span.bits * SAMPLES_PER_BIT;
        return new Sighting(code, window, span.maxErrors * SAMPLES_PER_BIT);
      }
    }
    return null;
  }

  /** Averages whole words, and returns their mean: the centre, as half of a word's bits are 1. */
  private float fold(int from, int words) {
    float[] values = means.values();
    float total = 0;
    for (int i = 0; i < WORD_BITS; i++) {
      float sum = 0;
      for (int word = 0; word < words; word++) {
        sum += values[from + (word * WORD_BITS + i) * TIMINGS];
      }
      folded[i] = sum;
      total += sum;
    }
    return total / WORD_BITS;
  }

  private boolean fits(Span span, int from, int word, float foldedCentre, double leastPower) {
    int words = span.bits / WORD_BITS;
    double centre = foldedCentre / words;
    double sum = 0;
    int errors = 0;
    for (int i = 0; i < span.bits; i++) {
      double value = means.values()[from + i * TIMINGS] - centre;
      double agreement = (word >>> (i % WORD_BITS) & 1) == 1 ? value : -value;
      sum += agreement;
      errors += agreement > 0 ? 0 : 1;
    }
    double power = Math.pow(sum / span.bits, 2);
    return errors <= span.maxErrors
        && power > leastPower
        && power > span.minFit * history.variance(span.bits * SAMPLES_PER_BIT);
  }
}
