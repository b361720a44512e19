package org.pmrstack.l2.nxdn;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * The slow associated control channel of one frame (TS 1-A clause 6.3).
 *
 * @param structure 3, 2, 1 and 0 for the quarters of a superframe; 0 outside one
 * @param ran the radio access number, or in T102 the user code
 * @param data 18 bits
 */
public record Sacch(int structure, int ran, Bits data) {
  /** The bits of a message that one frame carries. */
  public static final int DATA_BITS = 18;

  /** Checks the ranges and pads the data. */
  public Sacch {
    Framing.sr(structure, ran);
    data = Framing.pad(data, DATA_BITS);
  }

  /** The SACCH of a frame outside any superframe. */
  public static Sacch single(int ran, Pdu message) {
    return new Sacch(0, ran, message.toBits());
  }

  /** The four quarters, in the order sent, that carry a message of up to nine octets. */
  public static List<Sacch> superframe(int ran, Pdu message) {
    Bits bits = Framing.pad(message.toBits(), 4 * DATA_BITS);
    return IntStream.range(0, 4)
        .mapToObj(i -> new Sacch(3 - i, ran, bits.slice(i * DATA_BITS, (i + 1) * DATA_BITS)))
        .toList();
  }

  /** The 72-bit message of four quarters; empty unless they are in order and have one RAN. */
  public static Optional<Bits> join(List<Sacch> quarters) {
    boolean whole =
        quarters.size() == 4
            && IntStream.range(0, 4)
                .allMatch(
                    i ->
                        quarters.get(i).structure == 3 - i
                            && quarters.get(i).ran == quarters.get(0).ran);
    return whole
        ? Optional.of(Bits.concat(Lists.transform(quarters, Sacch::data)))
        : Optional.empty();
  }

  /** Reads the 26 information bits. */
  public static Sacch decode(Bits bits) {
    return new Sacch(bits.getInt(0, 2), bits.getInt(2, 6), bits.slice(8, 8 + DATA_BITS));
  }

  /** The 26 information bits. */
  public Bits toBits() {
    return Bits.concat(Framing.sr(structure, ran), data);
  }
}
