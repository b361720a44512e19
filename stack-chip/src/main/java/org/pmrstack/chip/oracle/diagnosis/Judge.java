package org.pmrstack.chip.oracle.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.align.Walk;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;

/**
 * Tells a chip's wrong bits from the channel's. They are the chip's if a fault explains them far
 * better than noise does: in one block, in all blocks of a kind together, or by coming again in the
 * same places.
 */
public final class Judge {
  /**
   * A diagnosis takes milliseconds, so later blocks of a kind are put down to the last one made.
   */
  private static final int MOST_DIAGNOSES = 24;

  private static final double MOST_HARD_ERROR_RATE = 0.08;

  /** About what is left of random bits once they are decoded to the nearest codeword. */
  private static final double NO_CODEWORD_SHARE = 0.12;

  /**
   * A block as it came.
   *
   * @param order its place among all blocks
   */
  private record Sample(Walk.Paired frame, Part ordered, SoftBits received, double order) {
    Part part() {
      return ordered.given(received);
    }

    Bits errors() {
      return received.hard().xor(part().sent());
    }

    Sample with(SoftBits other) {
      return new Sample(frame, ordered, other, order);
    }
  }

  private final Waveform waveform;
  private final Ledger ledger;

  private Judge(Waveform waveform, Ledger ledger) {
    this.waveform = waveform;
    this.ledger = ledger;
  }

  /** Judges all the blocks of these frames. */
  public static void judge(
      List<Walk.Paired> frames, boolean hard, Waveform waveform, Ledger ledger) {
    List<Sample> samples = samples(frames);
    Map<String, List<Sample>> kinds = new LinkedHashMap<>();
    for (Sample sample : hard ? reweighed(samples) : samples) {
      Part part = sample.ordered;
      String kind = part.name() + part.role() + part.places().length + part.block().length();
      kinds.computeIfAbsent(kind, key -> new ArrayList<>()).add(sample);
    }
    Judge judge = new Judge(waveform, ledger);
    kinds.values().forEach(judge::judgeKind);
  }

  private static List<Sample> samples(List<Walk.Paired> frames) {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      Walk.Paired frame = frames.get(i);
      List<Part> parts = frame.frame().parts();
      for (int k = 0; k < parts.size(); k++) {
        Part part = parts.get(k);
        int back = -Math.floorDiv(part.places()[0], frame.bits().length());
        List<Walk.Paired> span = frames.subList(Math.max(0, i - back), i + 1);
        boolean whole =
            span.size() > back && span.stream().skip(1).allMatch(each -> each.skippedBefore() == 0);
        if (whole && part.role() != Part.Role.FRAGMENT) {
          SoftBits all =
              SoftBits.concat(span.stream().map(Walk.Paired::bits).toArray(SoftBits[]::new));
          int origin = all.length() - frame.bits().length();
          SoftBits received =
              all.select(Arrays.stream(part.places()).map(at -> at + origin).toArray());
          samples.add(new Sample(frame, part, received, frame.number() + (k + 1) / 100.0));
        }
      }
    }
    return samples;
  }

  /** Decided symbols say nothing of the noise, so the typical block's errors stand for it. */
  private static List<Sample> reweighed(List<Sample> samples) {
    double[] shares =
        samples.stream()
            .filter(sample -> sample.ordered.role() != Part.Role.OPEN)
            .mapToDouble(sample -> (double) sample.errors().weight() / sample.received.length())
            .filter(share -> share < 2 * MOST_HARD_ERROR_RATE)
            .sorted()
            .toArray();
    double typical = shares.length == 0 ? 0 : shares[(shares.length - 1) / 2];
    double rate =
        Math.max(FrameSymbols.HARD_ERROR_RATE, Math.min(MOST_HARD_ERROR_RATE, 1.3 * typical));
    return samples.stream()
        .map(sample -> sample.with(firm(sample.received.hard(), FrameSymbols.hardNats(rate))))
        .toList();
  }

  private static SoftBits firm(Bits bits, double nats) {
    float[] ratios = new float[bits.length()];
    Arrays.fill(ratios, (float) nats);
    return SoftBits.of(ratios).xor(bits);
  }

  private void judgeKind(List<Sample> samples) {
    List<Sample> doubtful = new ArrayList<>();
    List<Sample> faulty = new ArrayList<>();
    for (Sample sample : samples) {
      boolean fault = Diagnosis.evidence(sample.part(), sample.received) > Odds.CONVINCING;
      (fault ? faulty : doubtful).add(sample);
    }
    Bits stuck = stuckBits(doubtful);
    boolean spoiled = stuck.weight() == 0 && areSpoiled(doubtful);
    for (Sample sample : doubtful) {
      Bits errors = sample.errors();
      int others = (errors.xor(stuck).weight() + errors.weight() - stuck.weight()) / 2;
      if (spoiled && others > 0) {
        faulty.add(sample);
      } else if (others < errors.weight()) {
        faulty.add(sample.with(firm(sample.part().sent().xor(stuck), Odds.CONVINCING)));
      }
      ledger.countChannelErrors(spoiled ? 0 : others);
    }
    faulty.sort(Comparator.comparingDouble(Sample::order));
    report(faulty);
  }

  private void report(List<Sample> faulty) {
    Discrepancy finding = null;
    for (int i = 0; i < faulty.size(); i++) {
      Sample sample = faulty.get(i);
      if (finding == null || i < MOST_DIAGNOSES) {
        finding = Diagnosis.of(sample.ordered, sample.received);
      }
      String subject = finding.stage() == Stage.CRC_MASK ? finding.detail() : "";
      ledger.add(finding, subject, sample.frame.where(waveform), sample.order, 1);
    }
  }

  /** The bits that are wrong in most blocks, and far more often than the others make likely. */
  private static Bits stuckBits(List<Sample> samples) {
    if (samples.isEmpty()) {
      return Bits.EMPTY;
    }
    int n = samples.size();
    int[] counts = new int[samples.get(0).received.length()];
    double[] chances = new double[counts.length];
    for (Sample sample : samples) {
      Bits errors = sample.errors();
      for (int i = 0; i < counts.length; i++) {
        counts[i] += errors.bit(i);
        chances[i] += 1 / (1 + Math.exp(Math.abs(sample.received.llr(i)))) / n;
      }
    }
    IntPredicate stuck =
        i ->
            counts[i] > 0.4 * n
                && -counts[i] * Math.log(chances[i])
                        - (n - counts[i]) * Math.log1p(-chances[i])
                        - Odds.choose(n, counts[i])
                    > Odds.CONVINCING + Math.log(counts.length);
    return Bits.zeros(counts.length)
        .flip(IntStream.range(0, counts.length).filter(stuck).toArray());
  }

  /** Whether the blocks together have too many wrong bits, though no one of them has. */
  private static boolean areSpoiled(List<Sample> samples) {
    double evidence = 0;
    for (Sample sample : samples) {
      Bits sent = sample.part().sent();
      Bits all = Mistake.ones(sent.length());
      evidence +=
          Odds.cost(sample.received, sent, all, 0)
              - Odds.cost(sample.received, sent, all, NO_CODEWORD_SHARE);
    }
    return evidence > Odds.CONVINCING;
  }
}
