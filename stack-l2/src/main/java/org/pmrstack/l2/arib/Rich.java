package org.pmrstack.l2.arib;

import java.util.Optional;
import java.util.stream.Stream;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.phy.Bits;

/** DCR's radio information channel, which says what the two halves of a frame hold. */
public enum Rich {
  /** SB0, which starts a call: the {@link Pich} and an unused half. */
  SYNC(0x08, Half.Kind.FACCH1, Half.Kind.OPAQUE),
  /** Uncoded data in both halves. */
  RAW_DATA(0x40, Half.Kind.OPAQUE, Half.Kind.OPAQUE),
  DATA_VOICE(0x42, Half.Kind.FACCH1, Half.Kind.VOICE),
  VOICE_DATA(0x44, Half.Kind.VOICE, Half.Kind.FACCH1),
  VOICE(0x46, Half.Kind.VOICE, Half.Kind.VOICE),
  /** Coded data in both halves. */
  DATA(0x48, Half.Kind.FACCH1, Half.Kind.FACCH1),
  /** Two unused halves, as in a call's last frame. */
  EMPTY(0x4A, Half.Kind.OPAQUE, Half.Kind.OPAQUE);

  private final int value;
  private final Half.Kind first;
  private final Half.Kind second;

  Rich(int value, Half.Kind first, Half.Kind second) {
    this.value = value;
    this.first = first;
    this.second = second;
  }

  /** Reads 16 descrambled bits by the symbols' signs. Empty if they are no RICH. */
  public static Optional<Rich> decode(Bits dibits) {
    int signs = Framing.fromOuterSymbols(dibits);
    return Stream.of(values()).filter(rich -> rich.withParity() == signs).findFirst();
  }

  /** Its seven bits, without parity. */
  public int value() {
    return value;
  }

  /** What half 0 or 1 holds. */
  public Half.Kind half(int index) {
    return index == 0 ? first : second;
  }

  /** The 16 bits before scrambling. */
  public Bits encode() {
    return Framing.toOuterSymbols(withParity(), 8);
  }

  /** Unlike a LICH's, the parity covers all seven bits. */
  private int withParity() {
    return value << 1 | (Integer.bitCount(value) & 1);
  }
}
