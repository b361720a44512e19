package org.pmrstack.l2.fec;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;

/**
 * One soft decoding of a {@link HammingProduct} matrix. Rows and columns take turns, each passing
 * on what its checks say about every bit (the max-log extrinsic value), until they agree.
 *
 * <p>A line is not searched in full. Its error patterns are any of its three weakest bits with up
 * to two others, which comes as close to maximum likelihood at a fraction of a trellis's cost.
 * Within a line, a bit goes by the syndrome that an error in it gives, 1 to 15.
 */
final class TurboDecoder {
  private static final int MAX_PASSES = 12;
  private static final int TYPICAL = 256;
  private static final int LIMIT = 1 << 16;
  private static final int NEVER = 1 << 24;
  private static final int SUBSETS = 8;

  /** Max-log values are too sure of themselves, and are passed on at so many sixteenths. */
  private static final int TRUST = 9;

  private static final Direction ACROSS =
      new Direction(
          HammingProduct.ROW_CHECKS, HammingProduct.COLUMN_CHECKS, 1, HammingProduct.COLUMNS);
  private static final Direction DOWN =
      new Direction(
          HammingProduct.COLUMN_CHECKS, HammingProduct.ROW_CHECKS, HammingProduct.COLUMNS, 1);

  private final float[] llrs;
  private final int[] channel;

  /** The channel's value for each cell, plus what the last pass had to say about it. */
  private final int[] beliefs;

  /** The word that the last pass chose for each line, its first cell lowest. */
  private final int[] words = new int[16];

  /** What an error in each bit of the line costs. Entry 0 stands for no bit. */
  private final int[] costs = new int[16];

  /** How much likelier the rest of the line makes each bit's present sign. */
  private final int[] support = new int[16];

  // For each subset of the weakest bits: the syndrome left when they are flipped, the cost of that,
  // and the cost with the one bit that clears the syndrome.
  private final int[] syndromes = new int[SUBSETS];
  private final int[] subsetCosts = new int[SUBSETS];
  private final int[] totals = new int[SUBSETS];

  TurboDecoder(float[] llrs) {
    this.llrs = llrs;
    channel = Ratios.quantise(llrs, TYPICAL, LIMIT);
    beliefs = channel.clone();
  }

  /** A 1 for each cell whose hard decision is overruled. The result may not be a codeword. */
  long[] wrongCells() {
    Direction direction = DOWN;
    for (int pass = 1; !decodeLines(direction) && pass < MAX_PASSES; pass++) {
      direction = direction == DOWN ? ACROSS : DOWN;
    }
    long[] wrong = new long[LinearMap.WORDS];
    for (int line = 0; line < direction.crossChecks.length; line++) {
      int differing = words[line];
      for (int i = 0; i < direction.checks.length; i++) {
        differing ^= Ratios.hard(llrs[direction.cell(line, i)]) << i;
      }
      for (; differing != 0; differing &= differing - 1) {
        Blocks.flip(wrong, direction.cell(line, Integer.numberOfTrailingZeros(differing)));
      }
    }
    return wrong;
  }

  /** Whether the words chosen also satisfy the lines that cross them. */
  private boolean decodeLines(Direction direction) {
    long crossSyndromes = 0;
    int valid = 0;
    for (int line = 0; line < direction.crossChecks.length; line++) {
      int word = hardWord(direction, line);
      if (direction.syndrome(word) == 0) {
        valid |= 1 << line;
      } else {
        word = decodeLine(direction, line);
      }
      words[line] = word;
      crossSyndromes ^= word * direction.crossChecks[line];
    }
    // A line that is a codeword stays one. What it has to say is needed only by a further pass.
    for (; crossSyndromes != 0 && valid != 0; valid &= valid - 1) {
      decodeLine(direction, Integer.numberOfTrailingZeros(valid));
    }
    return crossSyndromes == 0;
  }

  private int hardWord(Direction direction, int line) {
    int word = 0;
    for (int i = 0, cell = direction.cell(line, 0); i < direction.checks.length; i++) {
      word |= beliefs[cell] >>> 31 << i;
      cell += direction.step;
    }
    return word;
  }

  private int decodeLine(Direction direction, int line) {
    int[] checks = direction.checks;
    Arrays.fill(costs, 1, costs.length, NEVER);
    int word = 0;
    int syndrome = 0;
    int weakest = Integer.MAX_VALUE;
    int second = Integer.MAX_VALUE;
    int third = Integer.MAX_VALUE;
    for (int i = 0, cell = direction.cell(line, 0);
        i < checks.length;
        i++, cell += direction.step) {
      int sign = beliefs[cell] >> 31;
      int cost = (beliefs[cell] ^ sign) - sign;
      word |= (sign & 1) << i;
      syndrome ^= sign & checks[i];
      costs[checks[i]] = cost;
      int key = cost << 4 | checks[i];
      third = min(third, max(second, key));
      second = min(second, max(weakest, key));
      weakest = min(weakest, key);
    }
    syndromes[0] = syndrome;
    subsetCosts[0] = 0;
    addWeakBit(1, weakest);
    addWeakBit(2, second);
    addWeakBit(4, third);
    int best = weighLine();
    weighWeakBit(1, weakest);
    weighWeakBit(2, second);
    weighWeakBit(4, third);

    for (int i = 0, cell = direction.cell(line, 0);
        i < checks.length;
        i++, cell += direction.step) {
      int sign = beliefs[cell] >> 31;
      int extrinsic = max(-LIMIT, min(LIMIT, support[checks[i]] * TRUST >> 4));
      beliefs[cell] = channel[cell] + (extrinsic ^ sign) - sign;
    }
    int[] bitOf = direction.bitOf;
    return word
        ^ bitOf[syndromes[best]]
        ^ bitOf[weakest & 15] * (best & 1)
        ^ bitOf[second & 15] * (best >>> 1 & 1)
        ^ bitOf[third & 15] * (best >>> 2);
  }

