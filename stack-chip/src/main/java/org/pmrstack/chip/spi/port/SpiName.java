package org.pmrstack.chip.spi.port;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.link.Board;

/** A chip select as the user names it. */
public record SpiName(int bus, int chipSelect) {
  private static final Pattern FORM = Pattern.compile("spi:(\\d{1,3})\\.(\\d{1,3})");

  /** Reads {@code spi:BUS.SELECT}. */
  public static SpiName parse(String what, Optional<String> name) {
    Matcher parts = FORM.matcher(name.orElse(""));
    checkArgument(
        parts.matches(), "name %s as spi:BUS.SELECT, not %s", what, name.orElse("nothing"));
    return new SpiName(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  public Board.Spi open(Board board, int mode, int clockHz) throws IOException {
    return board.spi(bus, chipSelect, mode, clockHz);
  }
}
