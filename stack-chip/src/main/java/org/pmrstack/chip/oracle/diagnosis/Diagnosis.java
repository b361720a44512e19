package org.pmrstack.chip.oracle.diagnosis;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.expect.Coding;
import org.pmrstack.chip.oracle.expect.CodingStep;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Finds the stage at which a block went wrong. Each stage in turn is supposed to be the only one at
 * fault, in every way known for its kind; the rest of the coding is run as it should be, and the
 * explanation that costs least, counting what it leaves to the channel, is taken.
 */
final class Diagnosis {
  /** The cost of choosing one slip among about a thousand. */
  private static final double SLIP_NATS = 7;

  /** What a fault that is located must save against one that is not. */
  private static final double LOCATING_NATS = 1;

  private final Part part;
  private final Coding coding;
  private final SoftBits received;
  private final Bits sent;
  private double leastCost = Double.POSITIVE_INFINITY;
  private Supplier<Discrepancy> best = this::unlocated;

  private Diagnosis(Part part, SoftBits received) {
    this.part = part;
    this.received = received;
    coding = part.coding();
    sent = part.sent();
  }

  /** The log of the odds that the sender, and not the channel, made the wrong bits. */
  static double evidence(Part part, SoftBits received) {
    Bits sent = part.sent();
    double channel = Odds.cost(received, sent);
    if (channel < Odds.CONVINCING) {
      return 0;
    }
    Bits other = part.coding().decode(received);
    double codeword =
        Odds.cost(received, part.coding().encode(other)) + Odds.naming(part.block(), other);
    return Math.max(Odds.forFault(received, sent), channel - codeword);
  }

  /** The likeliest fault. For open speech the part holds silence, as a guess. */
  static Discrepancy of(Part part, SoftBits received) {
    Diagnosis diagnosis = new Diagnosis(part, received);
    if (part.coding().steps().isEmpty()) {
      return diagnosis.contents(received.hard());
    }
    diagnosis.leastCost = Odds.cost(received, diagnosis.sent, Mistake.ones(received.length()));
    diagnosis.tryAnotherBlock();
    diagnosis.tryParity();
    for (int i = 0; i < part.coding().steps().size(); i++) {
      diagnosis.trySlips(i);
      diagnosis.tryEarlier(i);
    }
    return diagnosis.best.get();
  }

  /** What is wrong with a block that came whole in place of the part's. */
  static Discrepancy ofBlock(Part part, Bits block) {
    return new Diagnosis(part, SoftBits.of(part.sent())).contents(block);
  }

  private void consider(double cost, Supplier<Discrepancy> finding) {
    if (cost + LOCATING_NATS < leastCost) {
      leastCost = cost;
      best = finding;
    }
  }

  /** The coding is right, and was given the wrong bits. */
  private void tryAnotherBlock() {
    Bits other = coding.decode(received);
    if (part.role() != Part.Role.OPEN && !other.equals(part.block())) {
      double cost = Odds.cost(received, coding.encode(other)) + Odds.naming(part.block(), other);
      consider(cost, () -> contents(other));
    }
  }

  private void tryParity() {
    CodingStep first = coding.steps().get(0);
    if (first.stage() == Stage.FEC) {
      String words = "has the right data bits, and wrong parity: " + wrongBits();
      coding
          .parityOnAir(part.block())
          .ifPresent(
              parity ->
                  consider(
                      Odds.cost(received, sent, parity) - LOCATING_NATS / 2,
                      () -> at(first, words)));
    }
  }

  private void trySlips(int index) {
    CodingStep step = coding.steps().get(index);
    Bits input = coding.run(0, index, part.block());
    for (Mistake slip : step.slips().get()) {
      tryOutput(index, slip.change().apply(input), step, slip.words());
    }
    for (Mistake slip : Mistake.OF_ANY_BITS) {
      Bits output = slip.change().apply(step.apply(input));
      tryOutput(index, output, step, "has an output that " + slip.words());
    }
  }

  /** A step and the one before it have changed places. */
  private void tryEarlier(int index) {
    CodingStep before = coding.steps().get(Math.max(0, index - 1));
    if (index > 0 && before.stage() != Stage.FEC) {
      CodingStep step = coding.steps().get(index);
      Bits output = before.apply(step.apply(coding.run(0, index - 1, part.block())));
      tryOutput(index, output, step, "comes before " + before.name() + ", not after it");
    }
  }

  private void tryOutput(int index, Bits output, CodingStep step, String words) {
    Bits onAir = coding.run(index + 1, coding.steps().size(), output);
    consider(Odds.cost(received, onAir) + SLIP_NATS, () -> at(step, words));
  }

  /** No known slip fits, but the wrong bits may still bear the mark of one kind of stage. */
  private Discrepancy unlocated() {
    if (part.role() == Part.Role.OPEN) {
      String detail = "the speech is no codeword; with known speech the stage could be told";
      return new Discrepancy(Stage.CHANNEL_CODING, part.name(), detail);
    }
    Bits block = coding.decode(received);
    String detail = "the " + Words.spoken(part.name()) + " is no codeword: " + wrongBits();
    return otherScrambler()
        .or(() -> Optional.of(block).filter(this::isExactly).map(this::contents))
        .or(this::otherOrder)
        .orElse(new Discrepancy(Stage.CHANNEL_CODING, part.name(), detail));
  }

