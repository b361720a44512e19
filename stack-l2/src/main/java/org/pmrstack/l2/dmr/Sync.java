package org.pmrstack.l2.dmr;

import org.pmrstack.phy.Bits;

/** The sync words (TS 102 361-1 clause 9.1.1). Each data word is its voice word upside down. */
public enum Sync implements Centre {
  BS_VOICE(0x755FD7DF75F7L),
  BS_DATA(0xDFF57D75DF5DL),
  MS_VOICE(0x7F7D5DD57DFDL),
  MS_DATA(0xD5D7F77FD757L),
  TS1_VOICE(0x5D577F7757FFL),
  TS1_DATA(0xF7FDD5DDFD55L),
  TS2_VOICE(0x7DFFD5F55D5FL),
  TS2_DATA(0xD7557F5FF7F5L),
  /** Heads a standalone reverse channel burst. */
  MS_RC(0x77D55F7DFD77L),
  RESERVED(0xDD7FF5D757DDL);

  private static final Sync[] ALL = values();

  private final long word;
  private final Bits bits;

  Sync(long word) {
    this.word = word;
    bits = Bits.of(word, BITS);
  }

  /** Whether it marks burst A of a superframe. */
  public boolean isVoice() {
    return this == BS_VOICE || this == MS_VOICE || this == TS1_VOICE || this == TS2_VOICE;
  }

  @Override
  public Bits encode() {
    return bits;
  }

  static Sync nearest(Bits centre) {
    long received = centre.getLong(0, BITS);
    Sync best = BS_VOICE;
    for (Sync sync : ALL) {
      if (Long.bitCount(sync.word ^ received) < Long.bitCount(best.word ^ received)) {
        best = sync;
      }
    }
    return best;
  }
}
