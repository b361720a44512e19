package org.pmrstack.chip.sicomm.driver;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.DriverOptions;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;

/** An SCT3288 wired straight to SPI: mode 0, words of 16 bits, read while HOBIB is high. */
final class SpiPacketLink implements ByteLink {
  private static final Pattern NAME = Pattern.compile("spi:(\\d{1,3})\\.(\\d{1,3})");
  private static final int MAX_HELD_BYTES = 4096;

  private final Board board;
  private final Board.Spi spi;
  private final Board.Input hobib;
  private final LinkClock clock;
  private final Deque<Byte> held = new ArrayDeque<>();

  private SpiPacketLink(Board board, Board.Spi spi, Board.Input hobib, LinkClock clock) {
    this.board = board;
    this.spi = spi;
    this.hobib = hobib;
    this.clock = clock;
  }

  static ByteLink open(String name, ChipSettings settings) throws IOException {
    DriverOptions given = new DriverOptions(settings.options());

    Matcher device = NAME.matcher(name);
    checkArgument(device.matches(), "name the SPI device as spi:BUS.SELECT, not %s", name);
    int line =
        given
            .number("hobib")
            .orElseThrow(() -> new IllegalArgumentException("SPI needs the option hobib, a GPIO"));
    int clockHz = given.number("spi-hz").orElse(1_000_000);
    Board board = settings.openBoard();
    try {
      int bus = Integer.parseInt(device.group(1));
      Board.Spi spi = board.spi(bus, Integer.parseInt(device.group(2)), 0, clockHz);
      return new SpiPacketLink(board, spi, board.input(line), settings.clock());
    } catch (IOException e) {
      board.close();
      throw e;
    }
  }

  /** The bus carries both ways at once, so what the chip has to say is fetched first. */
  @Override
  public void write(byte[] bytes) throws IOException {
    fetch();
    spi.transfer(bytes);
  }

  @Override
  public int read(byte[] into, Duration timeout) throws IOException {
    long start = clock.nanos();
    for (fetch(); held.isEmpty() && clock.nanos() - start < timeout.toNanos(); fetch()) {
      clock.sleep(Duration.ofMillis(1));
    }
    int count = Math.min(into.length, held.size());
    for (int i = 0; i < count; i++) {
      into[i] = held.remove();
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    board.close();
  }

  private void fetch() throws IOException {
    while (held.size() < MAX_HELD_BYTES && hobib.isHigh()) {
      for (byte received : spi.transfer(new byte[2])) {
        held.add(received);
      }
    }
  }
}
