package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.dsp.Phase;

/**
 * Tells a CTCSS tone, which is a sine, from what only repeats at such a rate. The beat of two
 * carriers has a strong second harmonic, and a pager's preamble is a square wave. Speech and noise
 * have power at those frequencies too, but it does not keep in step with the tone.
 */
final class TonePurity {
  private static final double MAX_SECONDS = 0.4;

  /** The oldest part of the detector's window may be from before the tone. */
  private static final double WINDOW_SHARE = 0.8;

  /** A part must hold a few cycles of the lowest tone, so only the long window has room for six. */
  private static final int SHORT_PARTS = 4;

  private static final int LONG_PARTS = 6;
  private static final int HARMONICS = 3;

  /** As a share of the tone's amplitude. Encoders keep their distortion to half of this. */
  private static final double MAX_HARMONIC = 0.1;

  /**
   * POCSAG's preamble at 512 bit/s, which is no standard tone, may be filtered almost to a sine.
   */
  private static final double POCSAG_HZ = 256;

  private static final double MAX_POCSAG_HARMONIC = 0.02;

  /**
   * The share of a harmonic's power that keeps in step. Noise reaches it once in 300 looks at four
   * parts, and once in 13,000 at six.
   */
  private static final double MIN_COHERENCE = 0.85;

  /** Nearly equal carriers make clicks, so less is asked of a harmonic of half the amplitude. */
  private static final double MIN_STRONG_COHERENCE = 0.6;

  private final History audio = new History((int) (MAX_SECONDS * FmVoice.RATE_HZ));

  /** Takes the next {@link Signalling#BLOCK} samples. */
  void push(float[] values, int offset) {
    audio.add(values, offset, Signalling.BLOCK);
  }

  /** Judges a tone that was found in a window of this length, which ends now. */
  boolean isImpure(double hz, double windowSeconds) {
    int parts = WINDOW_SHARE * windowSeconds < MAX_SECONDS ? SHORT_PARTS : LONG_PARTS;
    int count =
        (int) (Math.min(MAX_SECONDS, WINDOW_SHARE * windowSeconds) * FmVoice.RATE_HZ) / parts;
    Phasor[] tone = measure(hz, parts, count);
    double tonePower = 0;
    for (Phasor part : tone) {
      tonePower += part.power() / parts;
    }
    double limit = Math.abs(hz - POCSAG_HZ) < 0.5 ? MAX_POCSAG_HARMONIC : MAX_HARMONIC;
    for (int order = 2; order <= HARMONICS; order++) {
      Phasor[] harmonic = measure(order * hz, parts, count);
      double re = 0;
      double im = 0;
      double power = 0;
      for (int i = 0; i < parts; i++) {
        double angle = harmonic[i].angle() - order * tone[i].angle();
        double amplitude = Math.hypot(harmonic[i].re(), harmonic[i].im());
        re += amplitude * Math.cos(angle) / parts;
        im += amplitude * Math.sin(angle) / parts;
        power += harmonic[i].power() / parts;
      }
      double inStep = new Phasor(re, im).power();
      boolean strong = parts == LONG_PARTS && inStep > tonePower / 4;
      if (inStep > (strong ? MIN_STRONG_COHERENCE : MIN_COHERENCE) * power
          && inStep > limit * limit * tonePower) {
        return true;
      }
    }
    return false;
  }

  /** One frequency in each of the newest stretches of so many samples, through a Hann window. */
  private Phasor[] measure(double hz, int parts, int count) {
    float[] values = audio.values();
    float mean = audio.mean(parts * count);
    Phasor[] found = new Phasor[parts];
    for (int part = 0; part < parts; part++) {
      int from = audio.indexOfLast((part + 1) * count);
      double re = 0;
      double im = 0;
      for (int i = 0; i < count; i++) {
        double value = (values[from + i] - mean) * (1 - Phase.cosTurns((i + 0.5) / count));
        re += value * Phase.cosTurns(i * hz / FmVoice.RATE_HZ);
        im += value * Phase.sinTurns(i * hz / FmVoice.RATE_HZ);
      }
      found[part] = new Phasor(2 * re / count, 2 * im / count);
    }
    return found;
  }
}
