package org.pmrstack.chip.oracle.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;

/** Collects a verdict. A difference that comes again is counted, and not listed again. */
public final class Ledger {
  private record Key(Stage stage, String field, String subject) {}

  private record Entry(Finding finding, Difference.Where where, double order, int count) {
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

  /**
   * Notes a difference.
   *
   * @param subject what it concerns, so that the same fault in two blocks is listed twice
   * @param order its place among the others
   */
  public void add(
      Finding finding, String subject, Difference.Where where, double order, int count) {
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
  public void add(Stage stage, Measurement measured) {
    add(measured);
    if (!measured.passed()) {
      add(stage, Words.spoken(measured.name()) + " is " + measured.describe());
    }
  }

  public void add(Measurement measured) {
    measurements.add(measured);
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
