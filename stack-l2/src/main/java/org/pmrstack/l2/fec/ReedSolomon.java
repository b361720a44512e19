package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A Reed-Solomon code over GF(256) with three parity octets (ETSI TS 102 361-1 clause B.3.6).
 *
 * <p>Hard decoding corrects one octet and detects two. Soft decoding always reaches a codeword, so
 * judge it by {@link Decoded#evidenceBits}.
 */
public final class ReedSolomon implements Code {
  /** Nine octets in twelve, with no mask. */
  public static final ReedSolomon RS_12_9 = new ReedSolomon();

  private static final int FIELD_POLYNOMIAL = 0x11D;
  private static final int OCTETS = 12;
  private static final int PARITY_BITS = 24;
  private static final int CODED_BITS = 8 * OCTETS;
  private static final int DATA_BITS = CODED_BITS - PARITY_BITS;

  /** Each octet times the generator (x + a)(x + a^2)(x + a^3), without its top term. */
  private final int[] multiples = new int[256];

  private final OrderedStatistics softDecoder;

  private ReedSolomon() {
    int generator = 1;
    for (int root = 2; root <= 8; root *= 2) {
      generator = generator << 8 ^ scale(generator, root);
    }
    for (int octet = 0; octet < multiples.length; octet++) {
      multiples[octet] = scale(generator, octet) & 0xFFFFFF;
    }
    long[] columns = new long[CODED_BITS];
    for (int bit = 0; bit < CODED_BITS; bit++) {
      columns[bit] = remainder(Bits.zeros(CODED_BITS).flip(bit));
    }
    softDecoder = new OrderedStatistics(columns);
  }

  @Override
  public int dataBits() {
    return DATA_BITS;
  }

  @Override
  public int codedBits() {
    return CODED_BITS;
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, DATA_BITS, data.length());
    return Bits.concat(data, Bits.of(remainder(data.padTo(CODED_BITS)), PARITY_BITS));
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, CODED_BITS, received.length());
    // Meggitt's error trapping: divide by x until only the wrong octet is left.
    int syndrome = remainder(received);
    for (int after = 0; after < OCTETS; after++) {
      if (syndrome >>> 8 == 0) {
        Bits errors = Bits.concat(Bits.zeros(8 * (OCTETS - 1 - after)), Bits.of(syndrome, 8));
        return result(received, errors.padTo(CODED_BITS), true);
      }
      syndrome = divideByX(syndrome);
    }
    return result(received, Bits.zeros(CODED_BITS), false);
  }

  @Override
  public Decoded decode(SoftBits received) {
    Blocks.requireLength(this, CODED_BITS, received.length());
    Bits hard = received.hard();
    int syndrome = remainder(hard);
    Decoded searched = result(hard, softDecoder.errors(syndrome, received), true);
    // The search goes by bits, and can miss many wrong bits in one octet.
    return syndrome == 0 ? searched : Ratios.likelier(decode(hard), searched, received);
  }

  @Override
  public String toString() {
    return "rs-12-9";
  }

  private static Decoded result(Bits received, Bits errors, boolean ok) {
    return new Decoded(received.xor(errors).slice(0, DATA_BITS), errors, ok);
  }

  private int remainder(Bits word) {
    int remainder = 0;
    for (int from = 0; from < CODED_BITS; from += 8) {
      remainder = (remainder << 8 & 0xFFFFFF | word.getInt(from, 8)) ^ multiples[remainder >>> 16];
    }
    return remainder;
  }

  /** Adds the multiple of the generator that clears the lowest octet, and drops that octet. */
  private int divideByX(int remainder) {
    // The generator ends in a^6, so that multiple is the octet over a^6.
    int factor = remainder & 0xFF;
    for (int i = 0; i < 6; i++) {
      factor = (factor ^ (factor & 1) * FIELD_POLYNOMIAL) >>> 1;
    }
    return factor << 16 | (remainder ^ multiples[factor]) >>> 8;
  }

  /** Multiplies each of the four octets of a polynomial by one element of the field. */
  private static int scale(int polynomial, int factor) {
    int product = 0;
    for (int term = polynomial, rest = factor; rest != 0; rest >>>= 1) {
      product ^= term * (rest & 1);
      term = (term & 0x7F7F7F7F) << 1 ^ (term >>> 7 & 0x01010101) * (FIELD_POLYNOMIAL & 0xFF);
    }
    return product;
  }
}
