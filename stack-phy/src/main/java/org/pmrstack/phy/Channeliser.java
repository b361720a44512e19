package org.pmrstack.phy;

import java.util.Arrays;
import java.util.Objects;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.dsp.Kernel;

/**
 * Splits IQ into evenly spaced channels with a polyphase filter bank. Each comes out at twice the
 * spacing, flat to 0.75 of the spacing either side of its centre and with aliases 65 dB down there,
 * so a signal up to half the spacing wide lies whole in its nearest channel wherever it is.
 *
 * <p>Channel 0 is at the centre of the input, and the upper half of the channels lie below it.
 * Output sample {@code n} lies at the time of input sample {@code n * channelCount / 2}.
 */
public final class Channeliser implements SampleSink {
  /** JTransforms starts threads for transforms much larger than this. */
  public static final int MAX_CHANNELS = 1024;

  private static final int TAPS_PER_CHANNEL = 10;

  private final int channelCount;
  private final double inputRateHz;
  private final Output output;
  private final FloatFFT_1D fft;

  /** A step is half a transform long, so even and odd steps cut the input into different rows. */
  private final Fold[] folds;

  /** The last two steps' input. */
  private final float[] input;

  private final float[] bins;
  private int held;
  private long steps;

  /** Takes the channels' samples. */
  @FunctionalInterface
  public interface Output {
    /** Takes one sample of every channel: I and Q of channel 0, then of channel 1, and so on. */
    void accept(float[] iq);
  }

  /** Makes a bank of 2 to {@value #MAX_CHANNELS} channels; the count is a power of two. */
  public Channeliser(double inputRateHz, int channelCount, Output output) {
    if (channelCount < 2 || channelCount > MAX_CHANNELS || Integer.bitCount(channelCount) != 1) {
      throw new IllegalArgumentException("not a power of two from 2 to 1024: " + channelCount);
    }
    this.inputRateHz = SampleRates.check(inputRateHz);
    this.channelCount = channelCount;
    this.output = output;
    fft = new FloatFFT_1D(channelCount);
    int length = TAPS_PER_CHANNEL * channelCount;
    Kernel sinc = t -> Kernel.sinc(2 * t / channelCount);
    float[] prototype = sinc.windowed(length / 2.0, 7).sample(-length / 2.0, length);
    folds =
        new Fold[] {
          new Fold(prototype, channelCount, 0), new Fold(prototype, channelCount, channelCount)
        };
    input = new float[2 * channelCount];
    bins = new float[2 * channelCount];
    held = channelCount;
  }

  public int channelCount() {
    return channelCount;
  }

  /** The distance between two channels' centres. */
  public double spacingHz() {
    return inputRateHz / channelCount;
  }

  public double outputRateHz() {
    return 2 * spacingHz();
  }

  /** A channel's centre, from that of the input. */
  public double centreHz(int channel) {
    Objects.checkIndex(channel, channelCount);
    return spacingHz() * (2 * channel < channelCount ? channel : channel - channelCount);
  }

  /** The channel whose centre is nearest to a frequency. */
  public int nearestChannel(double offsetHz) {
    return Math.floorMod(Math.round(offsetHz / spacingHz()), channelCount);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      int taken = Math.min(count - done, input.length - held);
      System.arraycopy(values, offset + done, input, held, taken);
      held += taken;
      done += taken;
      if (held == input.length) {
        step();
        held = channelCount;
        System.arraycopy(input, channelCount, input, 0, channelCount);
      }
    }
  }

  /** Pushes enough zeros to bring out what the filter still holds. */
  public void flush() {
    push(new float[TAPS_PER_CHANNEL * channelCount], 0, TAPS_PER_CHANNEL * channelCount);
  }

  private void step() {
    Fold fold = folds[(int) (++steps % 2)];
    fold.add(input);
    // The first output is due when the input has reached the middle of the filter.
    if (steps >= TAPS_PER_CHANNEL) {
      fold.sum(bins);
      fft.complexForward(bins);
      output.accept(bins);
    }
  }

  /**
   * Weights the last rows of input by the rows of the filter, and adds them up. Each row is an
   * array of its own, as the JIT compiler vectorises a loop only if all arrays share an index.
   */
  private static final class Fold {
    private final float[][] taps;
    private final float[][] rows;

    /**
     * By so many values each row is rotated, which keeps the channels' phases from step to step.
     */
    private final int turn;

    Fold(float[] prototype, int channelCount, int turn) {
      this.turn = turn;
      taps = new float[TAPS_PER_CHANNEL][2 * channelCount];
      rows = new float[TAPS_PER_CHANNEL][2 * channelCount];
      for (int i = 0; i < 2 * prototype.length; i++) {
        taps[i / (2 * channelCount)][i % (2 * channelCount) ^ turn] = prototype[i / 2];
      }
    }

    void add(float[] input) {
      float[] row = rows[0];
      System.arraycopy(rows, 1, rows, 0, rows.length - 1);
      rows[rows.length - 1] = row;
      System.arraycopy(input, 0, row, turn, row.length - turn);
      System.arraycopy(input, row.length - turn, row, 0, turn);
    }

    void sum(float[] sums) {
      Arrays.fill(sums, 0);
      for (int k = 0; k < TAPS_PER_CHANNEL; k += 2) {
        addTwo(taps[k], rows[k], taps[k + 1], rows[k + 1], sums);
      }
    }

    private static void addTwo(
        float[] taps0, float[] row0, float[] taps1, float[] row1, float[] sums) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += taps0[i] * row0[i] + taps1[i] * row1[i];
      }
    }
  }
}
