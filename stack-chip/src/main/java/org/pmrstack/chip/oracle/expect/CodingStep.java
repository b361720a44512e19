package org.pmrstack.chip.oracle.expect;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.phy.Bits;

/**
 * One stage of a block's channel coding.
 *
 * @param name as the subject of a sentence
 * @param slips the other ways in which a stage of this kind can be built, to be used in its place
 */
public record CodingStep(
    Stage stage, String name, UnaryOperator<Bits> action, Supplier<List<Mistake>> slips) {
  private static final int PN9_PERIOD = 511;
  private static final int LONGEST_BLOCK = 288;
  private static final Mistake LEFT_OUT = new Mistake("is left out", bits -> bits);
  private static final Bits PN9 = Lfsr.PN9.sequence(0x1FF, PN9_PERIOD + LONGEST_BLOCK);

  public Bits apply(Bits block) {
    return action.apply(block);
  }

  static CodingStep fec(String name, UnaryOperator<Bits> encoder) {
    return new CodingStep(Stage.FEC, "the " + name, encoder, List::of);
  }

  static CodingStep interleaver(Interleaver order) {
    return new CodingStep(
        Stage.INTERLEAVER, "the interleaver", order::interleave, () -> others(order));
  }

  /** dPMR's scrambler, which has run for so many bits when the block starts. */
  static CodingStep pn9(int phase) {
    return new CodingStep(
        Stage.SCRAMBLER, "the scrambler", adding(PN9, phase), () -> otherPhases(phase));
  }

  /** A scrambler whose sequence depends on the block. */
  static CodingStep scrambler(UnaryOperator<Bits> sequenceFor) {
    List<Mistake> slips = new ArrayList<>(List.of(LEFT_OUT));
    for (Mistake slip : Mistake.OF_ANY_BITS) {
      slips.add(
          new Mistake(
              "has a sequence that " + slip.words(),
              block -> block.xor(slip.change().apply(sequenceFor.apply(block)))));
    }
    UnaryOperator<Bits> action = block -> block.xor(sequenceFor.apply(block));
    return new CodingStep(Stage.SCRAMBLER, "the scrambler", action, () -> slips);
  }

  private static List<Mistake> others(Interleaver order) {
    int n = order.length();
    List<Mistake> slips = new ArrayList<>(List.of(LEFT_OUT));
    slips.add(new Mistake("is reversed: it de-interleaves", order::deinterleave));
    slips.add(new Mistake("is applied twice", bits -> order.interleave(order.interleave(bits))));
    for (int k = 2; k < n; k++) {
      int step = k;
      if (n % k == 0) {
        slips.add(
            new Mistake(
                Words.format("is a matrix of %d rows and %d columns", k, n / k),
                Interleaver.writeRowsReadColumns(k, n / k)::interleave));
      } else if (IntMath.gcd(k, n) == 1) {
        slips.add(
            new Mistake(
                Words.format("sends bit k at %d k modulo %d", k, n),
                Interleaver.fromDestinations(n, i -> i * step % n)::interleave));
      }
    }
    return slips;
  }

  private static List<Mistake> otherPhases(int phase) {
    List<Mistake> slips = new ArrayList<>(List.of(LEFT_OUT));
    for (int other = 0; other < PN9_PERIOD; other++) {
      int ahead = Math.floorMod(other - phase + PN9_PERIOD / 2, PN9_PERIOD) - PN9_PERIOD / 2;
      String words =
          Words.format(
              "is out of phase: %s %s, from the register %s and not %s",
              Words.count(Math.abs(ahead), "bit"),
              ahead > 0 ? "ahead" : "behind",
              PN9.slice(other, other + 9).toBinary(),
              PN9.slice(phase, phase + 9).toBinary());
      slips.add(new Mistake(words, adding(PN9, other)));
    }
    return slips;
  }

  private static UnaryOperator<Bits> adding(Bits sequence, int from) {
    return block -> block.xor(sequence.slice(from, from + block.length()));
  }
}
