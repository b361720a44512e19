package org.pmrstack.l3.tx;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * Finds the bits for fields that a PDU works out from its components, such as a timeslot, degrees,
 * or the site in a system code. It needs no inverse of that working: like a successive
 * approximation converter, it tries each bit in turn, most significant first, and keeps it if the
 * fields come nearer to those wanted without passing them. The caller checks the result.
 */
final class FieldSearch {
  /** A later field can bring an earlier one into being, as a count does a list. */
  private static final int PASSES = 2;

  private static final double ROUNDING = 1e-9;

  private FieldSearch() {}

  static Bits refine(Bits seed, Function<Bits, Optional<? extends Pdu>> reader, Given wanted) {
    Function<Bits, Optional<Map<String, Object>>> fieldsOf =
        bits -> reader.apply(bits).map(pdu -> pdu.fieldsIn(bits));
    Bits best = seed;
    Map<String, Object> fields = fieldsOf.apply(best).orElse(Map.of());
    int steps = Given.same(wanted.fields(), fields) ? 0 : PASSES * seed.length();
    for (int i = 0; i < steps; i++) {
      Bits tried = best.flip(i % seed.length());
      Map<String, Object> changed = fieldsOf.apply(tried).orElse(null);
      if (changed != null && gain(wanted.fields(), fields, changed) > 0) {
        best = tried;
        fields = changed;
      }
    }
    return best;
  }

  /** 1 if a change helps, -1 if it harms, and else 0. */
  private static int gain(
      @Nullable Object wanted, @Nullable Object before, @Nullable Object after) {
    if (Objects.equals(before, after)) {
      return 0;
    } else if (wanted instanceof Map<?, ?> map) {
      return overall(
          map.entrySet().stream()
              .mapToInt(
                  field ->
                      gain(
                          field.getValue(),
                          part(before, field.getKey()),
                          part(after, field.getKey()))));
    } else if (wanted instanceof List<?> list) {
      return overall(
          IntStream.range(0, list.size())
              .map(i -> gain(list.get(i), part(before, i), part(after, i))));
    } else if (wanted instanceof String hex
        && after instanceof Bits
        && hex.matches("\\p{XDigit}*")) {
      return gain(digits(Bits.fromHex(hex)), digits(before), digits(after));
    } else if (wanted instanceof Number number) {
      double limit = number.doubleValue() + ROUNDING;
      double from = before instanceof Number known ? known.doubleValue() : 0;
      double to = after instanceof Number known ? known.doubleValue() : 0;
      // A sign bit is the one that lowers a value, and is wanted if the value is still too high.
      return from == to ? 0 : (to > from ? to <= limit : from > limit) ? 1 : -1;
    }
    return Given.same(wanted, after) ? 1 : Given.same(wanted, before) ? -1 : 0;
  }

  private static int overall(IntStream gains) {
    return gains.reduce(0, (a, b) -> a < 0 || b < 0 ? -1 : Math.max(a, b));
  }

  private static @Nullable Object part(@Nullable Object whole, Object key) {
    if (whole instanceof List<?> list && key instanceof Integer index) {
      return index < list.size() ? list.get(index) : null;
    }
    return whole instanceof Map<?, ?> map ? map.get(key) : null;
  }

  private static List<Integer> digits(@Nullable Object value) {
    return value instanceof Bits bits
        ? IntStream.range(0, bits.length()).mapToObj(bits::bit).toList()
        : List.of();
  }
}
