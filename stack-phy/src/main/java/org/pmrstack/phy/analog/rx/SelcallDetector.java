package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.rx.Signalling.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SelcallSet;

/** Finds runs of steady single tones, and reads each run in the tone set that fits it best. */
final class SelcallDetector {
  private static final double MIN_PURITY = 0.7;
  private static final double TOLERANCE = 0.02;

  /** Estimates within this of each other are one tone. */
  private static final double MAX_DRIFT_HZ = 8;

  private static final int LOOKS_TO_ACCEPT = 3;

  /** A run ends after 60 ms without a tone: a drop-out of 20 ms, and the window on each side. */
  private static final int MAX_GAP = 12 * BLOCK;

  private static final int MIN_TONES = 4;
  private static final int MAX_TONES = 32;

  private final Signalling.Listener listener;
  private final double[] tonesHz = new double[MAX_TONES];
  private final long[] starts = new long[MAX_TONES];
  private int count;
  private long until;
  private double candidateHz;
  private int looks;

  SelcallDetector(Signalling.Listener listener) {
    this.listener = listener;
  }

  /** The newest tone of the run, or zero. */
  double toneHz() {
    return count == 0 ? 0 : tonesHz[count - 1];
  }

  void look(Spectrum spectrum, double power, long now) {
    int peak = spectrum.peak(430, 2880);
    if (spectrum.tonePower(peak) < MIN_PURITY * power) {
      hearNothing(now);
      return;
    }
    double hz = spectrum.toneHz(peak);
    if (looks == 0 || Math.abs(hz - candidateHz) > MAX_DRIFT_HZ) {
      looks = 0;
    }
    looks++;
    candidateHz += (hz - candidateHz) / looks;
    if (looks < LOOKS_TO_ACCEPT) {
      endIfOver(now);
      return;
    }
    if (Math.abs(toneHz() / candidateHz - 1) > TOLERANCE) {
      if (count == MAX_TONES) {
        flush();
      }
      starts[count++] = now - InBandReceiver.WINDOW - (long) (looks - 2) * BLOCK;
    }
    tonesHz[count - 1] = candidateHz;
    until = now;
  }

  void hearNothing(long now) {
    looks = 0;
    endIfOver(now);
  }

  /** Reads the run. */
  void flush() {
    int tones = count;
    count = 0;
    if (tones < MIN_TONES || !isRegular(tones)) {
      return;
    }
    String best = "";
    double bestCost = Double.POSITIVE_INFINITY;
    for (SelcallSet set : SelcallSet.values()) {
      List<Integer> setHz = set.tonesHz();
      int[] digits = Arrays.stream(tonesHz, 0, tones).mapToInt(hz -> digit(setHz, hz)).toArray();
      double cost = cost(set, digits);
      if (cost < bestCost) {
        bestCost = cost;
        best = spell(digits);
      }
    }
    if (!best.isEmpty()) {
      listener.selcall(best, starts[0]);
    }
  }

  /** The harmonics of a high voice can pass for tones, but they do not keep time. */
  private boolean isRegular(int tones) {
    double mean = (double) (starts[tones - 1] - starts[1]) / (tones - 2);
    for (int i = 2; i < tones; i++) {
      if (Math.abs(starts[i] - starts[i - 1] - mean) > BLOCK + 0.25 * mean) {
        return false;
      }
    }
    return true;
  }

  private void endIfOver(long now) {
    if (now - until > MAX_GAP) {
      flush();
    }
  }

  /**
   * How badly a set fits. The sets share tones, so the length of a tone decides, and then that
   * letters are rarer than repeats. The first tone may be stretched, and the last is not timed.
   */
  private double cost(SelcallSet set, int[] digits) {
    if (digits[0] == SelcallSet.REPEAT || Arrays.stream(digits).anyMatch(digit -> digit < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    int last = digits.length - 1;
    double millis = 1000.0 * (starts[last] - starts[1]) / (last - 1) / FmVoice.RATE_HZ;
    double mistiming = Math.abs(Math.log(millis / set.toneMillis()));
    long letters = Arrays.stream(digits).filter(d -> d > 9 && d != SelcallSet.REPEAT).count();
    return mistiming > Math.log(2) ? Double.POSITIVE_INFINITY : mistiming + 0.01 * letters;
  }

  private static int digit(List<Integer> setHz, double hz) {
    for (int digit = 0; digit < setHz.size(); digit++) {
      if (Math.abs(hz / setHz.get(digit) - 1) < TOLERANCE) {
        return digit;
      }
    }
    return -1;
  }

  private static String spell(int[] digits) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < digits.length; i++) {
      boolean repeat = digits[i] == SelcallSet.REPEAT;
      text.append(repeat ? text.charAt(i - 1) : Character.forDigit(digits[i], 16));
    }
    return text.toString().toUpperCase(Locale.ROOT);
  }
}
