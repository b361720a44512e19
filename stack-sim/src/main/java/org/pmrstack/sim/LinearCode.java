package org.pmrstack.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.sim.code.BinaryMatrix;

/** A code's algebra, worked out from its encoder. Masks and scrambling are taken off first. */
public final class LinearCode {
  /** Up to so many data bits, every codeword is counted. */
  private static final int MAX_EXACT_BITS = 22;

  private static final int SEARCH_ROUNDS = 2000;

  /** A long code gets fewer rounds, so that all of them add up no more bits than this. */
  private static final double SEARCH_WORK = 3e10;

  /** The search keeps the words that are at most so much heavier than the lightest. */
  private static final int SEARCH_DEPTH = 3;

  private final List<Bits> generator;
  private final int length;

  /**
   * How many codewords there are of each weight above 0.
   *
   * @param exact false if these are only the lightest words that a random search met
   */
  public record Weights(SortedMap<Integer, Long> counts, boolean exact) {}

  private LinearCode(List<Bits> generator, int length) {
    this.generator = generator;
    this.length = length;
  }

  /** Empty if the code is not linear, as the trellis code and the 5-bit checksum are not. */
  public static Optional<LinearCode> of(Code code) {
    Bits zeros = Bits.zeros(code.dataBits());
    Bits mask = code.encode(zeros);
    RandomGenerator random = Noise.seeded(1);
    for (int trial = 0; trial < 64; trial++) {
      Bits one = Noise.bits(code.dataBits(), random);
      Bits other = Noise.bits(code.dataBits(), random);
      if (!code.encode(one).xor(code.encode(other)).equals(code.encode(one.xor(other)).xor(mask))) {
        return Optional.empty();
      }
    }
    List<Bits> rows =
        IntStream.range(0, code.dataBits())
            .mapToObj(bit -> code.encode(zeros.flip(bit)).xor(mask))
            .toList();
    return Optional.of(new LinearCode(rows, code.codedBits()));
  }

  /** Row {@code i} is the codeword of data bit {@code i}, in the order sent. */
  public List<Bits> generatorMatrix() {
    return generator;
  }

  /** Independent rows, each of which has even parity with every codeword. */
  public List<Bits> parityCheckMatrix() {
    return BinaryMatrix.dual(generator, BinaryMatrix.inOrder(length));
  }

  /** Counts all codewords of a short code, and searches a long one for its lightest. */
  public Weights weights() {
    boolean exact = generator.size() <= MAX_EXACT_BITS;
    return new Weights(Collections.unmodifiableSortedMap(exact ? countAll() : search()), exact);
  }

  private SortedMap<Integer, Long> countAll() {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    Bits word = Bits.zeros(length);
    for (int gray = 1; gray < 1 << generator.size(); gray++) {
      word = word.xor(generator.get(Integer.numberOfTrailingZeros(gray)));
      counts.merge(word.weight(), 1L, Long::sum);
    }
    return counts;
  }

  /** Lee and Brickell: a light word has at most two ones in many a random information set. */
  private SortedMap<Integer, Long> search() {
    Random random = new Random(1);
    List<Integer> columns = new ArrayList<>(BinaryMatrix.inOrder(length));
    List<Bits> rows = new ArrayList<>(generator);
    Set<Bits> found = new HashSet<>();
    int lightest = length;
    double rounds = Math.min(SEARCH_ROUNDS, SEARCH_WORK / rows.size() / rows.size() / length);
    // A code with hardly any parity has more light words than are worth keeping.
    for (int round = 0; round < rounds && found.size() < 200_000; round++) {
      Collections.shuffle(columns, random);
      BinaryMatrix.reduce(rows, columns);
      for (int i = 0; i < rows.size(); i++) {
        for (int j = i; j < rows.size(); j++) {
          int weight = i == j ? rows.get(i).weight() : rows.get(i).distance(rows.get(j));
          lightest = Math.min(lightest, weight);
          if (weight <= deepest(lightest)) {
            found.add(i == j ? rows.get(i) : rows.get(i).xor(rows.get(j)));
          }
        }
      }
    }
    SortedMap<Integer, Long> counts = new TreeMap<>();
    found.forEach(word -> counts.merge(word.weight(), 1L, Long::sum));
    return counts.headMap(deepest(lightest) + 1);
  }

  private static int deepest(int lightest) {
    return Math.min(lightest + SEARCH_DEPTH, 2 * lightest);
  }
}
