package org.pmrstack.phy;

import java.util.Arrays;

/** Keeps what is pushed. */
public final class Recording implements SampleSink {
  private float[] values = new float[1024];
  private int length;

  @Override
  public void push(float[] block, int offset, int count) {
    if (length + count > values.length) {
      values = Arrays.copyOf(values, 2 * (length + count));
    }
    System.arraycopy(block, offset, values, length, count);
    length += count;
  }

  public float[] values() {
    return Arrays.copyOf(values, length);
  }
}
