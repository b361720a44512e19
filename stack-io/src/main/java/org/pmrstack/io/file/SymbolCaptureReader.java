package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Reads the binary symbol captures of other decoders. */
final class SymbolCaptureReader extends FileInput implements SymbolReader {
  static final String DSD_NEO_MARK = "DSDNSYM2";

  private static final int DSD_NEO_HEADER = 16;
  private static final int DSD_NEO_RECORD = 10;
  private static final int BLOCK_RECORDS = 1024;

  /** What dsd-neo's surest bit is taken to be worth; its own ratios have no stated unit. */
  private static final float SURE_LLR = 8;

  private enum Layout {
    /** sdrtrunk: four dibits in each octet. */
    PACKED,
    /** DSD-FME: one dibit in each octet. */
    OCTETS,
    /** dsd-neo: a dibit, its reliability, a ratio for each bit and the symbol's level. */
    SOFT
  }

  private final Layout layout;

  private SymbolCaptureReader(ByteSource source, Layout layout) {
    super(source);
    this.layout = layout;
  }

  static SymbolReader sdrtrunk(ByteSource source) {
    return new SymbolCaptureReader(source, Layout.PACKED);
  }

  static SymbolReader dsd(ByteSource source) throws IOException {
    String head = source.peekText(DSD_NEO_HEADER);
    if (!head.startsWith(DSD_NEO_MARK)) {
      return new SymbolCaptureReader(source, Layout.OCTETS);
    }
    if (!head.startsWith("\2\12", DSD_NEO_MARK.length())) {
      throw new InputException(
          "it is a dsd-neo capture, but not of version 2 with 10-byte records");
    }
    source.skip(DSD_NEO_HEADER);
    return new SymbolCaptureReader(source, Layout.SOFT);
  }

  @Override
  public Optional<SoftBits> read() throws IOException {
    int size = layout == Layout.SOFT ? DSD_NEO_RECORD : 1;
    ByteBuffer bytes = source.atLeast(size);
    int records = Math.min(BLOCK_RECORDS, bytes.limit() / size);
    if (records == 0) {
      return Optional.empty();
    }
    SoftBits symbols = layout == Layout.SOFT ? soft(bytes, records) : hard(bytes, records);
    source.skip((long) records * size);
    return Optional.of(symbols);
  }

  private SoftBits hard(ByteBuffer bytes, int records) throws InputException {
    int width = layout == Layout.PACKED ? 8 : 2;
    Bits.Builder bits = Bits.builder(records * width);
    for (int i = 0; i < records; i++) {
      int octet = bytes.get(i) & 0xFF;
      if (octet >> width != 0) {
        throw new InputException(
            "byte " + (source.position() + i) + " is " + octet + ", not a DSD symbol from 0 to 3",
            Setting.FORMAT);
      }
      bits.append(octet, width);
    }
    return SoftBits.of(bits.build());
  }

  private static SoftBits soft(ByteBuffer bytes, int records) {
    float[] llrs = new float[2 * records];
    for (int i = 0; i < llrs.length; i++) {
      int at = i / 2 * DSD_NEO_RECORD;
      int forOne = bytes.getShort(at + 2 + 2 * (i % 2));
      if (forOne == 0) {
        int reliability = Math.max(1, bytes.get(at + 1) & 0xFF);
        forOne = (bytes.get(at) >> (1 - i % 2) & 1) == 1 ? reliability : -reliability;
      }
      llrs[i] = -SURE_LLR * Math.max(-255, Math.min(255, forOne)) / 255;
    }
    return SoftBits.of(llrs);
  }
}
