package org.pmrstack.phy;

/** The 4FSK mapping that all the systems share: 01 is +3, 00 is +1, 10 is -1 and 11 is -3. */
public final class SymbolMap {
  private SymbolMap() {}

  /** The level of a dibit, 0 to 3. */
  public static int level(int dibit) {
    return (1 - (dibit & 2)) * (1 + 2 * (dibit & 1));
  }

  /** The dibit whose level is nearest to a received one. */
  public static int dibit(float level) {
    return (level < 0 ? 2 : 0) | (Math.abs(level) > 2 ? 1 : 0);
  }

  /** The level of each two bits. */
  public static float[] levels(Bits dibits) {
    if (dibits.length() % 2 != 0) {
      throw new IllegalArgumentException("not whole dibits: " + dibits.length() + " bits");
    }
    float[] levels = new float[dibits.length() / 2];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = level(dibits.getInt(2 * i, 2));
    }
    return levels;
  }

  /** Two max-log likelihood ratios for each level, received in Gaussian noise of this variance. */
  public static SoftBits softBits(float[] levels, double noiseVariance) {
    float scale = (float) (2 / noiseVariance);
    float[] llrs = new float[2 * levels.length];
    for (int i = 0; i < levels.length; i++) {
      float size = Math.abs(levels[i]);
      float beyond = (size - 2 + Math.abs(size - 2)) / 2;
      llrs[2 * i] = scale * Math.copySign(size + beyond, levels[i]);
      llrs[2 * i + 1] = scale * (2 - size);
    }
    return SoftBits.owning(llrs);
  }
}
