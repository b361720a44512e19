package org.pmrstack.sim;

/** A receiver's audio filters, by the bilinear transform. They work in place, and start at rest. */
final class Butterworth {
  private Butterworth() {}

  static void lowPass(float[] audio, int poles, double cornerHz) {
    filter(audio, poles, cornerHz / AirSignal.RATE_HZ, 1);
  }

  /** A low-pass filter with z turned into -z. */
  static void highPass(float[] audio, int poles, double cornerHz) {
    filter(audio, poles, 0.5 - cornerHz / AirSignal.RATE_HZ, -1);
  }

  private static void filter(float[] audio, int poles, double cornerCycles, int sign) {
    double w = Math.tan(Math.PI * cornerCycles);
    for (int pair = 0; pair < poles / 2; pair++) {
      double damping = 2 * w * Math.sin(Math.PI * (2 * pair + 1) / (2 * poles));
      section(
          audio,
          new double[] {w * w, sign * 2 * w * w, w * w},
          new double[] {1 + damping + w * w, sign * 2 * (w * w - 1), 1 - damping + w * w});
    }
    if (poles % 2 == 1) {
      section(audio, new double[] {w, sign * w, 0}, new double[] {1 + w, sign * (w - 1), 0});
    }
  }

  /** Transposed direct form II. */
  private static void section(float[] audio, double[] b, double[] a) {
    double next = 0;
    double later = 0;
    for (int i = 0; i < audio.length; i++) {
      double out = (b[0] * audio[i] + next) / a[0];
      next = b[1] * audio[i] - a[1] * out + later;
      later = b[2] * audio[i] - a[2] * out;
      audio[i] = (float) out;
    }
  }
}
