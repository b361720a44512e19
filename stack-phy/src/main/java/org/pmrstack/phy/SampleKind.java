package org.pmrstack.phy;

/** What a stream of samples holds. */
public enum SampleKind {
  /** An FM discriminator's output, filtered or not: one value a sample. */
  AUDIO(1),
  /** Complex baseband: two values a sample, I then Q. */
  IQ(2);

  private final int valuesPerSample;

  SampleKind(int valuesPerSample) {
    this.valuesPerSample = valuesPerSample;
  }

  /** How many floats of an array one sample takes. */
  public int valuesPerSample() {
    return valuesPerSample;
  }
}
