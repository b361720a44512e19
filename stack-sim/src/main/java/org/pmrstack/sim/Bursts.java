package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** See {@link Channel#bursts}. Each block starts in a burst as often as any bit lies in one. */
record Bursts(double meanLengthBits, double share) implements Channel {
  Bursts {
    checkArgument(meanLengthBits >= 1, "a burst is at least 1 bit long, not %s", meanLengthBits);
    checkArgument(share > 0 && share <= 0.5, "the bursts' share must be above 0 and at most 0.5");
  }

  @Override
  public String description() {
    return "bursts length=" + meanLengthBits + " share=" + share;
  }

  @Override
  public int bitsPerSymbol() {
    return 1;
  }

  @Override
  public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
    double leave = 1 / meanLengthBits;
    double enter = leave * share / (1 - share);
    List<SoftBits> received = new ArrayList<>();
    for (Bits block : blocks) {
      Bits.Builder errors = Bits.builder(block.length());
      boolean inBurst = random.nextDouble() < share;
      for (int i = 0; i < block.length(); i++) {
        errors.append(inBurst && random.nextBoolean() ? 1 : 0, 1);
        inBurst ^= random.nextDouble() < (inBurst ? leave : enter);
      }
      received.add(Antipodal.receive(block.xor(errors.build()), esn0, random));
    }
    return received;
  }
}
