package org.pmrstack.l2.fec;

import java.util.Random;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

/** Seeded random data and white noise. */
final class Channel {
  private final Random random;

  Channel(long seed) {
    random = new Random(seed);
  }

  Bits bits(int length) {
    byte[] octets = new byte[length / 8 + 1];
    random.nextBytes(octets);
    return Bits.fromBytes(octets).slice(0, length);
  }

  /** So many ones at random places, none before {@code from}. */
  Bits errors(int from, int length, int weight) {
    return Bits.zeros(length).flip(random.ints(from, length).distinct().limit(weight).toArray());
  }

  SoftBits noise(int length) {
    float[] llrs = new float[length];
    for (int i = 0; i < length; i++) {
      llrs[i] = (float) (3 * random.nextGaussian());
    }
    return SoftBits.of(llrs);
  }

  SoftBits bpsk(Code code, Bits data, double ebN0Db) {
    Bits coded = code.encode(data);
    double variance = variance(code, 1, ebN0Db);
    float[] llrs = new float[coded.length()];
    for (int i = 0; i < llrs.length; i++) {
      double sample = 1 - 2 * coded.bit(i) + Math.sqrt(variance) * random.nextGaussian();
      llrs[i] = (float) (2 * sample / variance);
    }
    return SoftBits.of(llrs);
  }

  /** Levels of +-1 and +-3, through the receiver's own demapper. */
  SoftBits pam4(Code code, Bits data, double ebN0Db) {
    float[] levels = SymbolMap.levels(code.encode(data));
    double variance = variance(code, 2.5, ebN0Db);
    for (int i = 0; i < levels.length; i++) {
      levels[i] += (float) (Math.sqrt(variance) * random.nextGaussian());
    }
    return SymbolMap.softBits(levels, variance);
  }

  /** The sum of the ratios that a codeword overrules. */
  static double cost(Bits codeword, SoftBits received) {
    double sum = 0;
    for (int i = 0; i < codeword.length(); i++) {
      sum += Math.max(0, (2 * codeword.bit(i) - 1) * received.llr(i));
    }
    return sum;
  }

  private static double variance(Code code, double energyPerCodedBit, double ebN0Db) {
    return energyPerCodedBit * code.codedBits() / code.dataBits() / 2 / Math.pow(10, ebN0Db / 10);
  }
}
