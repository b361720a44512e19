package org.pmrstack.phy.analog.audio;

/**
 * Holds peaks to a ceiling by turning the gain down at once and up again slowly. Clipping would mix
 * a voice's harmonics down to its pitch, among the CTCSS tones.
 */
public final class Limiter implements AudioStage {
  /** 100 ms. */
  private static final double RELEASE = 1 - 1 / 800.0;

  private final double ceiling;
  private double peak;

  public Limiter(double ceiling) {
    this.ceiling = ceiling;
  }

  @Override
  public void process(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      peak = Math.max(Math.max(ceiling, Math.abs(values[i])), peak * RELEASE);
      values[i] = (float) (values[i] * ceiling / peak);
    }
  }
}
