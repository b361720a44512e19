package org.pmrstack.chip.link;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/**
 * The SPI buses and GPIO lines of the computer to which a chip is wired. Closing it releases all
 * that it has opened.
 */
public interface Board extends Closeable {
  /** One chip select of an SPI bus, most significant bit first. */
  @FunctionalInterface
  interface Spi {
    /** Clocks these bytes out under one chip select, and returns as many that came back. */
    byte[] transfer(byte[] bytes) throws IOException;
  }

  /** A line that the chip drives. */
  interface Input {
    boolean isHigh() throws IOException;

    /**
     * Takes one falling edge, waiting at most so long. Edges are counted from when the line was
     * opened, so a short pulse between two calls is not lost.
     */
    boolean awaitFall(Duration timeout) throws IOException;
  }

  /** A line that the host drives. */
  @FunctionalInterface
  interface Output {
    void set(boolean high) throws IOException;
  }

  /**
   * Opens /dev/spidev{@code bus}.{@code chipSelect}.
   *
   * @param mode clock polarity and phase, 0 to 3
   */
  Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException;

  Input input(int gpio) throws IOException;

  Output output(int gpio, boolean initiallyHigh) throws IOException;
}
