package org.pmrstack.sim;

import java.util.List;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** BPSK in white noise, with or without a slicer after it. */
record Antipodal(boolean sliced) implements Channel {
  @Override
  public String description() {
    return sliced ? "bsc" : "bpsk";
  }

  @Override
  public int bitsPerSymbol() {
    return 1;
  }

  @Override
  public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
    return blocks.stream()
        .map(block -> receive(block, esn0, random))
        .map(soft -> sliced ? SoftBits.of(soft.hard()) : soft)
        .toList();
  }

  static SoftBits receive(Bits block, double esn0, RandomGenerator random) {
    double sigma = Math.sqrt(0.5 / esn0);
    float[] llrs = new float[block.length()];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = (float) (4 * esn0 * (1 - 2 * block.bit(i) + sigma * random.nextGaussian()));
    }
    return SoftBits.of(llrs);
  }
}
