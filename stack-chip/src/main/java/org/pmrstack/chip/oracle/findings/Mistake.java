package org.pmrstack.chip.oracle.findings;

import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;

/**
 * A way to get something wrong.
 *
 * @param words what then stands after the subject: "is inverted"
 */
public record Mistake(String words, UnaryOperator<Bits> change) {
  /** What can happen to any string of bits on its way through a register. */
  public static final List<Mistake> OF_ANY_BITS =
      List.of(
          new Mistake("is inverted", bits -> bits.xor(ones(bits.length()))),
          moving("is in reverse order", (n, i) -> n - 1 - i),
          moving("has its octets in reverse order", (n, i) -> n % 8 > 0 ? i : (n - 1 - i) ^ 7),
          moving("has each octet's bits reversed", (n, i) -> i ^ 7),
          moving("has each two octets swapped", (n, i) -> i ^ 8),
          moving("has each octet's halves swapped", (n, i) -> i ^ 4),
          moving("has each two bits swapped", (n, i) -> i ^ 1),
          moving("has its halves swapped", (n, i) -> (i + n / 2) % n),
          moving("is one bit early", (n, i) -> (i + 1) % n),
          moving("is one bit late", (n, i) -> (i + n - 1) % n),
          moving("is two bits early", (n, i) -> (i + 2) % n),
          moving("is two bits late", (n, i) -> (i + n - 2) % n),
          new Mistake("is all zeros", bits -> Bits.zeros(bits.length())));

  public static Bits ones(int length) {
    Bits.Builder ones = Bits.builder(length);
    while (ones.length() < length) {
      ones.append(-1, Math.min(Long.SIZE, length - ones.length()));
    }
    return ones.build();
  }

  /** The first of the general slips that makes one string of the other. */
  public static Optional<String> between(Bits right, Bits wrong) {
    return OF_ANY_BITS.stream()
        .filter(slip -> slip.change.apply(right).equals(wrong))
        .map(Mistake::words)
        .findFirst();
  }

  /** Bit i of n comes from the place that the rule gives, if there is such a place. */
  private static Mistake moving(String words, IntBinaryOperator source) {
    return new Mistake(
        words,
        bits -> {
          int n = bits.length();
          IntUnaryOperator within = i -> source.applyAsInt(n, i) < n ? source.applyAsInt(n, i) : i;
          return bits.select(IntStream.range(0, n).map(within).toArray());
        });
  }
}
