package org.pmrstack.l2;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/**
 * One burst or frame of any system, typed and not yet coded: a DMR {@code Burst}, {@code
 * OutboundBurst} or {@code ReverseBurst}, a {@code DpmrFrame}, an {@code NxdnFrame} or its {@code
 * Preamble}, or a {@code DcrFrame}. Later releases may add kinds.
 */
public interface AirFrame {
  /** The bits in the order sent, two to a symbol. */
  Bits encode();

  /** How many symbols it lasts. */
  default int symbols() {
    return encode().length() / 2;
  }

  /** Bits that go on air as they are, such as those of a frame whose check failed. */
  record Verbatim(Bits bits) implements AirFrame {
    /** Checks the length. */
    public Verbatim {
      checkArgument(bits.length() % 2 == 0, "not whole dibits: %s bits", bits.length());
    }

    @Override
    public Bits encode() {
      return bits;
    }
  }
}
