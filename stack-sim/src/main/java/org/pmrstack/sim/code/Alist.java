package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;

/**
 * MacKay's format for a sparse parity-check matrix: its size, its greatest weights, the weights of
 * the columns and of the rows, then the places of the ones in each column and in each row.
 */
final class Alist {
  private Alist() {}

  /** Whether a file that starts with this line is one. */
  static boolean starts(List<String> words) {
    return words.size() == 2
        && words.stream().allMatch(word -> word.matches("[1-9]\\d*"))
        && !String.join("", words).matches("[01]*");
  }

  /**
   * The checks. Some files give the matrix on its side, so the longer side is taken as the bits.
   */
  static List<Bits> read(WordLines lines) {
    int[] size = numbers(lines, 2, "the matrix's size", CodeFile.MAX_BITS);
    numbers(lines, 2, "the greatest weight", CodeFile.MAX_BITS);
    int[] columnWeights = numbers(lines, size[0], "a column's weight", size[1]);
    int[] rowWeights = numbers(lines, size[1], "a row's weight", size[0]);
    List<Bits> columns = new ArrayList<>();
    for (int weight : columnWeights) {
      columns.add(places(lines, weight, size[1]));
    }
    List<Bits> rows = new ArrayList<>();
    for (int weight : rowWeights) {
      Bits row = places(lines, weight, size[0]);
      checkArgument(
          IntStream.range(0, size[0]).allMatch(i -> row.bit(i) == columns.get(i).bit(rows.size())),
          "this row disagrees with the lists of the columns");
      rows.add(row);
    }
    return size[0] >= size[1] ? rows : columns;
  }

  private static int[] numbers(WordLines lines, int count, String what, int most) {
    List<String> words = lines.take();
    checkArgument(words.size() == count, "%s numbers, where an alist has %s", words.size(), count);
    return words.stream().mapToInt(word -> WordLines.whole(word, what, 0, most)).toArray();
  }

  /** Places count from 1, and zeros fill up a line. */
  private static Bits places(WordLines lines, int weight, int length) {
    int[] places = numbers(lines, lines.peek().size(), "a place", length);
    int[] ones = Arrays.stream(places).filter(i -> i > 0).map(i -> i - 1).distinct().toArray();
    checkArgument(ones.length == weight, "%s places, where the weight is %s", ones.length, weight);
    return Bits.zeros(length).flip(ones);
  }
}
