package org.pmrstack.chip.spi.hr;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/**
 * The HR_C5000's commands and registers (data sheet sections 2 and 8). Registers 40, 41 and 81 are
 * not in the data sheet: their values are those that radios with the HR_C5000 or HR_C6000 use.
 */
final class Hr {
  static final int CONTROL_SPI_MODE = 1;
  static final int VOICE_SPI_MODE = 2;

  // The first byte of a transfer. The second is the address, which counts up.
  static final int READ = 0x80;
  static final int REGISTERS = 0x00;
  static final int RAM = 0x02;
  static final int VOICE = 0x03;

  static final int VOICE_BYTES = 27;

  static final int VOCODER = 0x06;
  static final int VOICE_FROM_HOST = 0x21;

  static final int MODE = 0x10;

  /** DMR, Tier II, slotted, layer 2, direct, aligned. */
  static final int LAYER_2_DIRECT = 0x6A;

  /** Bit 0 then names the timeslot. */
  static final int VIA_REPEATER = 0x04;

  static final int OWN_ADDRESS = 0x14;
  static final int COLOUR_CODE = 0x1F;

  static final int CODER = 0x22;
  static final int START_DECODER = 0x20;
  static final int STOP_DECODER = 0x10;

  static final int TIMING = 0x40;
  static final int LISTENING = 0xC3;
  static final int OWN_TIMING = 0x20;

  static final int NEXT_SLOT = 0x41;
  static final int SEND = 0x80;
  static final int RECEIVE = 0x50;

  /** The high byte. The low one follows. */
  static final int RSSI = 0x43;

  /** The data type or voice index in bits 7 to 4, and the LCSS in bits 1 and 0. */
  static final int SEND_TYPE = 0x50;

  static final int IS_VOICE = 0x08;

  /** Stands in that register between bursts, so that a stray order to send repeats none. */
  static final int IDLE_BURST = 0x90;

  /** The type in bits 7 to 4. The next register has the colour code there. */
  static final int HEARD_TYPE = 0x51;

  /** In that next register, the CACH's timeslot bit. It is not in the data sheet. */
  static final int SLOT_2 = 0x04;

  static final int CRC_BAD = 0x04;
  static final int VOICE_SYNC = 0x01;
  static final int DATA_SYNC = 0x02;

  static final int LAYER_3_REQUEST = 0x60;

  static final int INTERRUPT_MASK = 0x81;
  static final int INTERRUPTS = 0x82;
  static final int CLEAR_INTERRUPTS = 0x83;
  static final int LATE_ENTRY = 0x10;
  static final int DATA = 0x08;
  static final int USUAL_INTERRUPTS = 0x19;

  private Hr() {}

  /** The bytes that the host gives or takes. The chip is older than USBD, and adds no CRC to it. */
  static int lengthOf(DataType type) {
    return (type == DataType.USBD ? type.payloadBits() : type.infoBits()) / 8;
  }

  /** The payload at the start of the information RAM, with the check that the chip sees to. */
  static Payload payloadIn(byte[] ram, DataType type) {
    Bits bits = Bits.fromBytes(Arrays.copyOf(ram, lengthOf(type)));
    return type == DataType.USBD ? new Payload(type, bits) : Payload.of(type, bits);
  }

  /** The type in a value of {@link #SEND_TYPE} or {@link #HEARD_TYPE}. */
  static DataType typeIn(int register) {
    return Coded.of(DataType.class, register >> 4 & 15);
  }

  /** Three frames with their FEC, as SPI1 carries them. */
  static byte[] pack(List<VoiceFrame> speech) {
    return Bits.concat(Lists.transform(speech, VoiceCoding::encode)).toBytes();
  }

  /** The burst that has those bytes round this centre, with any errors that they hold. */
  static Bits voiceBurst(byte[] speech, Centre centre) {
    Bits bits = Bits.fromBytes(speech);
    int half = 4 * VOICE_BYTES;
    return Bits.concat(bits.slice(0, half), centre.encode(), bits.slice(half, 2 * half));
  }
}
