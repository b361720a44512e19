package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.ConvolutionalCode;
import org.pmrstack.phy.Bits;

/**
 * The polynomials of a feed-forward, zero-tailed convolutional code.
 *
 * @param taps for each, bit n is set if it has the term D^n
 */
record Generators(List<Integer> taps) {
  private static final int MAX_MEMORY = 10;
  private static final int MAX_COUNT = 8;

  /** Sums such as 1+D+D3, or octal numbers in which the top bit of the longest is the term 1. */
  static Generators parse(List<String> words) {
    List<String> written =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToList(String.join(" ", words).replaceAll(" ?\\+ ?", "+").replace("^", ""));
    checkArgument(
        written.size() >= 2 && written.size() <= MAX_COUNT, "give 2 to %s polynomials", MAX_COUNT);
    boolean octal = written.stream().allMatch(word -> word.matches("0?[1-7][0-7]{0,3}"));
    Generators given =
        new Generators(
            written.stream().map(word -> octal ? Integer.parseInt(word, 8) : sum(word)).toList());
    int memory = given.memory();
    checkArgument(memory >= 1 && memory <= MAX_MEMORY, "the memory must be 1 to %s", MAX_MEMORY);
    return octal
        ? new Generators(given.taps.stream().map(t -> Integer.reverse(t) >>> 31 - memory).toList())
        : given;
  }

  /** The stack's own Viterbi decoder serves where it can, as only that makes lists. */
  Code forDataBits(int dataBits) {
    int length = (dataBits + memory()) * taps.size();
    CodeFile.checkLength(length);
    if (taps.size() == 2 && memory() <= 6) {
      return ConvolutionalCode.zeroTailed(text(taps.get(0)), text(taps.get(1)))
          .forDataBits(dataBits);
    }
    Bits.Builder impulse = Bits.builder(length);
    for (int delay = 0; delay <= memory(); delay++) {
      for (int polynomial : taps) {
        impulse.append(polynomial >> delay, 1);
      }
    }
    Bits response = impulse.build();
    List<Bits> rows = new ArrayList<>();
    for (int bit = 0; bit < dataBits; bit++) {
      rows.add(Bits.concat(Bits.zeros(bit * taps.size()), response).padTo(length));
    }
    return MatrixCode.ofTrellis(rows);
  }

  private int memory() {
    return 31 - Integer.numberOfLeadingZeros(taps.stream().reduce(0, (a, b) -> a | b));
  }

  private static int sum(String polynomial) {
    int sum = 0;
    for (String term : Splitter.on('+').split(polynomial)) {
      checkArgument(
          term.matches("1|d|d[12]?\\d"),
          "%s is neither octal nor a sum such as 1+D+D3",
          WordLines.quote(polynomial));
      int delay = term.length() > 1 ? Integer.parseInt(term.substring(1)) : "1d".indexOf(term);
      checkArgument((sum >> delay & 1) == 0, "%s has a term twice", WordLines.quote(polynomial));
      sum |= 1 << delay;
    }
    return sum;
  }

  private static String text(int polynomial) {
    return IntStream.rangeClosed(0, MAX_MEMORY)
        .filter(delay -> (polynomial >> delay & 1) == 1)
        .mapToObj(delay -> "D" + delay)
        .collect(joining("+"));
  }
}
