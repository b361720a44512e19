package org.pmrstack.chip.spi.hr;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.pmrstack.chip.spi.port.ChipModel;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * An HR_C5000's layer 2 in direct mode. Its slots run free, and what it hears is reported at the
 * end of one of them. An order to send holds for one slot.
 */
public final class HrModel implements ChipModel {
  private static final double SLOT_SECONDS = 0.03;

  /** For so many slots after a burst the chip keeps to that signal's timing. */
  private static final int HOLD_SLOTS = 30;

  /** The first burst of a signal waits, so that jitter makes no later one miss its slot. */
  private static final double SETTLE_SECONDS = 0.005;

  private static final int MAX_WAITING = 8;
  private static final int LC_BYTES = 9;
  private static final int VOICE_BUFFER_BYTES = 32;
  private static final int LAYER_AND_FM = 0x98;

  private final Link air;
  private final Runnable slotInterrupt;
  private final Runnable systemInterrupt;
  private final byte[] registers = new byte[256];
  private final byte[] sendRam = new byte[256];
  private final byte[] heardRam = new byte[256];
  private final byte[] sendVoice = new byte[VOICE_BUFFER_BYTES];
  private final byte[] heardVoice = new byte[VOICE_BUFFER_BYTES];
  private final Deque<Report> waiting = new ArrayDeque<>();
  private double seconds;
  private long slot;
  private long lastReportSlot = -HOLD_SLOTS;
  private boolean receiving;
  private boolean decoding;
  private boolean inVoice;
  private boolean callNamed;
  private int voiceIndex;

  /** What one burst does to the registers. With no interrupt, the data is speech. */
  private record Report(double seconds, int interrupt, int type, int colourCode, Bits data) {}

  /** Makes a chip that sends to this link, and pulses these two lines. */
  public HrModel(Link air, Runnable slotInterrupt, Runnable systemInterrupt) {
    this.air = air;
    this.slotInterrupt = slotInterrupt;
    this.systemInterrupt = systemInterrupt;
    reset();
  }

  @Override
  public List<Integer> spiModes() {
    return List.of(Hr.CONTROL_SPI_MODE, Hr.VOICE_SPI_MODE);
  }

  @Override
  public void reset() {
    Arrays.fill(registers, (byte) 0);
    registers[Hr.VOCODER] = 0x40;
    registers[Hr.MODE] = 0x30;
    registers[Hr.OWN_ADDRESS] = 0x01;
    registers[Hr.COLOUR_CODE] = 0x10;
    waiting.clear();
    decoding = false;
    callNamed = false;
  }

  @Override
  public byte[] transfer(int chipSelect, byte[] bytes) {
    byte[] answer = new byte[bytes.length];
    boolean read = (bytes[0] & Hr.READ) != 0;
    byte[] space = space(chipSelect, bytes[0] & 7, read);
    for (int i = 2; space.length > 0 && i < bytes.length; i++) {
      int address = ((bytes[1] & 0xff) + i - 2) % space.length;
      if (read) {
        answer[i] = space[address];
      } else if ((bytes[0] & 7) == Hr.REGISTERS) {
        set(address, bytes[i]);
      } else {
        space[address] = bytes[i];
      }
    }
    return answer;
  }

  @Override
  public void advanceTo(double now) {
    seconds = now;
    if (now < (slot + 1) * SLOT_SECONDS - 1e-6) {
      return;
    }
    slot++;
    if (!isInLayer2()) {
      receiving = false;
      return;
    }
    report();
    int order = get(Hr.NEXT_SLOT);
    receiving = (order & Hr.SEND) == 0 && (order & Hr.RECEIVE) != 0;
    if ((order & Hr.SEND) != 0) {
      registers[Hr.NEXT_SLOT] = 0;
      air.transmit(new AirFrame.Verbatim(burst()), now + air.leadSeconds());
    }
    if ((get(Hr.TIMING) & Hr.OWN_TIMING) != 0 || slot - lastReportSlot < HOLD_SLOTS) {
      slotInterrupt.run();
    }
  }

  @Override
  public void hear(Event event) {
    int code = event.channel().code().orElse(0);
    if (event instanceof Call) {
      callNamed = false;
      inVoice = false;
    } else if (!receiving || waiting.size() == MAX_WAITING) {
      return;
    } else if (event instanceof Frame frame && frame.received().length() >= Burst.BITS) {
      int end = frame.received().length();
      Bits burst = frame.received().slice(end - Burst.BITS, end);
      if (frame.voice().isEmpty()) {
        hearData(frame, burst, code);
      } else {
        hearVoice(burst, code);
      }
    } else if (event instanceof Message message
        && message.pdu() instanceof LinkControl.VoiceUser call
        && inVoice
        && !callNamed) {
      callNamed = true;
      waiting.add(new Report(seconds, Hr.LATE_ENTRY, 0, code, call.toBits()));
    }
  }

