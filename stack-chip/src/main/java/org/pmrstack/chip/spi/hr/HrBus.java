package org.pmrstack.chip.spi.hr;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.pmrstack.chip.link.Board;

/** One of the HR_C5000's two SPI ports. */
final class HrBus {
  private final Board.Spi spi;
  private final int registerCommand;

  /** Makes a port on which this command stands for {@link Hr#REGISTERS}. */
  HrBus(Board.Spi spi, int registerCommand) {
    this.spi = spi;
    this.registerCommand = registerCommand;
  }

  void transfer(byte[] bytes) throws IOException {
    spi.transfer(bytes);
  }

  void set(int register, int value) throws IOException {
    transfer(new byte[] {(byte) registerCommand, (byte) register, (byte) value});
  }

  /** Sets a register that can be read back, and does so. */
  void setAndCheck(int register, int value) throws IOException {
    set(register, value);
    expect(register, value);
  }

  void expect(int register, int value) throws IOException {
    int found = readOnce(Hr.REGISTERS, register, 1)[0] & 0xff;
    if (found != value) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "register %02X reads %02X, not %02X: no chip, a bad bus or a restart",
              register,
              found,
              value));
    }
  }

  /**
   * Fills a buffer from its start. It cannot be read back, and a lost write would have the chip
   * send the last burst again, so it is written twice.
   */
  void fill(int space, byte[] data) throws IOException {
    byte[] bytes = Bytes.concat(new byte[] {(byte) space, 0}, data);
    transfer(bytes);
    transfer(bytes);
  }

  /** Reads twice, as nothing else would show an error. */
  byte[] read(int space, int address, int count) throws IOException {
    byte[] first = readOnce(space, address, count);
    if (!Arrays.equals(first, readOnce(space, address, count))) {
      throw new IOException("two reads of the chip differ: the bus is unreliable");
    }
    return first;
  }

  /** Reads what may change at any time. */
  byte[] readOnce(int space, int address, int count) throws IOException {
    byte[] bytes = new byte[2 + count];
    bytes[0] = (byte) (Hr.READ | (space == Hr.REGISTERS ? registerCommand : space));
    bytes[1] = (byte) address;
    return Arrays.copyOfRange(spi.transfer(bytes), 2, bytes.length);
  }
}
