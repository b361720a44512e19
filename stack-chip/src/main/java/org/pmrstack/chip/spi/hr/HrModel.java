package org.pmrstack.chip.spi.hr;

import java.util.Arrays;
import java.util.List;
import org.pmrstack.chip.spi.port.ChipModel;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Bits;

/**
 * An HR_C5000's layer 2. Its slots run free or follow a repeater's, and what it hears is reported
 * at the end of one of them. An order to send holds for one slot.
 */
public final class HrModel implements ChipModel {
  private static final double SLOT_SECONDS = 0.03;

  /** For so many slots after a burst the chip keeps to that signal's timing. */
  private static final int HOLD_SLOTS = 30;

  /** The first burst of a signal waits, so that jitter makes no later one miss its slot. */
  private static final double SETTLE_SECONDS = 0.005;

  private static final double CACH_SECONDS = 0.0025;
  private static final int LC_BYTES = 9;
  private static final int VOICE_BUFFER_BYTES = 32;
  private static final int LAYER_AND_FM = 0x98;

  private final int registerCommand;
  private final int rssi;
  private final Link air;
  private final Runnable slotInterrupt;
  private final Runnable systemInterrupt;
  private final byte[] registers = new byte[256];
  private final byte[] sendRam = new byte[256];
  private final byte[] heardRam = new byte[256];
  private final byte[] sendVoice = new byte[VOICE_BUFFER_BYTES];
  private final byte[] heardVoice = new byte[VOICE_BUFFER_BYTES];
  private final HrReports direct = new HrReports();
  private final List<HrReports> repeated = List.of(new HrReports(), new HrReports());
  private double seconds;
  private double nextTickSeconds = SLOT_SECONDS;
  private double slot1TickSeconds;
  private long slot;
  private long lastOutboundSlot = -HOLD_SLOTS;
  private long lastReportSlot = -HOLD_SLOTS;
  private boolean receiving;
  private boolean decoding;

  /** Makes a chip that sends to this link, and pulses these two lines. */
  public HrModel(
      int registerCommand, int rssi, Link air, Runnable slotInterrupt, Runnable systemInterrupt) {
    this.registerCommand = registerCommand;
    this.rssi = rssi;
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
    direct.clear();
    repeated.forEach(HrReports::clear);
    decoding = false;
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
      } else if (space == registers) {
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
    if (now < nextTickSeconds - 1e-6) {
      return;
    }
    double tick = nextTickSeconds;
    nextTickSeconds += SLOT_SECONDS;
    slot++;
    if (!isInLayer2()) {
      receiving = false;
      return;
    }
    boolean following = slot - lastOutboundSlot < HOLD_SLOTS && !hasOwnTiming();
    int interrupt = following ? reportOutbound(tick) : reportDirect();
    int order = get(Hr.NEXT_SLOT);
    receiving = (order & Hr.SEND) == 0 && (order & Hr.RECEIVE) != 0;
    if ((order & Hr.SEND) != 0) {
      registers[Hr.NEXT_SLOT] = 0;
      air.transmit(
          new AirFrame.Verbatim(burst()),
          following ? tick + delaySeconds() : now + air.leadSeconds());
    }
    if (hasOwnTiming() || following || slot - lastReportSlot < HOLD_SLOTS) {
      slotInterrupt.run();
    }
    if ((interrupt & get(Hr.INTERRUPT_MASK)) != 0) {
      systemInterrupt.run();
    }
  }

  @Override
  public void hear(Event event) {
    boolean outbound = event instanceof Frame frame && frame.received().length() > Burst.BITS;
    boolean viaRepeater = (get(Hr.MODE) & Hr.VIA_REPEATER) != 0;
    int index = event.channel().slot().orElse(0) - 1;
    if (!viaRepeater || index < 0) {
      if (receiving || event instanceof Call) {
        direct.hear(event, seconds);
      }
    } else if (hasOwnTiming()) {
      repeated.forEach(HrReports::clear);
    } else {
      if (outbound) {
        follow(event.time().seconds() + CACH_SECONDS - delaySeconds(), index);
      }
      repeated.get(index).hear(event, event.time().seconds());
    }
  }

  /** Moves the ticks to where a burst ordered for one starts with the repeater's. */
  private void follow(double tickSeconds, int index) {
    nextTickSeconds += Math.IEEEremainder(tickSeconds - nextTickSeconds, SLOT_SECONDS);
    slot1TickSeconds = tickSeconds - index * SLOT_SECONDS;
    lastOutboundSlot = slot;
  }

  /** Shows the slot that has just ended, if it was open. Our receiver needs a frame longer. */
  private int reportOutbound(double tick) {
    int index = Math.floorMod(Math.round((tick - slot1TickSeconds) / SLOT_SECONDS) - 1, 2);
    double latest = tick + delaySeconds() - 2.5 * SLOT_SECONDS;
    repeated.get(index).catchUp(latest);
    HrReports.Report next = repeated.get(index).take(latest);
    return next == null || !receiving ? 0 : show(next, index * Hr.SLOT_2);
  }

  private int reportDirect() {
    long gap = slot - lastReportSlot;
    if (gap < HOLD_SLOTS && gap % 2 == 1) {
      return 0;
    }
    HrReports.Report next = direct.take(gap > 2 ? seconds - SETTLE_SECONDS : seconds);
    if (next == null) {
      return 0;
    }
    lastReportSlot = slot;
    return show(next, 0);
  }

  /** Returns the interrupts that the report raises. */
  private int show(HrReports.Report report, int slotBit) {
    registers[Hr.HEARD_TYPE] = (byte) report.type();
    registers[Hr.HEARD_TYPE + 1] = (byte) (report.colourCode() << 4 | slotBit);
    registers[Hr.RSSI] = (byte) (rssi >> 8);
    registers[Hr.RSSI + 1] = (byte) rssi;
    byte[] data = report.data().toBytes();
    if (report.interrupt() != 0 || decoding) {
      System.arraycopy(data, 0, report.interrupt() != 0 ? heardRam : heardVoice, 0, data.length);
    }
    registers[Hr.INTERRUPTS] |= (byte) report.interrupt();
    return report.interrupt();
  }

  /** From a tick to its burst. The modem may come to the tick one of its own steps late. */
  private double delaySeconds() {
    return air.leadSeconds() + 1.0 / SoftModem.TICKS_PER_SECOND;
  }

  private boolean hasOwnTiming() {
    return (get(Hr.TIMING) & Hr.OWN_TIMING) != 0;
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
    if (command == Hr.RAM) {
      return read ? heardRam : sendRam;
    }
    return command == registerCommand ? registers : new byte[0];
  }

  private void set(int register, byte value) {
    switch (register) {
      case Hr.CLEAR_INTERRUPTS -> registers[Hr.INTERRUPTS] &= (byte) ~value;
      case Hr.CODER ->
          decoding =
              (value & Hr.START_DECODER) != 0 || (decoding && (value & Hr.STOP_DECODER) == 0);
      case Hr.INTERRUPTS, Hr.RSSI, Hr.RSSI + 1, Hr.HEARD_TYPE, Hr.HEARD_TYPE + 1 -> {}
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
