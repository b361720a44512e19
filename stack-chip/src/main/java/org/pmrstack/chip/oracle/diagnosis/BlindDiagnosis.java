package org.pmrstack.chip.oracle.diagnosis;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.expect.Coding;
import org.pmrstack.chip.oracle.expect.CodingStep;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Names the fault in a block whose contents nobody has told us, by way of its own check. */
public final class BlindDiagnosis {
  private BlindDiagnosis() {}

  /** For a codeword whose check is wrong. The part holds the same block with the right check. */
  public static Discrepancy ofCheck(Part right, Bits block) {
    return Diagnosis.ofBlock(right, block);
  }

  /**
   * For bits that are no codeword. Each known slip of the interleaver and the scrambler is undone
   * in turn, and the first that leaves a codeword with a right check is taken.
   */
  public static Discrepancy ofCoding(Part part, UnaryOperator<Bits> withCheck, SoftBits received) {
    Coding coding = part.coding();
    Bits hard = received.hard();
    Bits nearest = coding.decode(received);
    String name = Words.spoken(part.name());
    boolean lost = !part.checks().isEmpty() && !withCheck.apply(nearest).equals(nearest);
    for (int i = 1; lost && i < coding.steps().size(); i++) {
      CodingStep step = coding.steps().get(i);
      for (Mistake slip : step.slips().get()) {
        Bits mended = coding.run(1, coding.steps().size(), undo(coding, i, slip, hard));
        Bits block = coding.decode(SoftBits.of(mended));
        if (withCheck.apply(block).equals(block)
            && coding.encode(block).distance(mended) <= hard.length() / 40) {
          return new Discrepancy(
              step.stage(), part.name(), step.name() + " of the " + name + " " + slip.words());
        }
      }
    }
    String wrong = Words.count(hard.distance(coding.encode(nearest)), "bit");
    if (coding.steps().isEmpty()) {
      return new Discrepancy(Stage.FIELD, part.name(), "the " + name + " is wrong in " + wrong);
    }
    return new Discrepancy(
        lost ? Stage.CHANNEL_CODING : Stage.FEC,
        part.name(),
        Words.format(
            "the %s is no word of %s: %s from the nearest",
            name, coding.steps().get(0).name(), wrong));
  }

  /**
   * What the FEC gave, if this slip stood in for a later step. All those steps only move bits and
   * add a fixed sequence, so sending each bit's own index through them shows where it goes.
   */
  private static Bits undo(Coding coding, int index, Mistake slip, Bits onAir) {
    int n = onAir.length();
    UnaryOperator<Bits> faulty =
        word ->
            coding.run(
                index + 1, coding.steps().size(), slip.change().apply(coding.run(1, index, word)));
    Bits sequence = faulty.apply(Bits.zeros(n));
    int[] sources = new int[n];
    for (int plane = 1; plane < n; plane *= 2) {
      int weight = plane;
      Bits probe =
          Bits.zeros(n).flip(IntStream.range(0, n).filter(i -> (i & weight) != 0).toArray());
      Bits moved = faulty.apply(probe).xor(sequence);
      Arrays.setAll(sources, i -> sources[i] + weight * moved.bit(i));
    }
    int[] places = new int[n];
    IntStream.range(0, n).forEach(i -> places[sources[i]] = i);
    return onAir.xor(sequence).select(places);
  }
}
