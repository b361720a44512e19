package org.pmrstack.phy.dsp;

/**
 * An FM discriminator for blocks of samples: {@link Phase#step} from each to the next. Its loops
 * are short, have no branch, and use one index for all arrays, so that the JIT compiler vectorises
 * them.
 */
public final class Discriminator {
  private static final float TINY = 1e-36f;
  private static final float HALF_PI = (float) (Math.PI / 2);
  private static final float QUARTER_PI = (float) (Math.PI / 4);

  private float[] dot = {};
  private float[] cross = {};

  /** Gives {@code count} values, each {@code offset + scale * radians}, from one sample more. */
  public void run(float[] re, float[] im, float scale, float offset, float[] out, int count) {
    if (dot.length < count) {
      dot = new float[count + count / 2];
      cross = new float[dot.length];
    }
    System.arraycopy(re, 1, dot, 0, count);
    System.arraycopy(im, 1, cross, 0, count);
    multiply(re, im, dot, cross, count);
    fold(dot, cross, out, count);
    arctangent(out, count);
    unfold(dot, cross, out, count, scale, offset);
  }

  /** Multiplies each next sample, in place, by the conjugate of the one before. */
  private static void multiply(float[] re, float[] im, float[] nextRe, float[] nextIm, int count) {
    for (int n = 0; n < count; n++) {
      float x = nextRe[n];
      float y = nextIm[n];
      nextRe[n] = x * re[n] + y * im[n] + TINY;
      nextIm[n] = y * re[n] - x * im[n];
    }
  }

  /** The tangent, once the angle is folded into the first quadrant and turned by 45 degrees. */
  private static void fold(float[] dot, float[] cross, float[] out, int count) {
    for (int n = 0; n < count; n++) {
      float x = Math.abs(dot[n]) + TINY;
      float y = Math.abs(cross[n]);
      out[n] = (y - x) / (y + x);
    }
  }

  /** Gives what the folded angle lacks of a right angle. */
  private static void arctangent(float[] values, int count) {
    for (int n = 0; n < count; n++) {
      values[n] = QUARTER_PI - Phase.arctangent(values[n]);
    }
  }

  private static void unfold(
      float[] dot, float[] cross, float[] out, int count, float scale, float offset) {
    for (int n = 0; n < count; n++) {
      out[n] = HALF_PI - out[n] * sign(dot[n]);
    }
    for (int n = 0; n < count; n++) {
      out[n] = offset + scale * out[n] * sign(cross[n]);
    }
  }

  private static float sign(float value) {
    return value / (Math.abs(value) + TINY);
  }
}
