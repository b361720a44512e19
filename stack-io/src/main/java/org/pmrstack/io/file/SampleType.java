package org.pmrstack.io.file;

import java.nio.ByteBuffer;
import org.pmrstack.io.Format;

/** How one value is stored. The byte order is that of the buffer. */
enum SampleType {
  /** Around 127.5, as an RTL-SDR gives it. */
  U8(1),
  /** Around 128, as in WAV. */
  U8_WAV(1),
  I8(1),
  U16(2),
  I16(2),
  I24(3),
  U32(4),
  I32(4),
  F32(4),
  F64(8),
  /** ITU-T G.711. */
  A_LAW(1),
  /** ITU-T G.711. */
  MU_LAW(1);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The type in a raw format. */
  static SampleType of(Format raw) {
    return switch (raw) {
      case S16, CS16 -> I16;
      case CU8 -> U8;
      case CS8 -> I8;
      case CF32 -> F32;
      default -> throw new IllegalArgumentException(raw.id() + " is not a raw sample format");
    };
  }

  int bytes() {
    return bytes;
  }

  /** Stores a value, clipped to full scale unless it stays a float. */
  void put(float value, ByteBuffer into) {
    switch (this) {
      case U8 -> into.put((byte) quantise(value * 128 + 127.5f, 0, 255));
      case I8 -> into.put((byte) quantise(value * 128, Byte.MIN_VALUE, Byte.MAX_VALUE));
      case I16 -> into.putShort((short) quantise(value * 32768, Short.MIN_VALUE, Short.MAX_VALUE));
      case F32 -> into.putFloat(value);
      default -> throw new IllegalStateException(this + " is only read");
    }
  }

  private static int quantise(float value, int least, int most) {
    return Math.max(least, Math.min(most, Math.round(value)));
  }
}
