package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.pmrstack.phy.Bits;

/** Leaves out some coded bits to raise the rate. The decoder takes them as erasures. */
public final class Puncturer extends Stage {
  private final Bits pattern;

  private Puncturer(Bits pattern) {
    checkArgument(pattern.weight() > 0, "a puncturing pattern must keep a bit");
    this.pattern = pattern;
  }

  /** Repeats a pattern along the block: {@code "1011"} drops the second bit of every four. */
  public static Puncturer repeating(String pattern) {
    return new Puncturer(Bits.fromBinary(pattern));
  }

  /** Drops the bits at these offsets, counted from 0, in every period. */
  public static Puncturer dropping(int period, int... offsets) {
    char[] pattern = "1".repeat(period).toCharArray();
    for (int offset : offsets) {
      checkArgument(offset >= 0 && offset < period, "offset %s is outside the period", offset);
      pattern[offset] = '0';
    }
    return repeating(new String(pattern));
  }

  @Override
  SizedStage bind(int inputBits) {
    int[] kept = new int[inputBits];
    int count = 0;
    for (int i = 0; i < inputBits; i++) {
      kept[count] = i;
      count += pattern.bit(i % pattern.length());
    }
    return new BitMapping("puncture", inputBits, Arrays.copyOf(kept, count));
  }
}
