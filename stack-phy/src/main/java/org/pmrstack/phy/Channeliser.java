package org.pmrstack.phy;

import java.util.Objects;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.dsp.FilterLoops;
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
  private final FilterLoops loops = FilterLoops.best();

  private final int channelCount;
  private final double inputRateHz;
  private final Output output;
  private final FloatFFT_1D fft;

  /** Each tap twice, to match the I and Q of the input. */
  private final float[] taps;

  private final float[] input;
  private final float[] bins;
  private int held;
  private boolean oddStep;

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
    taps = new float[2 * length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = prototype[i / 2];
    }
    input = new float[taps.length + Math.max(taps.length, 16_384)];
    bins = new float[2 * channelCount];
    held = length;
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
      int from = 0;
      for (; from + taps.length <= held; from += channelCount) {
        transform(from);
      }
      held -= from;
      System.arraycopy(input, from, input, 0, held);
    }
  }

  /** Pushes enough zeros to bring out what the filter still holds. */
  public void flush() {
    push(new float[taps.length / 2], 0, taps.length / 2);
  }

  private void transform(int from) {
    // A step is half a transform long, so every other one starts half way round.
    loops.fold(taps, input, from, bins, oddStep ? channelCount : 0);
    oddStep = !oddStep;
    fft.complexForward(bins);
    output.accept(bins);
  }
}
