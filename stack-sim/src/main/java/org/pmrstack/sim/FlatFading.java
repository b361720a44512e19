package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** See {@link Channel#fading}. With the gain known, a fade is white noise at another Es/N0. */
record FlatFading(Channel modulation, double riceFactor, int fadeSymbols) implements Channel {
  FlatFading {
    checkArgument(
        modulation.equals(Channel.bpsk()) || modulation.equals(Channel.pam4()),
        "flat fading takes BPSK or 4-PAM");
    checkArgument(riceFactor >= 0 && riceFactor <= 1e6, "Rice's K must be 0 to 1000000");
    checkArgument(
        fadeSymbols >= 1 && fadeSymbols <= 1_000_000, "a fade lasts 1 to 1000000 symbols");
  }

  @Override
  public String description() {
    return (riceFactor == 0 ? "rayleigh" : "rice")
        + (bitsPerSymbol() == 1 ? "" : "-4pam")
        + (riceFactor == 0 ? "" : Descriptions.setting("k", riceFactor))
        + (fadeSymbols == 1 ? "" : Descriptions.setting("fade_symbols", fadeSymbols));
  }

  @Override
  public int bitsPerSymbol() {
    return modulation.bitsPerSymbol();
  }

  @Override
  public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
    return blocks.stream().map(block -> receive(block, esn0, random)).toList();
  }

  private SoftBits receive(Bits block, double esn0, RandomGenerator random) {
    int fadeBits = fadeSymbols * bitsPerSymbol();
    double direct = Math.sqrt(riceFactor / (riceFactor + 1));
    double scatter = Math.sqrt(0.5 / (riceFactor + 1));
    float[] llrs = new float[block.length()];
    for (int from = 0; from < llrs.length; from += fadeBits) {
      double re = direct + scatter * random.nextGaussian();
      double im = scatter * random.nextGaussian();
      Bits part = block.slice(from, Math.min(llrs.length, from + fadeBits));
      double faded = esn0 * (re * re + im * im);
      SoftBits received =
          bitsPerSymbol() == 1
              ? Antipodal.receive(part, faded, random)
              : Pam4.receive(part, faded, random);
      System.arraycopy(received.toArray(), 0, llrs, from, part.length());
    }
    return SoftBits.of(llrs);
  }
}
