package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.Dcs.WORD_BITS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.analog.Dcs;

/**
 * Names a DCS signal. Of the codes that share it, a standard one comes first, then an extended one,
 * then the inverse of either, then the lowest.
 */
final class DcsNames {
  /** Any 12 bits in a row fix a Golay word, so the low ones serve as an index. */
  private static final int INDEX = 0xFFF;

  private static final int[] WORDS = new int[INDEX + 1];
  private static final @Nullable Dcs[] NAMES = new Dcs[INDEX + 1];

  static {
    List<Dcs> codes = new ArrayList<>(Dcs.STANDARD);
    codes.addAll(Dcs.EXTENDED);
    for (Dcs listed : List.copyOf(codes)) {
      codes.add(new Dcs(listed.code(), true));
    }
    for (int code = 0; code < 512; code++) {
      codes.add(new Dcs(code, false));
    }
    codes.forEach(DcsNames::enter);
  }

  private DcsNames() {}

  /** The code of which these 23 bits are a rotation. */
  static @Nullable Dcs of(int word) {
    return WORDS[word & INDEX] == word ? NAMES[word & INDEX] : null;
  }

  private static void enter(Dcs code) {
    int word = code.word();
    while (NAMES[word & INDEX] == null) {
      NAMES[word & INDEX] = code;
      WORDS[word & INDEX] = word;
      word = word >>> 1 | (word & 1) << (WORD_BITS - 1);
    }
  }
}
