package org.pmrstack.io.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Reads the digits 0 to 3, and a dot for a symbol time with no carrier. */
final class DibitTextReader extends FileInput implements SymbolReader {
  private static final float[] RATIOS = SoftBits.of(Bits.fromDibits("0123")).toArray();

  private final TextSource text;
  private final Consumer<String> warnings;
  private final float[] llrs = new float[1024];
  private int highestDigit;

  DibitTextReader(ByteSource source, Consumer<String> warnings) throws IOException {
    super(source);
    this.text = new TextSource(source);
    this.warnings = warnings;
  }

  @Override
  public Optional<SoftBits> read() throws IOException {
    int count = 0;
    for (int character; (character = text.read()) >= 0; ) {
      if (character >= '0' && character <= '3') {
        highestDigit = Math.max(highestDigit, character - '0');
        System.arraycopy(RATIOS, 2 * (character - '0'), llrs, count, 2);
        count += 2;
      } else if (character == '.') {
        llrs[count++] = 0;
        llrs[count++] = 0;
      } else if (character != ' ' && character != '\n') {
        throw text.fault(TextSource.describe(character) + " is not a dibit, 0 to 3");
      }
      if (count == llrs.length || count > 0 && text.isDrained()) {
        break;
      }
    }
    if (count == 0 && highestDigit == 1) {
      warnings.accept("it has only the digits 0 and 1; a dibit is two bits in one digit, 0 to 3");
    }
    return count == 0 ? Optional.empty() : Optional.of(SoftBits.of(Arrays.copyOf(llrs, count)));
  }
}
