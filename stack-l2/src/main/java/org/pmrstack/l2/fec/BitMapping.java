package org.pmrstack.l2.fec;

import java.util.Arrays;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A step in which each output bit is one input bit, perhaps inverted. Puncturing, interleaving,
 * scrambling and repetition are all of this form, so a run of them folds into one pass.
 */
final class BitMapping implements SizedStage {
  private final String name;
  private final int inputBits;
  private final int[] sources;
  private final Bits mask;
  private final float[] signs;

  /** For each input bit, an output bit that carries it, or -1. */
  private final int[] carriers;

  /** A 1 for each input bit that is carried. */
  private final long[] kept;

  private final boolean oneToOne;

  /** Whether no bit is repeated or inverted. */
  private final boolean plain;

  BitMapping(String name, int inputBits, int[] sources) {
    this(name, inputBits, sources, Bits.zeros(sources.length));
  }

  BitMapping(String name, int inputBits, int[] sources, Bits mask) {
    this.name = name;
    this.inputBits = inputBits;
    this.sources = sources;
    this.mask = mask;
    signs = new float[sources.length];
    carriers = new int[inputBits];
    Arrays.fill(carriers, -1);
    kept = new long[inputBits / Long.SIZE + 1];
    int carried = 0;
    for (int i = 0; i < sources.length; i++) {
      signs[i] = 1 - 2 * mask.bit(i);
      if (carriers[sources[i]] < 0) {
        Blocks.flip(kept, sources[i]);
        carried++;
      }
      carriers[sources[i]] = i;
    }
    oneToOne = carried == inputBits && carried == sources.length;
    plain = carried == sources.length && mask.weight() == 0;
  }

  static BitMapping identity(int bits) {
    return new BitMapping("identity", bits, Blocks.indices(bits, i -> i));
  }

  /** This mapping and then another, as one. */
  BitMapping then(BitMapping next) {
    int[] joined = Blocks.indices(next.sources.length, i -> sources[next.sources[i]]);
    return new BitMapping(name, inputBits, joined, next.encode(mask));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int outputBits() {
    return sources.length;
  }

  @Override
  public Bits encode(Bits input) {
    Blocks.requireLength(name, inputBits, input.length());
    return input.select(sources).xor(mask);
  }

  int[] carriers() {
    return carriers.clone();
  }

  /** Whether no bit is dropped or repeated. */
  boolean isOneToOne() {
    return oneToOne;
  }

  /** The input again. Copies are put to a vote, and a dropped bit reads as 0. */
  Bits undo(Bits output) {
    Blocks.requireLength(name, sources.length, output.length());
    return oneToOne
        ? output.xor(mask).select(carriers)
        : SoftBits.of(undo(SoftBits.of(output))).hard();
  }

  /** The ratios of the input. Copies add up, and a dropped bit is an erasure. */
  float[] undo(SoftBits output) {
    Blocks.requireLength(name, sources.length, output.length());
    float[] llrs = new float[inputBits];
    if (plain) {
      for (int i = 0; i < sources.length; i++) {
        llrs[sources[i]] = output.llr(i);
      }
    } else {
      for (int i = 0; i < sources.length; i++) {
        llrs[sources[i]] += signs[i] * output.llr(i);
      }
    }
    return llrs;
  }

  /** The errors in the output, given those in the hard decisions on {@code undo(output)}. */
  Bits errors(Bits inputErrors, SoftBits output) {
    return plain
        ? carry(inputErrors)
        : encode(SoftBits.of(undo(output)).hard().xor(inputErrors)).xor(output.hard());
  }

  /** Moves a few ones to where they are sent, if no bit is repeated. */
  Bits carry(Bits inputErrors) {
    long[] errors = new long[sources.length / Long.SIZE + 1];
    for (int from = 0; from < inputBits; from += Long.SIZE) {
      long rest = Blocks.wordAt(inputErrors, from) & kept[from >>> 6];
      for (; rest != 0; rest &= rest - 1) {
        Blocks.flip(errors, carriers[from + 63 - Long.numberOfTrailingZeros(rest)]);
      }
    }
    return Blocks.fromWords(errors, sources.length);
  }
}
