package org.pmrstack.sim;

import java.util.List;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

/** Four levels in white noise. A block of odd length gets a zero bit to fill its last symbol. */
record Pam4() implements Channel {
  private static final double SYMBOL_ENERGY = 5;

  @Override
  public String description() {
    return "4pam";
  }

  @Override
  public int bitsPerSymbol() {
    return 2;
  }

  @Override
  public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
    return blocks.stream().map(block -> receive(block, esn0, random)).toList();
  }

  static SoftBits receive(Bits block, double esn0, RandomGenerator random) {
    double variance = SYMBOL_ENERGY / 2 / esn0;
    float[] levels = SymbolMap.levels(block.padTo(block.length() + block.length() % 2));
    for (int i = 0; i < levels.length; i++) {
      levels[i] += (float) (Math.sqrt(variance) * random.nextGaussian());
    }
    return SymbolMap.softBits(levels, variance).slice(0, block.length());
  }
}
