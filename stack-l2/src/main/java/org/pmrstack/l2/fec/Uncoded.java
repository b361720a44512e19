package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Data sent as it is, perhaps with zeros among it. Decoding is always {@code ok}. */
public final class Uncoded implements Code {
  /** 96 data bits, four zeros and 96 more (ETSI TS 102 361-1 clause B.2.5). */
  public static final Uncoded RATE_1 = new Uncoded(192, 4);

  private final int dataBits;
  private final int padBits;

  private Uncoded(int dataBits, int padBits) {
    this.dataBits = dataBits;
    this.padBits = padBits;
  }

  /** So many bits and nothing else: the baseline for coding gain. */
  public static Uncoded of(int bits) {
    checkArgument(bits > 0, "a block cannot have %s bits", bits);
    return new Uncoded(bits, 0);
  }

  @Override
  public int dataBits() {
    return dataBits;
  }

  @Override
  public int codedBits() {
    return dataBits + padBits;
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, dataBits, data.length());
    int half = dataBits / 2;
    return Bits.concat(data.slice(0, half).padTo(half + padBits), data.slice(half, dataBits));
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    int half = dataBits / 2;
    Bits data = Bits.concat(received.slice(0, half), received.slice(half + padBits, codedBits()));
    return new Decoded(data, received.xor(encode(data)), true);
  }

  @Override
  public Decoded decode(SoftBits received) {
    return decode(received.hard());
  }

  @Override
  public String toString() {
    return padBits == 0 ? "uncoded-" + dataBits : "rate-1";
  }
}