  private void hearData(Frame frame, Bits burst, int code) {
    if (Burst.decode(burst).value() instanceof DataBurst data) {
      DataType type = data.payload().type();
      inVoice = false;
      callNamed =
          type == DataType.PI_HEADER ? callNamed : type == DataType.VOICE_LC_HEADER && frame.ok();
      int heard = type.code() << 4 | (frame.ok() ? 0 : Hr.CRC_BAD) | Hr.DATA_SYNC;
      waiting.add(
          new Report(seconds, Hr.DATA, heard, code, frame.payload().orElse(data.payload().bits())));
    }
  }

  private void hearVoice(Bits burst, int code) {
    boolean first = Centre.decode(Burst.centreOf(SoftBits.of(burst))) instanceof Sync;
    voiceIndex = first ? 0 : (voiceIndex + 1) % Superframe.BURSTS;
    inVoice = true;
    if (callNamed) {
      int half = 4 * Hr.VOICE_BYTES;
      Bits speech = Bits.concat(burst.slice(0, half), burst.slice(Burst.BITS - half, Burst.BITS));
      waiting.add(
          new Report(seconds, 0, voiceIndex << 4 | (first ? Hr.VOICE_SYNC : 0), code, speech));
    }
  }

  private void report() {
    Report next = waiting.peek();
    long gap = slot - lastReportSlot;
    if (next == null || (gap < HOLD_SLOTS && gap % 2 == 1)) {
      return;
    }
    if (gap > 2 && seconds - next.seconds < SETTLE_SECONDS) {
      return;
    }
    waiting.remove();
    lastReportSlot = slot;
    registers[Hr.HEARD_TYPE] = (byte) next.type;
    registers[Hr.HEARD_TYPE + 1] = (byte) (next.colourCode << 4);
    byte[] data = next.data.toBytes();
    if (next.interrupt != 0 || decoding) {
      System.arraycopy(data, 0, next.interrupt != 0 ? heardRam : heardVoice, 0, data.length);
    }
    registers[Hr.INTERRUPTS] |= (byte) next.interrupt;
    if ((next.interrupt & get(Hr.INTERRUPT_MASK)) != 0) {
      systemInterrupt.run();
    }
  }

  private Bits burst() {
    int type = get(Hr.SEND_TYPE);
    int code = get(Hr.COLOUR_CODE) >> 4;
    if ((type & Hr.IS_VOICE) == 0) {
      return new DataBurst(Sync.MS_DATA, code, Hr.payloadIn(sendRam, Hr.typeIn(type))).encode();
    }
    Bits linkControl = Bits.fromBytes(Arrays.copyOf(sendRam, LC_BYTES));
    Centre centre =
        Superframe.centres(Sync.MS_VOICE, code, linkControl).get((type >> 4) % Superframe.BURSTS);
    if (centre instanceof Embedded embedded) {
      centre = new Embedded(code, false, Coded.of(Lcss.class, type & 3), embedded.fragment());
    }
    return Hr.voiceBurst(sendVoice, centre);
  }

  /** The auxiliary table, the tones and the vocoder chips are not modelled. */
  private byte[] space(int chipSelect, int command, boolean read) {
    if (chipSelect == 1) {
      return command != Hr.VOICE ? new byte[0] : read ? heardVoice : sendVoice;
    }
    return switch (command) {
      case Hr.REGISTERS -> registers;
      case Hr.RAM -> read ? heardRam : sendRam;
      default -> new byte[0];
    };
  }

  private void set(int register, byte value) {
    switch (register) {
      case Hr.CLEAR_INTERRUPTS -> registers[Hr.INTERRUPTS] &= (byte) ~value;
      case Hr.CODER ->
          decoding =
              (value & Hr.START_DECODER) != 0 || (decoding && (value & Hr.STOP_DECODER) == 0);
      case Hr.INTERRUPTS, Hr.HEARD_TYPE, Hr.HEARD_TYPE + 1 -> {}
      default -> registers[register] = value;
    }
  }

  private boolean isInLayer2() {
    return (get(Hr.MODE) & LAYER_AND_FM) == (Hr.LAYER_2_DIRECT & LAYER_AND_FM);
  }

  private int get(int register) {
    return registers[register] & 0xff;
  }
}
