package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Odds;

/**
 * Counts how often each rule is kept and seems broken, and decides what is the transmitter's fault:
 * a breach that the channel cannot have made, or a doubtful one that keeps coming back.
 */
final class RuleTally {
  /** A doubtful breach must be in this share of the cases, or nearly all if it may be relayed. */
  private static final double RECURRING_SHARE = 0.2;

  private static final double RELAYED_SHARE = 0.8;

  /**
   * A seeming breach.
   *
   * @param nats the log of the odds against the channel having made it
   * @param relayed whether a repeater may have passed it on as it came
   */
  record Breach(Where where, double nats, boolean relayed, Supplier<Discrepancy> finding) {}

  /** One rule for one kind of block. Breaches of one likeness are weighed together. */
  private static final class Cases {
    int tried;
    int kept;
    final Map<String, List<Breach>> breaches = new LinkedHashMap<>();
  }

  private final Map<String, Map<String, Cases>> rules = new HashMap<>();

  void kept(String rule, String subject) {
    count(rule, subject).kept++;
  }

  /** Notes a case that noise has hidden. */
  void unclear(String rule, String subject) {
    count(rule, subject);
  }

  void broken(String rule, String subject, String likeness, Breach breach) {
    count(rule, subject).breaches.computeIfAbsent(likeness, key -> new ArrayList<>()).add(breach);
  }

  /** Notes a rule that holds or not, by values which are so sure. */
  void expect(
      boolean holds,
      String rule,
      Stage stage,
      String field,
      Where where,
      double nats,
      Supplier<String> otherwise) {
    if (holds) {
      kept(rule, field);
    } else {
      Discrepancy finding = new Discrepancy(stage, field, otherwise.get());
      broken(rule, field, "", new Breach(where, nats, false, () -> finding));
    }
  }

  /** The cases in which a rule was seen to be kept. */
  int keptCount(String rule) {
    return rules.getOrDefault(rule, Map.of()).values().stream().mapToInt(cases -> cases.kept).sum();
  }

  void conclude(String rule, Ledger ledger) {
    Map<String, Cases> subjects = rules.getOrDefault(rule, Map.of());
    Ledger faults = new Ledger();
    boolean hidden = false;
    Breach passedOn = null;
    for (Cases cases : subjects.values()) {
      for (List<Breach> alike : cases.breaches.values()) {
        List<Breach> proven = proven(alike, cases.tried);
        if (!proven.isEmpty()) {
          Breach first = proven.get(0);
          Discrepancy finding = first.finding.get();
          String subject = finding.stage() == Stage.CRC_MASK ? finding.detail() : "";
          faults.add(finding, subject, first.where, first.where.burst().orElse(0), proven.size());
        } else if (passedOn == null) {
          passedOn =
              alike.stream().filter(one -> one.nats > Odds.CONVINCING).findFirst().orElse(null);
        }
      }
      hidden |= 2 * cases.kept < cases.tried;
    }
    List<Difference> differences = faults.verdict().differences();
    int tried = subjects.values().stream().mapToInt(cases -> cases.tried).sum();
    String kept = Words.format("kept in %d of %s", keptCount(rule), Words.count(tried, "case"));
    if (tried == 0) {
      ledger.skip(rule, "the recording shows no case of it");
    } else if (passedOn != null && differences.isEmpty()) {
      ledger.skip(
          rule,
          Words.format(
              "%s; a repeater may pass on what it gets, as at %.3f s: %s",
              kept, passedOn.where.seconds().orElse(0), passedOn.finding.get().detail()));
    } else if (hidden && differences.isEmpty()) {
      ledger.skip(rule, kept + "; noise may explain the rest");
    } else {
      ledger.judge(
          rule, kept + (keptCount(rule) < tried ? "; noise explains the rest" : ""), differences);
    }
  }

  private static List<Breach> proven(List<Breach> alike, int tried) {
    double share = alike.stream().anyMatch(Breach::relayed) ? RELAYED_SHARE : RECURRING_SHARE;
    double together =
        alike.stream().mapToDouble(Breach::nats).sum() - Odds.choose(tried, alike.size());
    return alike.size() > 1 && alike.size() >= share * tried && together > Odds.CONVINCING
        ? alike
        : alike.stream().filter(one -> !one.relayed && one.nats > Odds.CONVINCING).toList();
  }

  private Cases count(String rule, String subject) {
    Cases cases =
        rules
            .computeIfAbsent(rule, key -> new LinkedHashMap<>())
            .computeIfAbsent(subject, key -> new Cases());
    cases.tried++;
    return cases;
  }
}
