package org.pmrstack.phy;

/** Takes a stream of samples, block by block. */
@FunctionalInterface
public interface SampleSink {
  /**
   * Takes {@code count} floats, which for IQ is twice the number of samples. The sink neither
   * changes the array nor keeps it.
   */
  void push(float[] values, int offset, int count);

  /** A sink that gives each block to this one and then to another. */
  default SampleSink andThen(SampleSink next) {
    return (values, offset, count) -> {
      push(values, offset, count);
      next.push(values, offset, count);
    };
  }
}
