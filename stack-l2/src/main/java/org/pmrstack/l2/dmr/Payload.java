package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.phy.Bits;

/**
 * What a data burst carries, before FEC.
 *
 * @param bits with the masked CRC or Reed-Solomon parity as sent, which need not be right
 */
public record Payload(DataType type, Bits bits) {
  /** The idle message of TS 102 361-1 clause D.2. */
  public static final Payload IDLE =
      new Payload(DataType.IDLE, Bits.fromHex("FF83DF1732094ED1E7CD8A91"));

  /** Checks the length. */
  public Payload {
    checkArgument(
        bits.length() == type.payloadBits(),
        "%s has %s bits, not %s",
        type,
        type.payloadBits(),
        bits.length());
  }

  /** Adds the type's check, if it has one, to {@link DataType#infoBits} bits. */
  public static Payload of(DataType type, Bits info) {
    checkArgument(
        info.length() == type.infoBits(),
        "%s takes %s bits, not %s",
        type,
        type.infoBits(),
        info.length());
    int width = type.payloadBits() - info.length();
    return new Payload(
        type, width == 0 ? info : Bits.concat(info, Bits.of(check(type, info), width)));
  }

  /** Cuts bits into whole payloads. */
  public static List<Payload> split(DataType type, Bits bits) {
    int size = type.payloadBits();
    checkArgument(
        bits.length() % size == 0, "%s bits are not whole blocks of %s", bits.length(), size);
    return IntStream.range(0, bits.length() / size)
        .mapToObj(i -> new Payload(type, bits.slice(i * size, (i + 1) * size)))
        .toList();
  }

  /** The bits without the type's check. */
  public Bits info() {
    return type.hasCheck() ? bits.slice(0, type.infoBits()) : bits;
  }

  /** Whether the check is right as it stands; true if the type has none. */
  public boolean checkPasses() {
    return !type.hasCheck()
        || check(type, info()) == bits.getInt(type.infoBits(), 96 - type.infoBits());
  }

  private static int check(DataType type, Bits info) {
    return type.mask()
        ^ (info.length() == 72
            ? ReedSolomon.RS_12_9.encode(info).getInt(72, 24)
            : DmrCodes.CRC_CCITT.compute(info));
  }
}
