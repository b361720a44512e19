package org.pmrstack.chip.oracle.expect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The steps from a block with its check to the bits on air, each of which may be at fault. */
public final class Coding {
  /** Bits that are sent as they are. */
  static final Coding NONE = new Coding(SoftBits::hard, List.of());

  private final Function<SoftBits, Bits> decoder;
  private final List<CodingStep> steps;

  /** The decoder undoes all the steps, and gives the likeliest block. */
  Coding(Function<SoftBits, Bits> decoder, List<CodingStep> steps) {
    this.decoder = decoder;
    this.steps = steps;
  }

  /** A code alone. */
  public static Coding of(String name, Code code) {
    return new Coding(
        bits -> code.decode(bits).data(), List.of(CodingStep.fec(name, code::encode)));
  }

  /** A code that has this interleaver built in, taken apart. */
  public static Coding of(String name, Code code, Interleaver order) {
    return new Coding(
        bits -> code.decode(bits).data(),
        List.of(
            CodingStep.fec(name, block -> order.deinterleave(code.encode(block))),
            CodingStep.interleaver(order)));
  }

  public List<CodingStep> steps() {
    return steps;
  }

  public Bits decode(SoftBits received) {
    return decoder.apply(received);
  }

  public Bits encode(Bits block) {
    return run(0, steps.size(), block);
  }

  /** Applies the steps from one index up to, but not including, another. */
  public Bits run(int from, int to, Bits input) {
    Bits block = input;
    for (CodingStep step : steps.subList(from, to)) {
      block = step.apply(block);
    }
    return block;
  }

  /**
   * Marks the bits on air that are not plain copies of the block's, which it finds by changing one
   * bit of the block at a time. Empty if the code is not systematic.
   */
  public Optional<Bits> parityOnAir(Bits block) {
    Bits word = run(0, 1, block);
    int[] causes = new int[word.length()];
    for (int i = 0; i < block.length(); i++) {
      Bits changed = run(0, 1, block.flip(i)).xor(word);
      Arrays.setAll(causes, j -> causes[j] + changed.bit(j));
    }
    int[] parity = IntStream.range(0, causes.length).filter(j -> causes[j] != 1).toArray();
    return causes.length - parity.length == block.length()
        ? Optional.of(run(1, steps.size(), word.flip(parity)).xor(encode(block)))
        : Optional.empty();
  }
}
