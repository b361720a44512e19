package org.pmrstack.phy.analog.audio;

import java.util.Arrays;

/** The newest samples of a stream, in one piece. Before the first there are zeros. */
public final class History {
  private final int kept;
  private final float[] values;
  private int end;

  public History(int kept) {
    this.kept = kept;
    values = new float[2 * kept + 256];
    end = kept;
  }

  public void add(float value) {
    if (end == values.length) {
      slide();
    }
    values[end++] = value;
  }

  /** Adds at most as many samples as are kept. */
  public void add(float[] block, int offset, int count) {
    if (end + count > values.length) {
      slide();
    }
    System.arraycopy(block, offset, values, end, count);
    end += count;
  }

  public float[] values() {
    return values;
  }

  /** Where the newest so many samples start in {@link #values}, until more are added. */
  public int indexOfLast(int count) {
    return end - count;
  }

  /** The mean of the newest so many samples. */
  public float mean(int count) {
    float sum = 0;
    for (int i = end - count; i < end; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  /** The power of the newest so many samples about their mean. */
  public double variance(int count) {
    float mean = mean(count);
    double sum = 0;
    for (int i = end - count; i < end; i++) {
      sum += (values[i] - mean) * (values[i] - mean);
    }
    return sum / count;
  }

  /** Forgets all but the mean. */
  public void level() {
    Arrays.fill(values, mean(kept));
  }

  private void slide() {
    System.arraycopy(values, end - kept, values, 0, kept);
    end = kept;
  }
}
