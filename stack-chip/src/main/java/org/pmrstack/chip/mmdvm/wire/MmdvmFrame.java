package org.pmrstack.chip.mmdvm.wire;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/**
 * One frame: the start byte, the total length, the type and the payload. There is no checksum and
 * no escaping.
 *
 * @param isLong whether the length is written as a zero and then the total less 255. DMR and NXDN
 *     never need that
 */
public record MmdvmFrame(int type, Bits payload, boolean isLong) {
  static final int START = 0xE0;
  static final int HEADER_BYTES = 3;
  static final int MAX_SHORT_BYTES = 255;
  static final int MAX_BYTES = 2 * MAX_SHORT_BYTES;

  /** Checks the sizes. */
  public MmdvmFrame {
    checkArgument(type >> 8 == 0, "a type is one byte, not %s", type);
    int length = payload.length() / 8 + HEADER_BYTES + (isLong ? 1 - MAX_SHORT_BYTES : 0);
    checkArgument(
        payload.length() % 8 == 0 && length >> 8 == 0,
        "a frame cannot hold %s bits",
        payload.length());
  }

  /** A frame in the shortest form that holds it. */
  public MmdvmFrame(int type, Bits payload) {
    this(type, payload, payload.length() / 8 + HEADER_BYTES > MAX_SHORT_BYTES);
  }

  /** A frame whose payload is these bytes. */
  public static MmdvmFrame of(MmdvmType type, int... payload) {
    Bits.Builder bytes = Bits.builder(8 * payload.length);
    for (int value : payload) {
      bytes.append(value, 8);
    }
    return new MmdvmFrame(type.code(), bytes.build());
  }

  public boolean is(MmdvmType wanted) {
    return type == wanted.code();
  }

  public int payloadBytes() {
    return payload.length() / 8;
  }

  /** A byte of the payload, by its offset from the start byte as the protocol's tables count. */
  public int at(int offset) {
    return payload.getInt(8 * (offset - HEADER_BYTES), 8);
  }

  /** The payload from such an offset on. */
  Bits from(int offset) {
    return payload.slice(Math.min(8 * (offset - HEADER_BYTES), payload.length()), payload.length());
  }

  public byte[] toBytes() {
    int total = HEADER_BYTES + payloadBytes();
    Bits length = isLong ? Bits.of(total + 1 - MAX_SHORT_BYTES, 16) : Bits.of(total, 8);
    return Bits.concat(Bits.of(START, 8), length, Bits.of(type, 8), payload).toBytes();
  }
}
