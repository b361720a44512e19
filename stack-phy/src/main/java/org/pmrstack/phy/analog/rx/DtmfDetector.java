package org.pmrstack.phy.analog.rx;

import java.util.function.IntUnaryOperator;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.Dtmf;

/** Finds keys as two steady tones that hold nearly all the power, and joins them into a string. */
final class DtmfDetector {
  static final int NO_KEY = -1;

  /** Between the 2.5 % that must be accepted and the 3.5 % that must not. */
  private static final double TOLERANCE = 0.03;

  /** 12 dB either way. */
  private static final double MAX_TWIST = 16;

  private static final double MIN_PURITY = 0.8;

  /** The weaker tone over all that is neither tone. A voice's formants do not stand so clear. */
  private static final double MIN_CLEARANCE = 2;

  private static final double MAX_DRIFT_HZ = 8;
  private static final int LOOKS_TO_ACCEPT = 3;

  /** A key is over after 35 ms without it; the window turns a shorter break into that. */
  private static final int RELEASE = 7 * Signalling.BLOCK;

  /** A string ends after a second without a key, or at this length. */
  private static final int MAX_GAP = FmVoice.RATE_HZ;

  private static final int MAX_KEYS = 64;

  private final Signalling.Listener listener;
  private final StringBuilder keys = new StringBuilder();
  private long since = Signalling.NEVER;
  private long until = Signalling.NEVER;
  private int held = NO_KEY;
  private int candidate = NO_KEY;
  private int looks;
  private double firstLowHz;
  private double firstHighHz;

  DtmfDetector(Signalling.Listener listener) {
    this.listener = listener;
  }

  /** The key that is down, by its place in {@link Dtmf#KEYS}. */
  int held() {
    return held;
  }

  long since() {
    return since;
  }

  long until() {
    return until;
  }

  void look(Spectrum spectrum, double power, long now) {
    int low = spectrum.peak(660, 990);
    int high = spectrum.peak(1150, 1700);
    double lowHz = spectrum.toneHz(low);
    double highHz = spectrum.toneHz(high);
    int row = indexOf(lowHz, Dtmf::rowHz);
    int column = indexOf(highHz, Dtmf::columnHz);
    int key = 4 * row + column;
    if (row < 0
        || column < 0
        || !isPair(spectrum.tonePower(low), spectrum.tonePower(high), power, key == held)) {
      hearNothing(now);
      return;
    }
    if (key != candidate
        || Math.abs(lowHz - firstLowHz) > MAX_DRIFT_HZ
        || Math.abs(highHz - firstHighHz) > MAX_DRIFT_HZ) {
      candidate = key;
      looks = 0;
      firstLowHz = lowHz;
      firstHighHz = highHz;
    }
    if (++looks >= LOOKS_TO_ACCEPT && key != held) {
      press(key, now);
    }
    if (key == held) {
      until = now;
    }
  }

  void hearNothing(long now) {
    candidate = NO_KEY;
    if (now - until >= RELEASE) {
      held = NO_KEY;
    }
    if (now - until >= MAX_GAP) {
      flush();
    }
  }

  void flush() {
    if (!keys.isEmpty()) {
      listener.dtmf(keys.toString(), since);
      keys.setLength(0);
      since = Signalling.NEVER;
    }
  }

  private void press(int key, long now) {
    if (keys.length() == MAX_KEYS) {
      flush();
    }
    if (keys.isEmpty()) {
      since = now - InBandReceiver.WINDOW - (LOOKS_TO_ACCEPT - 1) * Signalling.BLOCK;
    }
    keys.append(Dtmf.KEYS.charAt(key));
    held = key;
  }

  /** A key that is already down is held to less, so that noise does not split it in two. */
  private static boolean isPair(double low, double high, double power, boolean down) {
    double weaker = Math.min(low, high);
    if (down) {
      return low + high > 0.6 * power && 2 * MAX_TWIST * weaker > Math.max(low, high);
    }
    return low + high > MIN_PURITY * power
        && MAX_TWIST * weaker > Math.max(low, high)
        && weaker > MIN_CLEARANCE * (power - low - high);
  }

  private static int indexOf(double hz, IntUnaryOperator tonesHz) {
    for (int i = 0; i < 4; i++) {
      if (Math.abs(hz / tonesHz.applyAsInt(i) - 1) < TOLERANCE) {
        return i;
      }
    }
    return -1;
  }
}
