package org.pmrstack.phy.demod;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolMap;

/**
 * Known symbols to search for. A lock on them counts symbols from the first one of the word proper.
 * The more symbols are known, the weaker the signal in which the search finds them.
 */
public final class SyncWord {
  static final int MAX_SYMBOLS_BEFORE = 640;

  private final int[] positions;
  private final float[] levels;
  private final int length;

  private SyncWord(int[] positions, float[] levels, int length) {
    this.positions = positions;
    this.levels = levels;
    this.length = length;
  }

  /** A word of 8 to 32 symbols. */
  public static SyncWord of(Bits dibits) {
    float[] levels = SymbolMap.levels(dibits);
    if (levels.length < 8 || levels.length > 32) {
      throw new IllegalArgumentException("a sync word has 8 to 32 symbols, not " + levels.length);
    }
    int[] positions = new int[levels.length];
    Arrays.setAll(positions, i -> i);
    return new SyncWord(positions, levels, levels.length);
  }

  /**
   * This word together with other known symbols that start so many symbols before it: a preamble,
   * or the sync word of the frame before.
   */
  public SyncWord after(Bits dibits, int symbolsBefore) {
    float[] earlier = SymbolMap.levels(dibits);
    if (earlier.length - symbolsBefore > positions[0]) {
      throw new IllegalArgumentException("the earlier symbols overlap the word");
    }
    if (symbolsBefore > MAX_SYMBOLS_BEFORE) {
      throw new IllegalArgumentException("the earlier symbols lie too far back: " + symbolsBefore);
    }
    int[] allPositions = new int[earlier.length + positions.length];
    Arrays.setAll(
        allPositions, i -> i < earlier.length ? i - symbolsBefore : positions[i - earlier.length]);
    float[] allLevels = Arrays.copyOf(earlier, allPositions.length);
    System.arraycopy(levels, 0, allLevels, earlier.length, levels.length);
    return new SyncWord(allPositions, allLevels, length);
  }

  /** The symbols in the word proper. */
  int length() {
    return length;
  }

  /** All known symbols, the earlier ones included. */
  int knownSymbols() {
    return positions.length;
  }

  int position(int known) {
    return positions[known];
  }

  float level(int known) {
    return levels[known];
  }

  /** A copy of the levels of a range of the known symbols. */
  float[] levels(int from, int to) {
    return Arrays.copyOfRange(levels, from, to);
  }

  /** Whether the other word is this one with every level multiplied by a sign. */
  boolean equalsScaled(SyncWord other, int sign) {
    return Arrays.equals(positions, other.positions)
        && IntStream.range(0, levels.length).allMatch(i -> levels[i] * sign == other.levels[i]);
  }
}
