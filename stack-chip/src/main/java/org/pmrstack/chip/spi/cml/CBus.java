package org.pmrstack.chip.spi.cml;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.pmrstack.chip.link.Board;

/**
 * CML's C-BUS: an address byte, which also fixes the direction, and then data, high byte first.
 * Status bits 4 to 7 are not in the data sheets, and are those of two related chips.
 */
final class CBus {
  static final int SPI_MODE = 0;

  static final int RESET = 0x01;
  static final int FIFO = 0x79;
  static final int MODEM_CONFIG_7241 = 0xA1;
  static final int LOAD_ADDRESS = 0xB6;
  static final int LOAD_LENGTH = 0xB7;
  static final int POWER = 0xC0;
  static final int POWER_READ_BACK = 0xC4;
  static final int IDENT = 0xC5;
  static final int MODEM_CONFIG_8341 = 0xC7;
  static final int PROGRAM_ADDRESS_7241 = 0xC7;
  static final int PROGRAM = 0xC8;
  static final List<Integer> CHECKSUMS = List.of(0xB8, 0xB9, 0xA9, 0xAA);
  static final List<Integer> TX_DATA = List.of(0xB5, 0xB6, 0xB7, 0xCA, 0xCB);
  static final List<Integer> RX_DATA = List.of(0xB8, 0xB9, 0xBA, 0xBB, 0xC5);

  static final int VERDICT = 0xA9;
  static final int REFUSED = 0xDEAD;

  static final int MODE = 0xC1;
  static final int IDLE = 0x0000;
  static final int TX_IDLE = 0x0002;
  static final int RX_FORMATTED = 0x0011;
  static final int TX_FORMATTED = 0x0012;
  static final int TX_PRBS = 0x0032;
  static final int TX_PREAMBLE = 0x0042;
  static final int RX_IDLE = 0x0001;

  /** The CMX7241's analogue modes, which may be on beside a digital one (table 18). */
  static final int VOICE = 0x8000;

  static final int SUB_AUDIO = 0x2000;

  /** The CMX7241's sub-audio code, and the CMX8341's format of data. */
  static final int AUX_OUT = 0xC2;

  static final int AUX_IN = 0xCC;
  static final int ACCEPT_ALL_8341 = 1 << 12;

  /** Reading it clears all bits but {@link #READY_TO_PROGRAM}. */
  static final int STATUS = 0xC6;

  static final int READY_TO_PROGRAM = 1;
  static final int DATA_READY = 1 << 5;
  static final int TX_DONE = 1 << 6;
  static final int EVENT = 1 << 14;

  static final int CMX8341 = 0x8341;

  private final Board.Spi spi;

  CBus(Board.Spi spi) {
    this.spi = spi;
  }

  /** Writes no word, as a reset has, or one, or a stream of them. */
  void write(int register, int... words) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(1 + 2 * words.length).put((byte) register);
    for (int word : words) {
      bytes.putShort((short) word);
    }
    spi.transfer(bytes.array());
  }

  int read(int register) throws IOException {
    return ByteBuffer.wrap(spi.transfer(new byte[] {(byte) register, 0, 0})).getChar(1);
  }

  int[] read(List<Integer> registers) throws IOException {
    int[] words = new int[registers.size()];
    for (int i = 0; i < words.length; i++) {
      words[i] = read(registers.get(i));
    }
    return words;
  }

  /** Checks the one register that can be read back. */
  void expectPower(int value) throws IOException {
    int found = read(POWER_READ_BACK);
    if (found != value) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "register C4 reads %04X, not %04X: no chip, a bad bus or a restart",
              found,
              value));
    }
  }
}
