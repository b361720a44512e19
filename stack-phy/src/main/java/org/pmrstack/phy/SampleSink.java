package org.pmrstack.phy;

/** Takes a stream of samples, block by block. */
@FunctionalInterface
public interface SampleSink {
  /**
   * Takes {@code count} floats, which for IQ is twice the number of samples. The sink neither
   * changes the array nor keeps it.
   */
  void push(float[] values, int offset, int count);
}
