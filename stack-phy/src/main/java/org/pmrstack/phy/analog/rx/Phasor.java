package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.dsp.Phase;

/** The amplitude and phase of one frequency in a stretch of sub-audio. */
record Phasor(double re, double im) {
  /** Measures so many samples, of which the first has this age; the phase is that of now. */
  static Phasor of(History history, double hz, int age, int count) {
    float[] values = history.values();
    int from = history.indexOfLast(age);
    float mean = history.mean(age);
    double re = 0;
    double im = 0;
    for (int i = 0; i < count; i++) {
      double turns = (age - i) * hz / SubAudioReceiver.RATE_HZ;
      re += (values[from + i] - mean) * Phase.cosTurns(turns);
      im += (values[from + i] - mean) * Phase.sinTurns(turns);
    }
    return new Phasor(2 * re / count, 2 * im / count);
  }

  double angle() {
    return Math.atan2(im, re);
  }

  double power() {
    return (re * re + im * im) / 2;
  }

  /** Whether the two are more than a quarter turn apart. */
  boolean opposes(Phasor other) {
    return re * other.re + im * other.im < 0;
  }
}
