package org.pmrstack.chip.oracle.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.diagnosis.BlindDiagnosis;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Decodes blocks, and tallies whether each is a codeword with a right check. */
final class BlockJudge {
  /** A decision's odds are shared among the many codewords that lie next to it. */
  private static final double NEIGHBOURS_NATS = 6;

  /** A bit that is this sure was not near a threshold, where a receiver's filters can tip it. */
  private static final double FIRM_NATS = 3.5;

  /** The most for a breach that must come again to count. */
  private static final double DOUBTFUL_NATS = Odds.CONVINCING / 2;

  /**
   * A block that can be believed.
   *
   * @param nats the log of the odds that it is the one that was sent
   */
  record Believed(Bits bits, double nats, Where where) {}

  private final RuleTally tally;
  private final Ledger ledger;
  private final boolean hard;

  BlockJudge(RuleTally tally, Ledger ledger, boolean hard) {
    this.tally = tally;
    this.ledger = ledger;
    this.hard = hard;
  }

  /** The log of the odds for a word, against any that differs from it in so many bits or more. */
  static double sureness(SoftBits received, Bits word, int distance) {
    double[] agreement =
        IntStream.range(0, word.length())
            .mapToDouble(i -> word.bit(i) == 0 ? received.llr(i) : -received.llr(i))
            .sorted()
            .toArray();
    return IntStream.range(0, agreement.length)
            .filter(i -> i < distance || agreement[i] < 0)
            .mapToDouble(i -> agreement[i])
            .sum()
        - NEIGHBOURS_NATS;
  }

  /** Judges a sync word or a preamble. */
  void fixed(String name, SoftBits received, Bits word, Where where) {
    Supplier<Discrepancy> finding =
        () -> {
          String detail =
              Words.format("the %s is %s, not %s", name, received.hard().toHex(), word.toHex());
          return new Discrepancy(Stage.SYNC, name.replace(" word", ""), detail);
        };
    fixed(Rules.SYNC, name + word.toHex(), received, word, where, finding);
  }

  /** Judges bits of which there is only one right form. */
  void fixed(
      String rule,
      String subject,
      SoftBits received,
      Bits word,
      Where where,
      Supplier<Discrepancy> finding) {
    if (!isFaulty(rule, subject, received, word, where, false, finding)) {
      settle(rule, subject, received.hard().distance(word) <= word.length() / 8);
    }
  }

  /** Judges the FEC of voice frames, which a repeater need not mend. */
  void speech(List<Part> parts, SoftBits frame, Where where, boolean relayed) {
    for (Part part : parts) {
      SoftBits received = frame.select(part.places());
      Bits word = part.coding().encode(part.coding().decode(received));
      Supplier<Discrepancy> finding = () -> BlindDiagnosis.ofCoding(part, block -> block, received);
      if (!isFaulty(Rules.FEC, "speech", received, word, where, relayed, finding)) {
        settle(Rules.FEC, "speech", received.hard().distance(word) <= 3);
      }
    }
  }

  Optional<Believed> read(BlockKind kind, SoftBits frame, Where where) {
    return read(kind, kind.in(frame), where, Rules.FEC, Rules.CRC, false);
  }

  /**
   * Takes the block's own bits, and the rules under which its coding and its check come. It may be
   * one that a repeater passes on unmended.
   */
  Optional<Believed> read(
      BlockKind kind, SoftBits received, Where where, String fec, String crc, boolean relayed) {
    Part part = kind.part();
    String subject = where.kind() + " " + part.name();
    Bits block = part.coding().decode(received);
    Bits word = part.coding().encode(block);
    Bits right = kind.withCheck().apply(block);
    boolean faulty =
        isFaulty(
            fec,
            subject,
            received,
            word,
            where,
            relayed,
            () -> BlindDiagnosis.ofCoding(part, kind.withCheck(), received));
    int checkBits = part.checks().stream().mapToInt(Part.Check::width).sum();
    double nats = sureness(received, word, kind.distance());
    boolean checked = checkBits > 0 && right.equals(block);
    if (faulty && !(checked && checkBits >= 12)) {
      return Optional.empty();
    }
    nats = checked ? Math.max(nats, -NEIGHBOURS_NATS / 2) + checkBits * Odds.BIT : nats;
    if (!faulty) {
      settle(fec, subject, nats > 0 || word.equals(received.hard()));
    }
    if (checkBits > 0) {
      judgeCheck(part.holding(right), block, nats, where, crc);
    }
    return nats > 0 && right.equals(block)
        ? Optional.of(new Believed(block, nats, where))
        : Optional.empty();
  }

  private void judgeCheck(Part right, Bits block, double nats, Where where, String crc) {
    String subject = where.kind() + " " + right.name() + " check";
    if (right.block().equals(block)) {
      tally.kept(crc, subject);
      if (right.checks().stream().anyMatch(check -> check.mask() != 0)) {
        tally.kept(Rules.CRC_MASK, subject);
      }
    } else if (nats > 0) {
      Discrepancy finding = BlindDiagnosis.ofCheck(right, block);
      String rule = finding.stage() == Stage.CRC_MASK ? Rules.CRC_MASK : crc;
      // Without a log there is no telling whether the fields or their check went wrong.
      String detail =
          finding
              .detail()
              .replace(
                  "the fields are right, but",
                  "for the " + Words.spoken(right.name()) + "'s fields");
      Discrepancy worded = new Discrepancy(finding.stage(), finding.field(), detail);
      tally.broken(rule, subject, "", new RuleTally.Breach(where, nats, false, () -> worded));
    } else {
      tally.unclear(crc, subject);
    }
  }

  /** Tallies wrong bits if they are too many for the channel, or firm enough to watch for again. */
  private boolean isFaulty(
      String rule,
      String subject,
      SoftBits received,
      Bits word,
      Where where,
      boolean relayed,
      Supplier<Discrepancy> finding) {
    Bits errors = received.hard().xor(word);
    if (errors.weight() == 0) {
      return false;
    }
    double weakest =
        IntStream.range(0, errors.length())
            .filter(i -> errors.bit(i) == 1)
            .mapToDouble(i -> Math.abs(received.llr(i)))
            .min()
            .orElseThrow();
    double nats = Odds.forFault(received, word);
    if (nats > 0) {
      // A fade is harsher than the ratios say, and decided symbols do not show one at all.
      nats = hard ? Math.min(DOUBTFUL_NATS, nats) : weakest > Odds.CONVINCING ? nats : nats / 2;
      tally.broken(rule, subject, "", new RuleTally.Breach(where, nats, relayed, finding));
      return true;
    }
    ledger.countChannelErrors(errors.weight());
    if (weakest > FIRM_NATS) {
      nats = Math.min(DOUBTFUL_NATS, Odds.cost(received, word));
      tally.broken(
          rule, subject, errors.toHex(), new RuleTally.Breach(where, nats, relayed, finding));
    }
    return weakest > FIRM_NATS;
  }

  private void settle(String rule, String subject, boolean kept) {
    if (kept) {
      tally.kept(rule, subject);
    } else {
      tally.unclear(rule, subject);
    }
  }
}
