package org.pmrstack.chip.log;

import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;

/**
 * Writes what goes over a link as text that {@link LinkLog} reads: a line of seconds, sender and
 * hex for each write, read or SPI transfer. The text is the caller's to flush and close.
 */
public final class LinkRecorder {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final Appendable text;
  private final LinkClock clock;
  private final long epochNanos;

  /** Makes a recorder whose time starts now. */
  public LinkRecorder(Appendable text, LinkClock clock) {
    this.text = text;
    this.clock = clock;
    epochNanos = clock.nanos();
  }

  /** The host's end of a link, such as a driver opens or an emulator gives, but recorded. */
  public ByteLink tap(ByteLink link) {
    return new ByteLink() {
      @Override
      public void write(byte[] bytes) throws IOException {
        link.write(bytes);
        note(Side.HOST, bytes, bytes.length);
      }

      @Override
      public int read(byte[] into, Duration timeout) throws IOException {
        int count = link.read(into, timeout);
        note(Side.CHIP, into, count);
        return count;
      }

      @Override
      public void close() throws IOException {
        link.close();
      }
    };
  }

  /** The same for the transfers on a board's SPI buses. Its lines are not recorded. */
  public Board tap(Board board) {
    return new Board() {
      @Override
      public Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException {
        Spi spi = board.spi(bus, chipSelect, mode, clockHz);
        return bytes -> {
          byte[] back = spi.transfer(bytes);
          note(Side.HOST, bytes, bytes.length);
          note(Side.CHIP, back, back.length);
          return back;
        };
      }

      @Override
      public Input input(int gpio) throws IOException {
        return board.input(gpio);
      }

      @Override
      public Output output(int gpio, boolean initiallyHigh) throws IOException {
        return board.output(gpio, initiallyHigh);
      }

      @Override
      public void close() throws IOException {
        board.close();
      }
    };
  }

  private synchronized void note(Side sender, byte[] bytes, int count) throws IOException {
    if (count > 0) {
      double seconds = (clock.nanos() - epochNanos) / 1e9;
      text.append(
          String.format(
              Locale.ROOT, "%.4f %s %s\n", seconds, sender.id(), HEX.formatHex(bytes, 0, count)));
    }
  }
}
