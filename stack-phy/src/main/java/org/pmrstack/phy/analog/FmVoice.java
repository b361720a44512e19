package org.pmrstack.phy.analog;

/** How speech is processed on an FM channel. Both ends must agree. Instances are immutable. */
public final class FmVoice {
  /** The sample rate of speech, in which 1 is full deviation at 1 kHz. */
  public static final int RATE_HZ = 8000;

  /** A 12.5 kHz channel with emphasis: speech to 2550 Hz, deviation to 2.5 kHz. */
  public static final FmVoice NARROW = new FmVoice(false, true, false, 0);

  /** A 25 kHz channel with emphasis: speech to 3000 Hz, deviation to 5 kHz. */
  public static final FmVoice WIDE = new FmVoice(true, true, false, 0);

  private final boolean wide;
  private final boolean emphasis;
  private final boolean compander;
  private final int inversionHz;

  private FmVoice(boolean wide, boolean emphasis, boolean compander, int inversionHz) {
    this.wide = wide;
    this.emphasis = emphasis;
    this.compander = compander;
    this.inversionHz = inversionHz;
  }

  /** With or without 6 dB an octave of pre-emphasis and de-emphasis. */
  public FmVoice withEmphasis(boolean on) {
    return new FmVoice(wide, on, compander, inversionHz);
  }

  /** With or without a 2:1 syllabic compander. */
  public FmVoice withCompander(boolean on) {
    return new FmVoice(wide, emphasis, on, inversionHz);
  }

  /** With the spectrum mirrored so that f becomes {@code hz - f}. 3300 is usual, and 0 is off. */
  public FmVoice withInversionHz(int hz) {
    if (hz != 0 && (hz < 2500 || hz > 3700)) {
      throw new IllegalArgumentException("the inversion lies from 2500 to 3700 Hz, not at " + hz);
    }
    return new FmVoice(wide, emphasis, compander, hz);
  }

  public boolean isWide() {
    return wide;
  }

  public boolean hasEmphasis() {
    return emphasis;
  }

  public boolean hasCompander() {
    return compander;
  }

  /** Zero if speech is not inverted. */
  public int inversionHz() {
    return inversionHz;
  }

  public double peakDeviationHz() {
    return wide ? 5000 : 2500;
  }

  /** The top of the voice band. Inversion moves the body of the voice up there, and widens it. */
  public double topHz() {
    return wide || inversionHz != 0 ? 3000 : 2550;
  }
}
