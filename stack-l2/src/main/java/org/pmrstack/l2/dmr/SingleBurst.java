package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.internal.EncryptionLabel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The 11 bits that burst F of a superframe may carry for its own call (TS 102 361-1 clause B.2.2).
 * The standard leaves them to makers, whose last three bits choose between two messages: {@code
 * transmit_interrupt} says when another radio may break in, and {@code embedded_key} names the key
 * of an encrypted call.
 */
public record SingleBurst(int word) implements Pdu {
  private static final int BITS = 11;
  private static final int INTERRUPT = 3;
  private static final Set<Integer> ALGORITHMS = Set.of(1, 2, 4, 5);
  private static final Crc CRC_3 = Crc.width(3).polynomial(0xD);

  /** Checks that the word is one of the two messages. */
  public SingleBurst {
    checkArgument(isKnown(word), "%s is no known single-burst message", word);
  }

  /**
   * Says when the talker listens for an interruption.
   *
   * @param delay 0 for any time; 2, 4, 6 or 8 for burst E, D, C or B
   */
  public static SingleBurst transmitInterrupt(int delay) {
    checkArgument(delay >> 5 == 0, "the delay must be 0 to 31, not %s", delay);
    int low = delay << 3 | INTERRUPT;
    return new SingleBurst(CRC_3.compute(Bits.of(low, 8)) << 8 | low);
  }

  /** Decodes the 32 embedded bits of a centre; empty for the null message and for unknown ones. */
  public static Optional<Received<SingleBurst>> decode(SoftBits centre) {
    checkArgument(
        centre.length() == Centre.BITS, "the centre has 48 bits, not %s", centre.length());
    SoftBits fragment = centre.slice(8, 40);
    Decoded decoded = Bptc.SINGLE_BURST_EVEN.decode(fragment);
    int word = decoded.data().getInt(0, BITS);
    return decoded.ok() && isKnown(word)
        ? Optional.of(
            new Received<>(
                new SingleBurst(word), decoded.corrected(), true, decoded.evidenceBits(fragment)))
        : Optional.empty();
  }

  /** As the centre of burst F. */
  public Embedded toEmbedded(int colourCode) {
    return new Embedded(colourCode, false, Lcss.SINGLE, Bptc.SINGLE_BURST_EVEN.encode(toBits()));
  }

  @Override
  public String type() {
    return (word & 7) == INTERRUPT ? "transmit_interrupt" : "embedded_key";
  }

  @Override
  public Map<String, Object> fields() {
    return (word & 7) == INTERRUPT
        ? Map.of("delay", word >> 3 & 31)
        : EncryptionLabel.ofAlgorithm(word & 7, word >> 3);
  }

  @Override
  public Bits toBits() {
    return Bits.of(word, BITS);
  }

  private static boolean isKnown(int word) {
    return word >> BITS == 0
        && ((word & 7) == INTERRUPT
            ? CRC_3.compute(Bits.of(word & 0xFF, 8)) == word >> 8
            : ALGORITHMS.contains(word & 7));
  }
}
