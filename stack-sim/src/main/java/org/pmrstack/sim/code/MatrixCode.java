package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A linear code that is given by a matrix, with the best decoder that is quick for it. */
final class MatrixCode implements Code {
  /** A millisecond or two for a block. */
  private static final int MAX_BRANCHES = 1 << 20;

  /** Belief propagation is left to matrices with at most one 1 in so many places. */
  private static final int LOW_DENSITY = 8;

  private final List<Bits> generator;

  /** Columns that settle a codeword, and the matrix that turns those bits into its data. */
  private final int[] informationSet;

  private final List<Bits> inverse;
  private final String method;
  private final Function<SoftBits, Decoded> decoder;

  private MatrixCode(List<Bits> generator, List<Bits> checks, int maxBranches) {
    this.generator = List.copyOf(generator);
    int length = generator.get(0).length();
    int rank = generator.size();
    List<Bits> rows = new ArrayList<>();
    generator.forEach(row -> rows.add(Bits.concat(row, Bits.zeros(rank).flip(rows.size()))));
    List<Integer> columns = BinaryMatrix.inOrder(length);
    informationSet = BinaryMatrix.reduce(rows, columns).stream().mapToInt(bit -> bit).toArray();
    checkArgument(
        informationSet.length == rank,
        "only %s of the generator's %s rows are independent",
        informationSet.length,
        rank);
    inverse = rows.stream().map(row -> row.slice(length, length + rank)).toList();
    MinimalTrellis trellis = MinimalTrellis.of(generator, columns, maxBranches).orElse(null);
    long ones = checks.stream().mapToLong(Bits::weight).sum();
    if (trellis != null) {
      method = "exact maximum likelihood";
      decoder = received -> result(trellis.decode(received), received);
    } else if (ones > 0 && ones * LOW_DENSITY <= (long) checks.size() * length) {
      method = "belief propagation, up to " + BeliefPropagation.MAX_ITERATIONS + " iterations";
      BeliefPropagation propagation = new BeliefPropagation(checks);
      decoder = received -> fromDecisions(propagation.decisions(received), received);
    } else {
      method = "ordered statistics of order 2";
      Reprocessing search = new Reprocessing(this.generator);
      decoder = received -> fromDecisions(search.codeword(received), received);
    }
  }

  static MatrixCode ofGenerator(List<Bits> rows) {
    return new MatrixCode(rows, List.of(), MAX_BRANCHES);
  }

  /** A code whose trellis is known to be of use, however long it is. */
  static MatrixCode ofTrellis(List<Bits> rows) {
    return new MatrixCode(rows, List.of(), Integer.MAX_VALUE);
  }

  /** The data goes in the first columns that can hold it. The checks need not be independent. */
  static MatrixCode ofParityCheck(List<Bits> checks) {
    List<Bits> rows =
        BinaryMatrix.dual(checks, Lists.reverse(BinaryMatrix.inOrder(checks.get(0).length())));
    checkArgument(!rows.isEmpty(), "the checks leave no bit for data");
    return new MatrixCode(rows, checks, MAX_BRANCHES);
  }

  /** How it is decoded, in a few words. */
  String method() {
    return method;
  }

  @Override
  public int dataBits() {
    return generator.size();
  }

  @Override
  public int codedBits() {
    return generator.get(0).length();
  }

  @Override
  public Bits encode(Bits data) {
    checkArgument(data.length() == dataBits(), "%s takes %s bits", this, dataBits());
    return BinaryMatrix.multiply(data, generator);
  }

  @Override
  public Decoded decode(Bits received) {
    return decode(SoftBits.of(received));
  }

  @Override
  public Decoded decode(SoftBits received) {
    checkArgument(received.length() == codedBits(), "%s takes %s bits", this, codedBits());
    return decoder.apply(received);
  }

  @Override
  public String toString() {
    return "linear-" + codedBits() + "-" + dataBits();
  }

  private Decoded result(Bits data, SoftBits received) {
    return new Decoded(data, encode(data).xor(received.hard()), true);
  }

  private Decoded fromDecisions(Bits word, SoftBits received) {
    Bits data = BinaryMatrix.multiply(word.select(informationSet), inverse);
    return new Decoded(data, word.xor(received.hard()), encode(data).equals(word));
  }
}
