package org.pmrstack.phy.dsp;

/** Quick trigonometry for signals, where an error of a thousandth of a radian does not count. */
public final class Phase {
  private static final int STEPS = 4096;
  private static final float[] SINE = new float[STEPS];
  private static final float HALF_PI = (float) (Math.PI / 2);
  private static final float QUARTER_PI = (float) (Math.PI / 4);

  static {
    for (int i = 0; i < STEPS; i++) {
      SINE[i] = (float) Math.sin(2 * Math.PI * i / STEPS);
    }
  }

  private Phase() {}

  /** The angle of a complex number in radians, to within 0.0001; zero for zero. */
  public static float angle(float re, float im) {
    // No branches, which noise would defeat: fold into the first quadrant, turn by 45 degrees.
    float x = Math.abs(re) + Float.MIN_NORMAL;
    float y = Math.abs(im);
    float atan = arctangent((y - x) / (y + x));
    return Math.copySign(HALF_PI - Math.copySign(QUARTER_PI - atan, re + 0f), im);
  }

  /** The radians by which a signal turns from one complex sample to the next. */
  public static float step(float fromRe, float fromIm, float toRe, float toIm) {
    return angle(toRe * fromRe + toIm * fromIm, toIm * fromRe - toRe * fromIm);
  }

  /** The sine of an angle given in turns. */
  public static float sinTurns(double turns) {
    return SINE[index(turns)];
  }

  /** The cosine of an angle given in turns. */
  public static float cosTurns(double turns) {
    return SINE[(index(turns) + STEPS / 4) & (STEPS - 1)];
  }

  /** For a tangent from -1 to 1. */
  static float arctangent(float r) {
    float r2 = r * r;
    return r * (0.9992138f + r2 * (-0.3211750f + r2 * (0.1462645f - r2 * 0.0389865f)));
  }

  private static int index(double turns) {
    // Adding 1.5 * 2^52 leaves the nearest whole number in the low bits.
    return (int) Double.doubleToRawLongBits(turns * STEPS + 0x1.8p52) & (STEPS - 1);
  }
}
