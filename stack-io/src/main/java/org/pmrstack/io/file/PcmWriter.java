package org.pmrstack.io.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongFunction;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.phy.SampleKind;

/** Writes samples after a header that depends on nothing but their length. */
public final class PcmWriter implements SampleWriter {
  static final LongFunction<byte[]> NO_HEADER = dataBytes -> new byte[0];

  private static final long UNKNOWN_WAV_SIZE = 0xFFFF_FFFFL;

  private final OutputFile file;
  private final SampleType type;
  private final LongFunction<byte[]> header;
  private final ByteBuffer block = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
  private long dataBytes;

  PcmWriter(OutputFile file, SampleType type, LongFunction<byte[]> header) throws IOException {
    this.file = file;
    this.type = type;
    this.header = header;
    file.stream().write(header.apply(UNKNOWN_WAV_SIZE));
  }

  /** Refuses what a format cannot hold, before any file is touched. */
  public static void check(Format format, SampleKind kind, double sampleRateHz) {
    if (format == Format.WAV) {
      checkArgument(
          sampleRateHz > 0 && sampleRateHz == (int) sampleRateHz,
          "a WAV file's rate is a whole number of Hz, not %s",
          sampleRateHz);
    } else {
      checkArgument(
          format.rawKind().orElse(null) == kind,
          "%s cannot hold %s",
          format.id(),
          kind == SampleKind.IQ ? "IQ" : "discriminator audio");
    }
  }

  /** A writer of WAV or of a raw format. */
  public static SampleWriter of(OutputFile file, Format format, SampleKind kind, double rateHz)
      throws IOException {
    return format == Format.WAV
        ? new PcmWriter(file, SampleType.I16, bytes -> wavHeader(kind, (int) rateHz, bytes))
        : new PcmWriter(file, SampleType.of(format), NO_HEADER);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    try {
      for (int done = 0; done < count; block.clear()) {
        while (done < count && block.hasRemaining()) {
          type.put(values[offset + done++], block);
        }
        file.stream().write(block.array(), 0, block.position());
        dataBytes += block.position();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void commit() throws IOException {
    file.rewriteStart(header.apply(dataBytes));
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  long dataBytes() {
    return dataBytes;
  }

  private static byte[] wavHeader(SampleKind kind, int rateHz, long dataBytes) {
    int frameBytes = Short.BYTES * kind.valuesPerSample();
    return ByteBuffer.allocate(44)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(US_ASCII))
        .putInt((int) Math.min(UNKNOWN_WAV_SIZE, 36 + dataBytes))
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) kind.valuesPerSample())
        .putInt(rateHz)
        .putInt(rateHz * frameBytes)
        .putShort((short) frameBytes)
        .putShort((short) Short.SIZE)
        .put("data".getBytes(US_ASCII))
        .putInt((int) Math.min(UNKNOWN_WAV_SIZE, dataBytes))
        .array();
  }
}
