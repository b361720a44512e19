package org.pmrstack.phy.analog.audio;

/** A recursive filter, as a cascade of second-order sections. */
public final class Iir implements AudioStage {
  private static final double SPEECH_RATE_HZ = 8000;
  private static final double RIPPLE_DB = 0.2;

  /** A zero and a pole that hold 6 dB an octave within 0.5 dB from 300 to 3000 Hz. */
  private static final double EMPHASIS_ZERO = -0.92;

  private static final double EMPHASIS_POLE = 0.15;

  /** Makes the gain 1 at 1 kHz. */
  private static final double EMPHASIS_GAIN = 1.504;

  private final Section[] sections;

  private Iir(Section... sections) {
    this.sections = sections;
  }

  /** Passes speech from 300 Hz, and stops the highest CTCSS tone by 45 dB. */
  public static Iir voiceHighPass() {
    return highPass(14, 300, SPEECH_RATE_HZ);
  }

  public static Iir voiceLowPass(double topHz) {
    return lowPass(6, topHz, SPEECH_RATE_HZ);
  }

  public static Iir preEmphasis() {
    return new Iir(new Section(EMPHASIS_GAIN, EMPHASIS_GAIN * EMPHASIS_ZERO, 0, EMPHASIS_POLE, 0));
  }

  public static Iir deEmphasis() {
    return new Iir(
        new Section(1 / EMPHASIS_GAIN, EMPHASIS_POLE / EMPHASIS_GAIN, 0, EMPHASIS_ZERO, 0));
  }

  /** A Chebyshev filter of even order whose pass band ends at the edge. */
  public static Iir lowPass(int order, double edgeHz, double rateHz) {
    return chebyshev(order, edgeHz / rateHz, 1);
  }

  /** A Chebyshev filter of even order whose pass band starts at the edge. */
  public static Iir highPass(int order, double edgeHz, double rateHz) {
    // A low-pass filter with z turned into -z.
    return chebyshev(order, 0.5 - edgeHz / rateHz, -1);
  }

  @Override
  public void process(float[] values, int count) {
    for (Section section : sections) {
      section.process(values, count);
    }
  }

  private static Iir chebyshev(int order, double edgeCyclesPerSample, int sign) {
    double inverse = 1 / Math.sqrt(Math.pow(10, RIPPLE_DB / 10) - 1);
    double spread = Math.log(inverse + Math.hypot(inverse, 1)) / order;
    double warped = Math.tan(Math.PI * edgeCyclesPerSample);
    Section[] sections = new Section[order / 2];
    for (int k = 0; k < sections.length; k++) {
      double angle = Math.PI * (2 * k + 1) / (2 * order);
      double re = warped * Math.sinh(spread) * Math.sin(angle);
      double im = warped * Math.cosh(spread) * Math.cos(angle);
      double square = re * re + im * im;
      double a0 = 1 + 2 * re + square;
      double gain = square / a0;
      sections[k] =
          new Section(
              gain, sign * 2 * gain, gain, sign * 2 * (square - 1) / a0, (a0 - 4 * re) / a0);
    }
    return new Iir(sections);
  }

  /** Direct form I. */
  private static final class Section {
    /** Keeps the output in silence from decaying into denormal numbers, which are slow. */
    private static final double BIAS = 1e-15;

    private final double b0;
    private final double b1;
    private final double b2;
    private final double a1;
    private final double a2;
    private double in1;
    private double in2;
    private double out1;
    private double out2;

    Section(double b0, double b1, double b2, double a1, double a2) {
      this.b0 = b0;
      this.b1 = b1;
      this.b2 = b2;
      this.a1 = a1;
      this.a2 = a2;
    }

    void process(float[] values, int count) {
      double x1 = in1;
      double x2 = in2;
      double y1 = out1;
      double y2 = out2;
      for (int i = 0; i < count; i++) {
        double x = values[i];
        double y = b0 * x + b1 * x1 + b2 * x2 + BIAS - a2 * y2 - a1 * y1;
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
        values[i] = (float) y;
      }
      in1 = x1;
      in2 = x2;
      out1 = y1;
      out2 = y2;
    }
  }
}
