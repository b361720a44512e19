package org.pmrstack.chip.mmdvm.modem;

import java.util.Arrays;
import org.pmrstack.phy.SampleSink;

/** Adds up several modulators, each of which gives its samples a little ahead of or behind all. */
final class AntennaSum {
  private final SampleSink antenna;
  private final int[] filled;
  private float[] sum = new float[0];

  AntennaSum(int inputs, SampleSink antenna) {
    this.antenna = antenna;
    filled = new int[inputs];
  }

  SampleSink input(int index) {
    return (values, offset, count) -> {
      int at = filled[index];
      if (at + count > sum.length) {
        sum = Arrays.copyOf(sum, 2 * (at + count));
      }
      for (int i = 0; i < count; i++) {
        sum[at + i] += values[offset + i];
      }
      filled[index] += count;
    };
  }

  /** Sends as much as every input has given. */
  void flush() {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int count : filled) {
      least = Math.min(least, count);
      most = Math.max(most, count);
    }
    antenna.push(sum, 0, least);
    System.arraycopy(sum, least, sum, 0, most - least);
    Arrays.fill(sum, most - least, most, 0);
    for (int i = 0; i < filled.length; i++) {
      filled[i] -= least;
    }
  }
}
