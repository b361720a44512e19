package org.pmrstack.io.live;

import java.nio.ByteBuffer;

/**
 * Finds the start of a sample again after a datagram that was stray, cut short or lost. A sender
 * may also split samples between datagrams, so a ragged length alone proves nothing.
 */
final class DatagramAlignment {
  /** So many datagrams of one size, each of whole samples, show a sender that never splits one. */
  private static final int STEADY_DATAGRAMS = 3;

  /** Over so many bytes of noise, the two sums of steps differ by about 7 %. */
  private static final int BYTES_TO_JUDGE = 256;

  private static final double CLEARLY_ROUGHER = 1.5;

  private final int sampleBytes;
  private final boolean sixteenBits;

  /** Summed steps from sample to sample, in what are now taken for the low and the high bytes. */
  private final long[] steps = new long[2];

  private int summed;
  private int intoSample;
  private int lastLength;
  private int steady;
  private boolean anyRagged;

  /**
   * Starts in step.
   *
   * @param sampleBytes of all channels together
   */
  DatagramAlignment(int sampleBytes, boolean sixteenBits) {
    this.sampleBytes = sampleBytes;
    this.sixteenBits = sixteenBits;
  }

  /** The zero bytes to put before this datagram, so that its samples are read in step. */
  int padding(ByteBuffer datagram) {
    int length = datagram.limit();
    if (length == 0) {
      return 0;
    }
    boolean whole = length % sampleBytes == 0;
    anyRagged |= !whole;
    steady = whole && length == lastLength ? Math.min(steady + 1, STEADY_DATAGRAMS) : 1;
    lastLength = length;
    int padding = 0;
    if (sixteenBits && anyRagged && isOutByAByte(datagram)) {
      padding = whole && intoSample % 2 == 1 ? sampleBytes - intoSample : 1;
    } else if (steady == STEADY_DATAGRAMS && !(sixteenBits && intoSample % 2 == 1)) {
      padding = (sampleBytes - intoSample) % sampleBytes;
    }
    intoSample = (intoSample + padding + length) % sampleBytes;
    return padding;
  }

  /** In step, a signal's high bytes change less from sample to sample than its low bytes do. */
  private boolean isOutByAByte(ByteBuffer datagram) {
    for (int i = sampleBytes; i < datagram.limit(); i++, summed++) {
      int step = (byte) (datagram.get(i) - datagram.get(i - sampleBytes));
      steps[(intoSample + i) % 2] += Math.abs(step);
    }
    if (summed < BYTES_TO_JUDGE) {
      return false;
    }
    // Low bytes that never change are those of 8-bit samples, scaled up.
    boolean out = steps[0] > 0 && steps[1] > CLEARLY_ROUGHER * steps[0];
    steps[0] = 0;
    steps[1] = 0;
    summed = 0;
    return out;
  }
}
