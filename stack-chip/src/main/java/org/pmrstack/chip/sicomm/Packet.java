package org.pmrstack.chip.sicomm;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.wire.PacketHeader;
import org.pmrstack.phy.Bits;

/**
 * One packet of the Sicomm interface (section 1.1 of either data sheet).
 *
 * @param type the TYPE byte
 * @param body its fields, without the parity field
 * @param parity whether it ends in a parity field
 */
public record Packet(int type, Bits body, boolean parity) {
  /** The packet types, in the low four bits of TYPE. */
  public static final int CONTROL = 0;

  public static final int DPMR = 3;
  public static final int PROGRAM = 4;
  public static final int DMR = 5;

  /** The flags of TYPE. */
  public static final int FAR_END = 0x10;

  public static final int READ = 0x20;
  public static final int CODEC = 0x40;
  public static final int EXTERNAL_VOCODER = 0x80;

  /** The greatest LENGTH taken; the longest documented field, SPEECH_SAMPLES, has 323 bytes. */
  public static final int MAX_LENGTH = 512;

  private static final byte PARITY_MARK = 0x2f;

  /** Checks the ranges. */
  public Packet {
    checkArgument(type >= 0 && type <= 0xff, "TYPE is one byte, not %s", type);
    checkArgument(body.length() > 0 && body.length() % 8 == 0, "a body is one or more whole bytes");
    checkArgument(body.length() / 8 + (parity ? 2 : 0) <= MAX_LENGTH, "the body is too long");
  }

  /** A packet of these fields, without parity. */
  public static Packet of(int type, Field... fields) {
    Bits.Builder body = Bits.builder(Long.SIZE);
    for (Field field : fields) {
      body.append(field.id().code(), 8).append(field.data());
    }
    return new Packet(type, body.build(), false);
  }

  /**
   * Reads exactly one packet, with or without its pad byte.
   *
   * @param parity whether the last two bytes that LENGTH counts must be a correct parity field
   */
  public static Packet parse(byte[] bytes, boolean parity) throws MalformedPacketException {
    if (bytes.length < PacketHeader.BYTES || !PacketHeader.startsAt(bytes, 0)) {
      throw new MalformedPacketException(AckCode.LENGTH_MISMATCH, "no whole header: 84 A9 61 ...");
    }
    int length = PacketHeader.lengthAt(bytes, 0);
    if (length == 0 || length > MAX_LENGTH) {
      throw new MalformedPacketException(
          AckCode.FIELD_TOO_LONG, "LENGTH is " + length + ", not 1 to " + MAX_LENGTH);
    }
    int end = PacketHeader.BYTES + length;
    boolean padded = length % 2 == 1 && bytes.length == end + 1 && bytes[end] == 0;
    if (bytes.length != end && !padded) {
      throw new MalformedPacketException(
          AckCode.LENGTH_MISMATCH,
          "LENGTH says "
              + length
              + ", but "
              + (bytes.length - PacketHeader.BYTES)
              + " bytes follow");
    }
    if (parity && (!hasParityMark(bytes) || xor(bytes, end) != 0)) {
      throw new MalformedPacketException(AckCode.PARITY_ERROR, "the parity check fails");
    }
    byte[] body = Arrays.copyOfRange(bytes, PacketHeader.BYTES, parity ? end - 2 : end);
    return new Packet(bytes[5] & 0xff, Bits.fromBytes(body), parity);
  }

  public Packet withParity(boolean enabled) {
    return new Packet(type, body, enabled);
  }

  /** The packet type. The data sheets' examples print 8 for DMR, which reads as {@link #DMR}. */
  public int packetType() {
    return (type & 0xf) == 8 ? DMR : type & 0xf;
  }

  /** Whether it is a read request, or the chip's report. */
  public boolean isRead() {
    return (type & READ) != 0;
  }

  /** The bytes on the link, padded to an even number. */
  public byte[] toBytes() {
    int length = body.length() / 8 + (parity ? 2 : 0);
    int end = PacketHeader.BYTES + length;
    Bits header =
        Bits.builder(48).append(PacketHeader.START, 24).append(length, 16).append(type, 8).build();
    byte[] bytes = Arrays.copyOf(Bits.concat(header, body).toBytes(), end + length % 2);
    if (parity) {
      bytes[end - 2] = PARITY_MARK;
      bytes[end - 1] = (byte) xor(bytes, end - 1);
    }
    return bytes;
  }

  /** Its fields. A program packet has none, nor has what the host passes through to a codec. */
  public List<Field> fields(Firmware firmware, Side sender) throws MalformedPacketException {
    boolean passedThrough = (type & (CODEC | EXTERNAL_VOCODER)) != 0 && !isAckMessage(sender);
    List<Field> fields = new ArrayList<>();
    for (int at = 0; at < body.length() && !passedThrough && packetType() != PROGRAM; ) {
      Field field = fieldAt(at, firmware, sender);
      fields.add(field);
      at += 8 + field.data().length();
    }
    return List.copyOf(fields);
  }

  @Override
  public String toString() {
    return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(toBytes());
  }

  private boolean isAckMessage(Side sender) {
    return sender == Side.CHIP
        && body.length() == 16
        && body.getInt(0, 8) == FieldId.ACK_MESSAGE.code();
  }

  private Field fieldAt(int at, Firmware firmware, Side sender) throws MalformedPacketException {
    int code = body.getInt(at, 8);
    FieldTable.Entry entry = FieldTable.find(firmware, code).orElse(null);
    if (entry == null) {
      throw new MalformedPacketException(
          AckCode.UNKNOWN_COMMAND,
          String.format(Locale.ROOT, "the %s has no field %02X", firmware.chip(), code));
    }
    Bits rest = body.slice(at + 8, body.length());
    return entry
        .read(firmware, sender, isRead(), rest)
        .orElseThrow(
            () ->
                new MalformedPacketException(
                    AckCode.LENGTH_MISMATCH,
                    String.format(
                        Locale.ROOT,
                        "%s from the %s cannot have %d data bytes",
                        entry.id(),
                        sender.id(),
                        rest.length() / 8)));
  }

  /** The mark is also SYNC_MISS_CNT's identifier, so only its place tells them apart. */
  static boolean hasParityMark(byte[] packet) {
    int length = packet.length < PacketHeader.BYTES ? 0 : PacketHeader.lengthAt(packet, 0);
    int end = PacketHeader.BYTES + length;
    return length > 2 && end <= packet.length && packet[end - 2] == PARITY_MARK;
  }

  private static int xor(byte[] bytes, int end) {
    int sum = 0;
    for (int i = 3; i < end; i++) {
      sum ^= bytes[i] & 0xff;
    }
    return sum;
  }
}