  private void addWeakBit(int member, int key) {
    costs[key & 15] = NEVER;
    for (int subset = 0; subset < member; subset++) {
      syndromes[member + subset] = syndromes[subset] ^ key & 15;
      subsetCosts[member + subset] = subsetCosts[subset] + (key >>> 4);
    }
  }

  /** Works out the support for all but the weakest bits, and returns the likeliest subset. */
  private int weighLine() {
    int bestKey = Integer.MAX_VALUE;
    for (int subset = 0; subset < SUBSETS; subset++) {
      totals[subset] = subsetCosts[subset] + costs[syndromes[subset]];
      bestKey = min(bestKey, totals[subset] << 3 | subset);
      // A subset that leaves no syndrome could take a further bit only by counting it twice.
      subsetCosts[subset] += syndromes[subset] - 1 >> 31 & NEVER;
    }
    int bestCost = bestKey >>> 3;
    int[] left = syndromes;
    // Four subsets at a time fit the processor's registers.
    Arrays.fill(support, Integer.MAX_VALUE);
    for (int subset = 0; subset < SUBSETS; subset += 4) {
      offerFour(subset, bestCost);
    }
    // The bit that the best pattern flips is measured against the best pattern that leaves it.
    int flipped = left[bestKey & 7];
    int rival = NEVER;
    for (int subset = 0; subset < SUBSETS; subset++) {
      rival = min(rival, totals[subset] + ((left[subset] ^ flipped) - 1 >> 31 & NEVER));
    }
    support[flipped] -= rival - bestCost;
    return bestKey & 7;
  }

  /** Lowers each bit's support to what it costs to flip that bit with one of four subsets. */
  private void offerFour(int first, int bestCost) {
    int[] bitCosts = costs;
    int mask = bitCosts.length - 1;
    int paid0 = subsetCosts[first] - bestCost;
    int paid1 = subsetCosts[first + 1] - bestCost;
    int paid2 = subsetCosts[first + 2] - bestCost;
    int paid3 = subsetCosts[first + 3] - bestCost;
    int left0 = syndromes[first];
    int left1 = syndromes[first + 1];
    int left2 = syndromes[first + 2];
    int left3 = syndromes[first + 3];
    for (int bit = 1; bit < 16; bit++) {
      int a = min(paid0 + bitCosts[(left0 ^ bit) & mask], paid1 + bitCosts[(left1 ^ bit) & mask]);
      int b = min(paid2 + bitCosts[(left2 ^ bit) & mask], paid3 + bitCosts[(left3 ^ bit) & mask]);
      support[bit] = min(support[bit], min(a, b));
    }
  }

  private void weighWeakBit(int member, int key) {
    int a = member == 1 ? 2 : 1;
    int b = 7 - member - a;
    int kept = min(min(totals[0], totals[a]), min(totals[b], totals[a + b]));
    int flipped = min(min(totals[member], totals[member + a]), min(totals[member + b], totals[7]));
    support[key & 15] = flipped - (key >>> 4) - kept;
  }

  /** The rows, or the columns. */
  private static final class Direction {
    final int[] checks;
    final int step;
    final int lineStep;

    /** The bit of a line's word that has each syndrome. */
    final int[] bitOf = new int[16];

    /** A line's word times this is its share of the four checks of every crossing line. */
    final long[] crossChecks;

    private final int[] octetSyndromes = new int[2 * 256];

    Direction(int[] checks, int[] crossing, int step, int lineStep) {
      this.checks = checks;
      this.step = step;
      this.lineStep = lineStep;
      for (int i = 0; i < checks.length; i++) {
        bitOf[checks[i]] = 1 << i;
        for (int octet = 0; octet < 256; octet++) {
          octetSyndromes[i / 8 * 256 + octet] ^= (octet >>> i % 8 & 1) * checks[i];
        }
      }
      crossChecks = new long[crossing.length];
      for (int line = 0; line < crossing.length; line++) {
        for (int check = 0; check < 4; check++) {
          crossChecks[line] |= (long) (crossing[line] >>> check & 1) << 16 * check;
        }
      }
    }

    int syndrome(int word) {
      return octetSyndromes[word & 0xFF] ^ octetSyndromes[256 + (word >>> 8)];
    }

    int cell(int line, int index) {
      return line * lineStep + index * step;
    }
  }
}
