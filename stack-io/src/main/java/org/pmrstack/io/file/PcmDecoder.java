package org.pmrstack.io.file;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.pmrstack.io.Format;
import org.pmrstack.io.ReadOptions.Stereo;
import org.pmrstack.phy.SampleKind;

/** Turns frames, each one value for every channel, into samples whose full scale is 1. */
final class PcmDecoder {
  private static final int BLOCK_VALUES = 1 << 14;

  private final SampleType type;
  private final ByteOrder order;
  private final int channels;
  private final Stereo use;
  private final float[] octetValues = new float[256];
  private final short[] shorts = new short[BLOCK_VALUES];
  private final float[] interleaved = new float[BLOCK_VALUES];

  /** One channel counts as the left. IQ takes exactly two. */
  PcmDecoder(SampleType type, ByteOrder order, int channels, Stereo use) {
    this.type = type;
    this.order = order;
    this.channels = channels;
    this.use = use;
    for (int octet = 0; octet < octetValues.length; octet++) {
      octetValues[octet] = octetValue(octet);
    }
  }

  /** The decoder of a raw format. Its audio has one channel, unless one of two is picked. */
  static PcmDecoder of(Format raw, Optional<Stereo> stereo) {
    SampleType type = SampleType.of(raw);
    boolean mono = raw == Format.S16 && stereo.isEmpty();
    Stereo use = mono ? Stereo.LEFT : stereo.orElse(Stereo.IQ);
    return new PcmDecoder(type, ByteOrder.LITTLE_ENDIAN, mono ? 1 : 2, use);
  }

  SampleKind kind() {
    return use == Stereo.IQ ? SampleKind.IQ : SampleKind.AUDIO;
  }

  /** The channels as SigMF counts them, to which IQ is one. */
  int channels() {
    return channels / kind().valuesPerSample();
  }

  /** The type's name in SigMF, if it has one. */
  Optional<String> datatype() {
    String start = use == Stereo.IQ ? "c" : "r";
    return switch (type) {
      case I24, A_LAW, MU_LAW -> Optional.empty();
      case U8, U8_WAV -> Optional.of(start + "u8");
      case I8 -> Optional.of(start + "i8");
      default ->
          Optional.of(
              start
                  + Ascii.toLowerCase(type.name())
                  + (order == ByteOrder.BIG_ENDIAN ? "_be" : "_le"));
    };
  }

  int frameBytes() {
    return channels * type.bytes();
  }

  /**
   * Takes as many whole frames from a heap buffer as suit, and moves its position past them.
   *
   * @return the number of floats made
   */
  int decode(ByteBuffer bytes, float[] values) {
    int perSample = kind().valuesPerSample();
    checkArgument(values.length >= perSample, "the array cannot hold one sample");
    int room = Math.min(values.length / perSample, BLOCK_VALUES / channels);
    int frames = Math.min(room, bytes.remaining() / frameBytes());
    ByteBuffer block = bytes.slice().order(order);
    bytes.position(bytes.position() + frames * frameBytes());
    if (channels == perSample) {
      convert(block, values, frames * channels);
    } else {
      convert(block, interleaved, frames * channels);
      int first = use == Stereo.RIGHT ? 1 : 0;
      for (int i = 0; i < frames; i++) {
        values[i] = interleaved[first + i * channels];
      }
    }
    return frames * perSample;
  }

  private void convert(ByteBuffer bytes, float[] values, int count) {
    switch (type) {
      case F32 -> bytes.asFloatBuffer().get(values, 0, count);
      case I16, U16 -> convertShorts(bytes, values, count);
      case U8, U8_WAV, I8, A_LAW, MU_LAW -> convertOctets(bytes, values, count);
      case I24, I32, U32, F64 -> {
        for (int i = 0; i < count; i++) {
          values[i] = wideValue(bytes, i * type.bytes());
        }
      }
    }
  }

  private void convertShorts(ByteBuffer bytes, float[] values, int count) {
    bytes.asShortBuffer().get(shorts, 0, count);
    int offsetBinary = type == SampleType.U16 ? Short.MIN_VALUE : 0;
    for (int i = 0; i < count; i++) {
      values[i] = (shorts[i] ^ offsetBinary) * 0x1p-15f;
    }
  }

  private void convertOctets(ByteBuffer bytes, float[] values, int count) {
    byte[] octets = bytes.array();
    int from = bytes.arrayOffset();
    for (int i = 0; i < count; i++) {
      values[i] = octetValues[octets[from + i] & 0xFF];
    }
  }

  private float wideValue(ByteBuffer bytes, int at) {
    return switch (type) {
      case F64 -> (float) bytes.getDouble(at);
      case I32 -> bytes.getInt(at) * 0x1p-31f;
      case U32 -> (bytes.getInt(at) ^ Integer.MIN_VALUE) * 0x1p-31f;
      default ->
          order == ByteOrder.LITTLE_ENDIAN
              ? (bytes.getShort(at + 1) << 8 | bytes.get(at) & 0xFF) * 0x1p-23f
              : (bytes.getShort(at) << 8 | bytes.get(at + 2) & 0xFF) * 0x1p-23f;
    };
  }

  private float octetValue(int octet) {
    return switch (type) {
      case U8 -> (octet - 127.5f) / 128;
      case U8_WAV -> (octet - 128) / 128f;
      case A_LAW -> expandALaw(octet ^ 0x55) / 4096f;
      case MU_LAW -> expandMuLaw(~octet) / 8192f;
      default -> (byte) octet / 128f;
    };
  }

  private static int expandALaw(int code) {
    int segment = code >> 4 & 7;
    int step = 2 * (code & 15) + 1;
    int size = segment == 0 ? step : (step + 32) << (segment - 1);
    return (code & 0x80) != 0 ? size : -size;
  }

  private static int expandMuLaw(int code) {
    int size = ((2 * (code & 15) + 33) << (code >> 4 & 7)) - 33;
    return (code & 0x80) != 0 ? -size : size;
  }
}
