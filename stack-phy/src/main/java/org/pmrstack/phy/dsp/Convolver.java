package org.pmrstack.phy.dsp;

/**
 * Runs filters along blocks of samples, in working space of its own. An output does not depend on
 * how the work is cut into calls.
 */
public final class Convolver {
  /** For fewer outputs, setting up the quick loop costs more than it saves. */
  private static final int MIN_RUN = 20;

  private final FilterLoops loops = FilterLoops.best();
  private float[] rows = {};
  private int[] places = {};

  /** Output {@code n} is made from the samples that start at {@code offset + n * stride}. */
  public void apply(
      Fir fir, float[] in, int offset, int stride, float[] out, int outOffset, int count) {
    if (count < MIN_RUN) {
      for (int n = 0; n < count; n++) {
        out[outOffset + n] = fir.at(in, offset + n * stride);
      }
      return;
    }
    int runs = (count + FilterLoops.MAX_RUN - 1) / FilterLoops.MAX_RUN;
    for (int done = 0; runs > 0; runs--) {
      int run = (count - done) / runs;
      if (stride == 1) {
        loops.filter(fir.weights, fir.places, in, offset + done, out, outOffset + done, run);
      } else {
        deal(fir, in, offset + done * stride, stride, run);
        loops.filter(fir.weights, places, rows, 0, out, outOffset + done, run);
      }
      done += run;
    }
  }

  /** Deals the input into one row for each phase, so that each tap meets neighbouring values. */
  private void deal(Fir fir, float[] in, int offset, int stride, int count) {
    int length = (count - 1) * stride + fir.length();
    int width = (length + stride - 1) / stride;
    if (rows.length < stride * width) {
      rows = new float[stride * (width + width / 2)];
    }
    if (stride == 2) {
      dealInTwo(in, offset, length, width);
    } else if (stride == 5) {
      dealInFive(in, offset, length, width);
    } else {
      for (int row = 0; row < stride; row++) {
        for (int i = row, to = row * width; i < length; i += stride) {
          rows[to++] = in[offset + i];
        }
      }
    }
    if (places.length < fir.places.length) {
      places = new int[fir.places.length];
    }
    for (int k = 0, column = 0; k < fir.places.length; k++) {
      // The places rise, but for the zeros at their end.
      column = fir.places[k] == 0 ? 0 : column;
      while ((column + 1) * stride <= fir.places[k]) {
        column++;
      }
      places[k] = (fir.places[k] - column * stride) * width + column;
    }
  }

  /**
   * The two commonest cases. With a constant stride, the compiler drops the checks of the indices.
   */
  private void dealInTwo(float[] in, int offset, int length, int width) {
    float[] to = rows;
    to[width - 1] = in[offset + 2 * (width - 1)];
    for (int i = 0; i < length / 2; i++) {
      to[i] = in[offset + 2 * i];
      to[width + i] = in[offset + 2 * i + 1];
    }
  }

  private void dealInFive(float[] in, int offset, int length, int width) {
    float[] to = rows;
    for (int i = 0; i < width - 1; i++) {
      to[i] = in[offset + 5 * i];
      to[width + i] = in[offset + 5 * i + 1];
      to[2 * width + i] = in[offset + 5 * i + 2];
      to[3 * width + i] = in[offset + 5 * i + 3];
      to[4 * width + i] = in[offset + 5 * i + 4];
    }
    for (int i = 5 * (width - 1); i < length; i++) {
      to[i % 5 * width + width - 1] = in[offset + i];
    }
  }
}
