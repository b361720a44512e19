package org.pmrstack.l3.radio.control;

import java.util.Arrays;
import org.pmrstack.phy.SampleSink;

/** Floats that wait their turn. It grows as needed, so its owner sets the limit. */
public final class SampleQueue implements SampleSink {
  private float[] queue = new float[0];
  private int head;
  private int tail;

  public int size() {
    return tail - head;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    if (tail + count > queue.length) {
      int held = size();
      float[] room = 2 * (held + count) > queue.length ? new float[2 * (held + count)] : queue;
      System.arraycopy(queue, head, room, 0, held);
      queue = room;
      head = 0;
      tail = held;
    }
    System.arraycopy(values, offset, queue, tail, count);
    tail += count;
  }

  /** Fills the start of an array with the oldest floats, made up with zeros. */
  public void take(float[] into, int count) {
    int taken = Math.min(count, size());
    System.arraycopy(queue, head, into, 0, taken);
    Arrays.fill(into, taken, count, 0);
    head += taken;
  }

  public void clear() {
    head = tail;
  }
}
