package org.pmrstack.l3.tx;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** For choosing among ways to send something, where each refuses what does not fit it. */
public final class Attempts {
  private Attempts() {}

  /** The result, or empty if it is refused with an {@link IllegalArgumentException}. */
  public static <T> Optional<T> of(Supplier<T> way) {
    try {
      return Optional.of(way.get());
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  /** The first result; if all are refused, the first refusal. */
  public static <T> T first(List<Supplier<T>> ways) {
    return ways.stream().flatMap(way -> of(way).stream()).findFirst().orElseGet(ways.get(0));
  }
}