  private boolean isExactly(Bits block) {
    return coding.encode(block).equals(received.hard());
  }

  private Optional<Discrepancy> otherScrambler() {
    int last = coding.steps().size() - 1;
    CodingStep step = coding.steps().get(last);
    Bits hard = received.hard();
    if (step.stage() != Stage.SCRAMBLER || hard.distance(sent) < hard.length() / 8) {
      return Optional.empty();
    }
    return Optional.of(linearComplexity(hard.xor(coding.run(0, last, part.block()))))
        .filter(stages -> stages <= hard.length() / 3)
        .map(stages -> at(step, "has the sequence of another register, of " + stages + " stages"));
  }

  /** An interleaver keeps the number of ones, and only a fixed sequence can be added after it. */
  private Optional<Discrepancy> otherOrder() {
    for (int i = 0; i < coding.steps().size(); i++) {
      CodingStep step = coding.steps().get(i);
      Bits output = coding.run(0, i + 1, part.block());
      if (step.stage() == Stage.INTERLEAVER
          && received.hard().xor(sent).xor(output).weight() == output.weight()) {
        return Optional.of(
            at(step, "seems to have another order: there are as many ones, but " + wrongBits()));
      }
    }
    return Optional.empty();
  }

  private Discrepancy contents(Bits block) {
    Map<String, Object> right = part.fields().apply(part.block());
    Stage stage = part.role() == Part.Role.SYNC ? Stage.SYNC : Stage.FIELD;
    Optional<Discrepancy> field = Contents.compare(stage, right, part.fields().apply(block), right);
    if (field.isPresent()) {
      return field.get();
    }
    int differing = block.distance(part.block());
    for (Part.Check check : part.checks()) {
      differing -= check.in(block).distance(check.in(part.block()));
    }
    return part.checks().stream()
        .filter(check -> !check.in(block).equals(check.in(part.block())))
        .limit(differing == 0 ? 1 : 0)
        .map(check -> wrongCheck(check, check.in(part.block()), check.in(block)))
        .findFirst()
        .orElse(
            new Discrepancy(
                stage,
                part.name(),
                Words.format(
                    "reserved bits differ: the block is %s, not %s",
                    block.toHex(), part.block().toHex())));
  }

  private static Discrepancy wrongCheck(Part.Check check, Bits right, Bits wrong) {
    int width = check.width();
    int mask = right.xor(wrong).getInt(0, width) ^ check.mask();
    String name = Words.spoken(check.name()).replace("CRC ", "CRC-");
    String owner = Words.spoken(check.masks().getOrDefault(check.mask(), ""));
    String other = check.masks().get(mask);
    Optional<String> slip =
        Mistake.between(right, wrong)
            .or(() -> Mistake.between(unmasked(right, check), unmasked(wrong, check)));
    boolean nearMask = width >= 16 && right.distance(wrong) <= 2;
    if (check.mask() != 0 && (other != null || mask == 0 || nearMask)) {
      String which =
          other != null
              ? "CRC mask of a " + Words.spoken(other)
              : mask == 0 ? "no CRC mask" : "a wrong CRC mask";
      return new Discrepancy(
          Stage.CRC_MASK,
          check.name(),
          Words.format("%s on a %s: %x, not %x", which, owner, mask, check.mask()));
    }
    String values = Words.format("%x, not %x", wrong.getInt(0, width), right.getInt(0, width));
    return new Discrepancy(
        Stage.CRC,
        check.name(),
        Words.format(
            "the fields are right, but the %s %s: %s", name, slip.orElse("is wrong"), values));
  }

  private static Bits unmasked(Bits value, Part.Check check) {
    return value.xor(Bits.of(check.mask(), check.width()));
  }

  private Discrepancy at(CodingStep step, String words) {
    String subject = step.name() + " of the " + Words.spoken(part.name());
    return new Discrepancy(step.stage(), part.name(), subject + " " + words);
  }

  private String wrongBits() {
    int wrong = received.hard().distance(sent);
    return Words.format("%d of %d bits differ%s", wrong, sent.length(), wrong == 1 ? "s" : "");
  }

  /** The length of the shortest shift register that makes a sequence, by Berlekamp and Massey. */
  private static int linearComplexity(Bits sequence) {
    BitSet taps = BitSet.valueOf(new long[] {1});
    BitSet earlier = (BitSet) taps.clone();
    int length = 0;
    int lastChange = -1;
    for (int n = 0; n < sequence.length(); n++) {
      int now = n;
      if (taps.stream().filter(i -> i <= now).map(i -> sequence.bit(now - i)).sum() % 2 == 1) {
        BitSet old = (BitSet) taps.clone();
        int shift = n - lastChange;
        earlier.stream().forEach(i -> taps.flip(i + shift));
        if (2 * length <= n) {
          length = n + 1 - length;
          lastChange = n;
          earlier = old;
        }
      }
    }
    return length;
  }
}
