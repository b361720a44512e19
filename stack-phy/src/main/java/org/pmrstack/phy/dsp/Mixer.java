package org.pmrstack.phy.dsp;

/** Moves a stream of IQ in frequency. */
public final class Mixer {
  private final double sampleRateHz;
  private double turnsPerSample;
  private double turns;

  public Mixer(double shiftHz, double sampleRateHz) {
    this.sampleRateHz = sampleRateHz;
    setShiftHz(shiftHz);
  }

  public void setShiftHz(double shiftHz) {
    turnsPerSample = shiftHz / sampleRateHz;
  }

  /** Shifts the next {@code count} floats. The two arrays may be one. */
  public void apply(float[] in, int offset, float[] out, int outOffset, int count) {
    double phase = turns;
    for (int i = 0; i < count; i += 2) {
      float cos = Phase.cosTurns(phase);
      float sin = Phase.sinTurns(phase);
      float re = in[offset + i];
      float im = in[offset + i + 1];
      out[outOffset + i] = re * cos - im * sin;
      out[outOffset + i + 1] = re * sin + im * cos;
      phase += turnsPerSample;
    }
    turns = phase - Math.rint(phase);
  }
}
