package org.pmrstack.l3.dmr;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Decodes embedded link control. Its checksum lets one wrong word in 31 through, so a word is
 * believed only if no near codeword rivals it, or if it was believed before.
 */
final class EmbeddedLcReader {
  private static final int ROWS = 8;
  private static final int COLUMNS = 16;
  private static final int CORRECTABLE = 3;

  /** Of the 56 bits that a clean word shows. */
  private static final double MIN_EVIDENCE_BITS = 22;

  /** The greatest odds that a rival was sent, before the checksum has had its say. */
  private static final double MAX_DOUBT = 1e-4;

  /** The columns of each Hamming (16,11) word of the least weight. */
  private static final int[][] LIGHTEST_ROWS =
      IntStream.range(0, 1 << 11)
          .map(BlockCode.HAMMING_16_11::encodeWord)
          .filter(word -> Integer.bitCount(word) == 4)
          .mapToObj(
              word ->
                  IntStream.range(0, COLUMNS)
                      .filter(column -> (word << column & 0x8000) != 0)
                      .toArray())
          .toArray(int[][]::new);

  private final Restriction restriction;
  private final SoftCombiner combiner = new SoftCombiner();
  private @Nullable Read believed;
  private Bits believedCodeword = Bits.zeros(ROWS * COLUMNS);

  /** 72 bits, and whether their checksum was right. */
  record Read(Bits bits, boolean verified) {}

  EmbeddedLcReader(Restriction restriction) {
    this.restriction = restriction;
  }

  /** The message in the 128 bits of bursts B to E, or null if it is not yet sure. */
  @Nullable Read read(SoftBits coded, double seconds) {
    if (believed != null
        && believed.verified
        && coded.hard().distance(believedCodeword) <= CORRECTABLE) {
      return believed;
    }
    CodingChain.Result result = DmrCodes.EMBEDDED_LC.decodeInDetail(coded);
    if (result.fecOk()
        && !result.crcOk()
        && isSure(result, coded)
        && restriction.excuses(result.errors().weight(), CORRECTABLE, seconds)) {
      return new Read(result.data(), false);
    }
    if (!believe(result, coded)) {
      SoftBits sum = combiner.add(coded, seconds);
      if (sum == null || !believe(DmrCodes.EMBEDDED_LC.decodeInDetail(sum), sum)) {
        return null;
      }
    }
    combiner.forget(believedCodeword);
    return believed;
  }

  void clear() {
    believed = null;
    combiner.clear();
  }

  private boolean believe(CodingChain.Result result, SoftBits coded) {
    Read read = new Read(result.data(), true);
    if (!result.ok() || !(read.equals(believed) || isSure(result, coded))) {
      return false;
    }
    believed = read;
    believedCodeword = coded.hard().xor(result.errors());
    return true;
  }

  private static boolean isSure(CodingChain.Result result, SoftBits coded) {
    Bits codeword = coded.hard().xor(result.errors());
    return coded.evidenceBits(codeword) - LinkControl.BITS > MIN_EVIDENCE_BITS
        && doubt(coded.xor(codeword)) < MAX_DOUBT;
  }

  /**
   * The summed odds of the 3,920 nearest codewords, each of which differs in the same four columns
   * of two rows.
   *
   * @param support positive where a bit agrees with the codeword
   */
  private static double doubt(SoftBits support) {
    double[] odds = new double[ROWS * COLUMNS];
    Arrays.setAll(odds, i -> Math.exp(-Math.max(-30, Math.min(30, support.llr(i)))));
    double total = 0;
    for (int[] columns : LIGHTEST_ROWS) {
      double rowsAbove = 0;
      for (int row = 0; row < ROWS; row++) {
        double thisRow = 1;
        for (int column : columns) {
          thisRow *= odds[ROWS * column + row];
        }
        total += thisRow * rowsAbove;
        rowsAbove += thisRow;
      }
    }
    return total;
  }
}
