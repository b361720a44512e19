package org.pmrstack.phy.dsp;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleSink;

/**
 * Changes the rate of one real signal; IQ takes two. Output sample {@code n} lies at time {@code n
 * / outRateHz} of the input, and does not depend on how the input is cut into blocks.
 */
public final class Resampler implements SampleSink {
  private static final int BLOCK = 2048;

  private final double step;

  /** After so many outputs, their timing against the input repeats; 0 if that takes longer. */
  private final int period;

  private final int reach;
  private final SampleSink sink;
  private final Convolver convolver = new Convolver();
  private final float[] input;
  private final float[] output = new float[BLOCK];

  /** One of these two is used: a plain filter where the step is a whole number. */
  private final @Nullable Fir decimator;

  private final @Nullable Interpolator interpolator;

  private long inputStart;
  private int held;
  private long produced;

  /**
   * Makes a resampler whose aliases stay out of the pass band.
   *
   * @param passBandHz the highest frequency to keep; cut to what the lower rate can hold
   */
  public Resampler(double inRateHz, double outRateHz, double passBandHz, SampleSink sink) {
    this.sink = sink;
    step = inRateHz / outRateHz;
    double lowerRateHz = Math.min(inRateHz, outRateHz);
    double passHz = Math.min(passBandHz, 0.43 * lowerRateHz);
    reach = step == 1 ? 1 : (Fir.lengthFor(lowerRateHz - 2 * passHz, inRateHz) + 1) / 2;
    Kernel kernel = Kernel.lowPass(lowerRateHz / 2 / inRateHz, reach);
    boolean whole = step == Math.rint(step);
    period = step % 0.5 == 0 ? 2 : step % 0.25 == 0 ? 4 : 0;
    int phases = period > 0 ? period : (int) Math.ceil(1024 * passHz / inRateHz);
    decimator = whole ? Fir.sampled(kernel, 2 * reach - 1) : null;
    interpolator = whole ? null : new Interpolator(kernel, reach, phases);
    input = new float[2 * reach + Math.max(2 * BLOCK, 2 * reach)];
    held = reach;
    inputStart = -reach;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      if (held == input.length) {
        forget();
      }
      int taken = Math.min(count - done, input.length - held);
      System.arraycopy(values, offset + done, input, held, taken);
      held += taken;
      done += taken;
      for (int made; (made = produce()) > 0; ) {
        produced += made;
        sink.push(output, 0, made);
      }
    }
  }

  /** Pushes enough zeros to bring out what the filter still holds. */
  public void flush() {
    push(new float[reach], 0, reach);
  }

  private int produce() {
    long usable = inputStart + held - reach;
    int count = 0;
    if (decimator != null) {
      int stride = (int) step;
      long centre = produced * stride;
      count = (int) Math.min(BLOCK, Math.max(0, (usable - centre + stride - 1) / stride));
      convolver.apply(
          decimator, input, (int) (centre - inputStart) + 1 - reach, stride, output, 0, count);
    } else if (interpolator != null && period > 0) {
      count = (int) Math.min(BLOCK, Math.max(0, Math.ceil(usable / step) - produced));
      interpolator.sample(
          input, produced * step - inputStart, period * step, period, output, count);
    } else if (interpolator != null) {
      for (double time; count < BLOCK && (time = (produced + count) * step) < usable; count++) {
        long whole = (long) time;
        output[count] = interpolator.at(input, (int) (whole - inputStart), time - whole);
      }
    }
    return count;
  }

  private void forget() {
    int dropped = held - 2 * reach;
    System.arraycopy(input, dropped, input, 0, 2 * reach);
    inputStart += dropped;
    held -= dropped;
  }
}
