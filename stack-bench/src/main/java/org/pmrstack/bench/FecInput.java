package org.pmrstack.bench;

import java.util.Random;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Random blocks for the FEC benchmarks: so many that no branch predictor learns them. */
final class FecInput {
  static final int BLOCKS = 1024;

  private final Random random = new Random(1);

  Bits bits(int length) {
    byte[] octets = new byte[length / 8 + 1];
    random.nextBytes(octets);
    return Bits.fromBytes(octets).slice(0, length);
  }

  Bits withErrors(Bits sent, int count) {
    return sent.flip(random.ints(0, sent.length()).distinct().limit(count).toArray());
  }

  /** BPSK in white noise at an Eb/N0 of 4 dB. */
  SoftBits at4Db(Bits sent, int dataBits) {
    double variance = sent.length() / (2.0 * dataBits * Math.pow(10, 0.4));
    float[] llrs = new float[sent.length()];
    for (int i = 0; i < llrs.length; i++) {
      double sample = 1 - 2 * sent.bit(i) + Math.sqrt(variance) * random.nextGaussian();
      llrs[i] = (float) (2 * sample / variance);
    }
    return SoftBits.of(llrs);
  }

  SoftBits noise(int length) {
    float[] llrs = new float[length];
    for (int i = 0; i < length; i++) {
      llrs[i] = (float) (3 * random.nextGaussian());
    }
    return SoftBits.of(llrs);
  }
}
