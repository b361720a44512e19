package org.pmrstack.phy.analog.audio;

/**
 * One half of a 2:1 syllabic compander. Both halves follow the envelope of the compressed signal,
 * so that each undoes the other even during an attack.
 */
public final class Compander implements AudioStage {
  /** The envelope that passes unchanged: that of a tone at about 60 % of full deviation. */
  private static final double UNITY = 0.5;

  /** The compressor gains 30 dB at most. */
  private static final double FLOOR = UNITY / 32;

  /** 4 ms and 13 ms. */
  private static final double ATTACK = 1 / 32.0;

  private static final double DECAY = 1 / 104.0;

  private final boolean expands;
  private double envelope = UNITY;

  private Compander(boolean expands) {
    this.expands = expands;
  }

  public static Compander compressor() {
    return new Compander(false);
  }

  public static Compander expander() {
    return new Compander(true);
  }

  @Override
  public void process(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      double in = values[i];
      double out = expands ? in * envelope / UNITY : in * UNITY / envelope;
      double rise = Math.abs(expands ? in : out) - envelope;
      envelope = Math.max(FLOOR, envelope + rise * (rise > 0 ? ATTACK : DECAY));
      values[i] = (float) out;
    }
  }
}
