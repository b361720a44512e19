package org.pmrstack.chip.oracle.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Grade;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;

/** Collects a verdict. A difference that comes again is counted, and not listed again. */
public final class Ledger {
  private record Key(Stage stage, String field, String subject) {}

  private record Entry(Discrepancy finding, Difference.Where where, double order, int count) {
    Entry plus(Entry other) {
      Entry first = order <= other.order ? this : other;
      return new Entry(first.finding, first.where, first.order, count + other.count);
    }
  }

  private final Map<Key, Entry> entries = new LinkedHashMap<>();
  private final List<Difference> general = new ArrayList<>();
  private final List<Measurement> measurements = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int compared;
  private int bits;
  private int channelErrors;
  private final Map<String, Optional<Measurement.Limit>> limits;
  private final Map<String, Judgement> judgements = new HashMap<>();

  public Ledger() {
    this(Map.of());
  }

  /** Takes the limits that stand in for the usual ones, by name. An empty one waives a check. */
  public Ledger(Map<String, Optional<Measurement.Limit>> limits) {
    this.limits = limits;
  }

  /**
   * Notes a difference.
   *
   * @param subject what it concerns, so that the same fault in two blocks is listed twice
   * @param order its place among the others
   */
  public void add(
      Discrepancy finding, String subject, Difference.Where where, double order, int count) {
    entries.merge(
        new Key(finding.stage(), finding.field(), subject),
        new Entry(finding, where, order, count),
        Entry::plus);
  }

  /** Notes a difference that concerns the whole recording. */
  public void add(Stage stage, String detail) {
    general.add(new Difference(stage, detail, Optional.empty(), Optional.empty(), 1));
  }

  /** Notes a measurement, and a difference at this stage if it fails. */
  public void add(Stage stage, Measurement usual) {
    String name = usual.name();
    Measurement measured =
        new Measurement(
            name,
            usual.value(),
            usual.unit(),
            usual.uncertainty(),
            limits.getOrDefault(name, usual.limit()));
    measurements.add(measured);
    int before = general.size();
    if (!measured.passed()) {
      add(stage, Words.spoken(name) + " is " + measured.describe());
    }
    String doubt = measured.limit().isEmpty() ? "; no limit" : "; the recording cannot tell";
    String detail = measured.describe() + (measured.grade() == Grade.NOT_JUDGED ? doubt : "");
    List<Difference> own = general.subList(before, general.size());
    judgements.put(name, new Judgement(name, measured.grade(), detail, Optional.of(measured), own));
  }

  /** The same for a count of wrong bits, which has a limit only if the user gave one. */
  public void add(Measurement measured) {
    add(Stage.TEST_PATTERN, measured);
  }

  public void note(String text) {
    notes.add(text);
  }

  public void countCompared(int length) {
    compared++;
    bits += length;
  }

  public void countChannelErrors(int wrongBits) {
    channelErrors += wrongBits;
  }

  /** Notes why something is not judged, unless it has been. */
  public void skip(String name, String why) {
    judgements.putIfAbsent(
        name, new Judgement(name, Grade.NOT_JUDGED, why, Optional.empty(), List.of()));
  }

  /** Notes that a rule of the protocol is kept, or the differences by which it is not. */
  public void judge(String name, String kept, List<Difference> faults) {
    if (limits.containsKey(name)) {
      skip(name, "waived");
      return;
    }
    general.addAll(faults);
    Grade grade = faults.isEmpty() ? Grade.PASS : Grade.FAIL;
    String detail = faults.isEmpty() ? kept : faults.get(0).detail();
    judgements.put(name, new Judgement(name, grade, detail, Optional.empty(), faults));
  }

  public Optional<Judgement> judgement(String name) {
    return Optional.ofNullable(judgements.get(name));
  }

  public boolean hasLimit(String name) {
    return limits.getOrDefault(name, Optional.empty()).isPresent();
  }

  public Verdict verdict() {
    Stream<Difference> placed =
        entries.values().stream()
            .sorted(Comparator.comparingDouble(Entry::order))
            .map(
                entry ->
                    new Difference(
                        entry.finding.stage(),
                        entry.finding.detail(),
                        Optional.of(entry.where),
                        Optional.of(entry.finding.field()).filter(name -> !name.isEmpty()),
                        entry.count));
    return new Verdict(
        Stream.concat(placed, general.stream()).toList(),
        measurements,
        compared,
        bits,
        channelErrors,
        List.copyOf(notes));
  }
}
