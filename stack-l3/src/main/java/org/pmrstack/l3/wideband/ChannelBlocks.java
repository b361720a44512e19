package org.pmrstack.l3.wideband;

import org.pmrstack.phy.Channeliser;

/** The last few blocks of every channel, so that a carrier can be read from before it was seen. */
final class ChannelBlocks implements Channeliser.Output {
  /** 40 to 80 ms at the channels' rate. */
  static final int BLOCK_SAMPLES = 4096;

  static final int KEPT = 3;

  /** One more is filled while the kept ones are read. */
  private static final int SLOTS = KEPT + 1;

  private final float[][] channels;
  private final Runnable onBlock;
  private long block;
  private int filled;

  ChannelBlocks(int channelCount, Runnable onBlock) {
    channels = new float[channelCount][2 * SLOTS * BLOCK_SAMPLES];
    this.onBlock = onBlock;
  }

  @Override
  public void accept(float[] iq) {
    int at = 2 * (firstSample(block) + filled);
    for (int channel = 0; channel < channels.length; channel++) {
      float[] samples = channels[channel];
      samples[at] = iq[2 * channel];
      samples[at + 1] = iq[2 * channel + 1];
    }
    if (++filled == BLOCK_SAMPLES) {
      onBlock.run();
      block++;
      filled = 0;
    }
  }

  /** The number of the newest block. */
  long newest() {
    return block;
  }

  /** The samples in the newest block: fewer than a whole one only at the end of the input. */
  int newestSamples() {
    return filled;
  }

  float[] iq(int channel) {
    return channels[channel];
  }

  /** Where a block that is still kept starts in each channel's array, in samples. */
  static int firstSample(long number) {
    return (int) (number % SLOTS) * BLOCK_SAMPLES;
  }
}
