package org.pmrstack.io.dmrd;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import org.pmrstack.io.BurstReader;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.phy.Bits;

/**
 * One DMR burst as the Homebrew protocol carries it between a repeater and its network.
 *
 * @param sequence counts the packets of a stream, modulo 256
 * @param flags the slot, the kind of call and the kind of burst
 * @param stream drawn anew for each voice header, data header and control block
 */
public record DmrdPacket(
    int sequence, int source, int target, int repeater, int flags, int stream, Bits burst) {
  public static final String MARK = "DMRD";
  public static final int BURST_BYTES = 33;

  /** Most senders add two bytes, for the bit errors and the signal's strength. */
  public static final int MIN_BYTES = 20 + BURST_BYTES;

  static final int SLOT_2 = 0x80;
  static final int INDIVIDUAL = 0x40;

  /** The low four bits are then the data type. Otherwise they count voice bursts from A. */
  static final int DATA = 0x20;

  static final int VOICE_SYNC = 0x10;

  /** Whether a whole packet starts here. */
  public static boolean isAt(ByteBuffer bytes, int at) {
    boolean matches = at + MIN_BYTES <= bytes.limit();
    for (int i = 0; matches && i < MARK.length(); i++) {
      matches = bytes.get(at + i) == MARK.charAt(i);
    }
    return matches;
  }

  /** Reads the packet that {@link #isAt} has found. */
  public static DmrdPacket decode(ByteBuffer bytes, int at) {
    byte[] octets = new byte[MIN_BYTES];
    bytes.get(at, octets);
    Bits bits = Bits.fromBytes(octets);
    return new DmrdPacket(
        bits.getInt(32, 8),
        bits.getInt(40, 24),
        bits.getInt(64, 24),
        (int) bits.getLong(88, 32),
        bits.getInt(120, 8),
        (int) bits.getLong(128, 32),
        bits.slice(160, bits.length()));
  }

  /** All 55 bytes, with no errors and no strength stated. */
  byte[] encode() {
    return Bits.concat(
            Bits.fromBytes(MARK.getBytes(StandardCharsets.US_ASCII)),
            Bits.of(sequence, 8),
            Bits.of(source, 24),
            Bits.of(target, 24),
            Bits.of(repeater, 32),
            Bits.of(flags, 8),
            Bits.of(stream, 32),
            burst,
            Bits.zeros(16))
        .toBytes();
  }

  /** The burst and its slot, without the rest. */
  public BurstReader.Burst bare() {
    return new BurstReader.Burst(burst, OptionalInt.of(slot()));
  }

  int slot() {
    return (flags & SLOT_2) == 0 ? 1 : 2;
  }

  boolean isVoice() {
    return (flags & DATA) == 0;
  }

  boolean is(DataType type) {
    return !isVoice() && (flags & 0xF) == type.code();
  }
}
