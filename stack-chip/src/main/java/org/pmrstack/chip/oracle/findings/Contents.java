package org.pmrstack.chip.oracle.findings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** Says how two sets of fields differ, and names the usual slips: swaps and byte order. */
public final class Contents {
  private static final int ADDRESS_BITS = 24;

  private Contents() {}

  /** A message's fields, led by its kind. */
  public static Map<String, Object> of(Pdu pdu) {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("type", pdu.type()));
    fields.putAll(pdu.fields());
    return fields;
  }

  /**
   * The first difference, if there is one.
   *
   * @param beside other fields of the same message, which a value may have been taken from
   */
  public static Optional<Discrepancy> compare(
      Stage stage,
      Map<String, Object> right,
      Map<String, Object> wrong,
      Map<String, Object> beside) {
    List<String> names = differing(right, wrong);
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String name = names.get(0);
    Object due = Objects.requireNonNull(right.get(name));
    Object got = wrong.get(name);
    for (String other : names) {
      if (!(due instanceof Boolean)
          && due.equals(wrong.get(other))
          && Objects.equals(got, right.get(other))) {
        String detail = "%1$s and %2$s are swapped: %1$s is %3$s, not %4$s";
        return Optional.of(
            new Discrepancy(
                stage,
                name,
                Words.format(detail, name, other, Words.value(got), Words.value(due))));
      }
    }
    String detail = Words.format("%s is %s, not %s", name, Words.value(got), Words.value(due));
    detail += hint(due, got, beside).map(words -> " (it " + words + ")").orElse("");
    // A report's data is all of its other fields once more.
    List<String> others = names.stream().skip(1).filter(key -> !key.equals("data")).toList();
    if (!others.isEmpty() && right.keySet().equals(wrong.keySet())) {
      detail += "; also wrong: " + String.join(", ", others);
    }
    return Optional.of(new Discrepancy(stage, name, detail));
  }

  /** The names of the fields that are wrong or absent. */
  public static List<String> differing(Map<String, Object> right, Map<String, Object> wrong) {
    return right.keySet().stream()
        .filter(key -> !Objects.equals(right.get(key), wrong.get(key)))
        .toList();
  }

  private static Optional<String> hint(
      Object due, @Nullable Object got, Map<String, Object> beside) {
    if (due instanceof Bits right
        && got instanceof Bits wrong
        && right.length() == wrong.length()) {
      String differing = "differs in " + Words.count(right.distance(wrong), "bit");
      return Optional.of(Mistake.between(right, wrong).orElse(differing));
    }
    if (!(due instanceof Integer right && got instanceof Integer wrong)) {
      return Optional.empty();
    }
    Optional<String> taken =
        Stream.of("source", "target")
            .filter(key -> wrong.equals(beside.get(key)))
            .map(key -> "is the " + key)
            .findFirst();
    // Small numbers are each other's slips by chance.
    return taken.isPresent() || wrong == 0 || Math.max(right, wrong) < 1 << 16
        ? taken
        : Mistake.between(Bits.of(right, ADDRESS_BITS), Bits.of(wrong, ADDRESS_BITS));
  }
}
