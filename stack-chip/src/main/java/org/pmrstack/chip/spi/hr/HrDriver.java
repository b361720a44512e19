package org.pmrstack.chip.spi.hr;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.DriverOptions;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.spi.port.FrameChip;
import org.pmrstack.chip.spi.port.SpiName;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.RadioSettings;

/** An HR_C5000 or HR_C6000 in layer 2, with speech on SPI1. */
public final class HrDriver implements FrameChip {
  private static final int SPI_HZ = 1_000_000;
  private static final Duration WAKING = Duration.ofMillis(12);
  private static final double CHECK_SECONDS = 0.03;

  /** The table cannot be read back, so a doubtful bus must show itself first. */
  private static final int BUS_TESTS = 32;

  private static final Set<Capability> LACKING =
      EnumSet.of(Capability.TDMA_DIRECT, Capability.FULL_DUPLEX, Capability.REVERSE_CHANNEL);

  private final RadioSettings radio;
  private final LinkClock clock;
  private final SpiName controlName;
  private final SpiName voiceName;
  private final int slotGpio;
  private final int systemGpio;
  private final OptionalInt powerDownGpio;
  private final InitTable table;
  private final int registerCommand;
  private final int mode;
  private final HrSlots slots;
  private final HrSending sending;
  private final HrHearing hearing;
  private @Nullable Wires wires;
  private double nextCheck;
  private OptionalInt rssi = OptionalInt.empty();

  /** The two ports and the two interrupts. */
  record Wires(HrBus control, HrBus voice, Board.Input slot, Board.Input system) {}

  /** Reads the options for a chip whose registers have this command, and touches nothing. */
  public HrDriver(int registerCommand, ChipSettings settings, Consumer<Event> events) {
    this.registerCommand = registerCommand;
    DriverOptions given = new DriverOptions(settings.options());
    given.allow("init-table", "voice-link", "slot-gpio", "system-gpio", "pwd-gpio");
    radio = settings.radio();
    clock = settings.clock();
    controlName = SpiName.parse("the link", settings.linkName());
    voiceName = SpiName.parse("the option voice-link", given.option("voice-link"));
    checkArgument(!voiceName.equals(controlName), "voice-link needs a chip select of its own");
    slotGpio = gpio(given, "slot-gpio");
    systemGpio = gpio(given, "system-gpio");
    powerDownGpio = given.number("pwd-gpio");
    byte[] text =
        given
            .file("init-table")
            .orElseThrow(
                () ->
                    new UnsupportedOperationException(
                        "unsupported without the option init-table, the board's start-up values"));
    table = InitTable.parse(new String(text, StandardCharsets.UTF_8), registerCommand);
    slots = new HrSlots(radio);
    mode = Hr.LAYER_2_DIRECT | (slots.viaRepeater() ? Hr.VIA_REPEATER | radio.slot() - 1 : 0);
    sending = new HrSending(slots);
    hearing = new HrHearing(slots, events);
  }

  @Override
  public boolean allows(Capability capability) {
    return !LACKING.contains(capability);
  }

  @Override
  public void connect(Board board) throws IOException {
    wires =
        new Wires(
            new HrBus(controlName.open(board, Hr.CONTROL_SPI_MODE, SPI_HZ), registerCommand),
            new HrBus(voiceName.open(board, Hr.VOICE_SPI_MODE, SPI_HZ), registerCommand),
            board.input(slotGpio),
            board.input(systemGpio));
    if (powerDownGpio.isPresent()) {
      board.output(powerDownGpio.getAsInt(), false);
    }
  }

  @Override
  public void start() throws IOException {
    HrBus bus = wires().control;
    clock.sleep(WAKING);
    for (int i = 0; i < BUS_TESTS; i++) {
      bus.read(Hr.REGISTERS, Hr.MODE, 1);
    }
    table.run(bus, clock);
    bus.setAndCheck(Hr.MODE, mode);
    bus.setAndCheck(Hr.VOCODER, Hr.VOICE_FROM_HOST);
    bus.setAndCheck(Hr.COLOUR_CODE, radio.code() << 4);
    for (int i = 0; i < 3; i++) {
      bus.setAndCheck(Hr.OWN_ADDRESS + i, radio.id() >> 8 * i & 0xff);
    }
    bus.set(Hr.INTERRUPT_MASK, Hr.USUAL_INTERRUPTS);
    takeFalls(wires().slot);
    takeFalls(wires().system);
    bus.set(Hr.CLEAR_INTERRUPTS, 0xff);
    bus.set(Hr.TIMING, Hr.LISTENING);
    bus.set(Hr.NEXT_SLOT, Hr.RECEIVE);
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    sending.add((Burst) frame, startSeconds);
  }

  @Override
  public void advanceTo(double seconds) {
    hearing.advanceTo(seconds);
  }

  @Override
  public int poll(double seconds) throws IOException {
    Wires chip = wires();
    if (seconds >= nextCheck) {
      nextCheck = seconds + CHECK_SECONDS;
      chip.control.expect(Hr.MODE, mode);
    }
    // In this order, a report is never seen before the tick that came with it.
    boolean interrupt = takeFalls(chip.system) > 0;
    int ticks = takeFalls(chip.slot);
    slots.count(ticks, seconds);
    if (slots.viaRepeater() && sending.isBusy()) {
      hearing.forget();
    }
    hearing.poll(chip, interrupt, ticks > 0, seconds);
    int sent = sending.poll(chip, ticks, seconds);
    if (interrupt || ticks > 0 && hearing.isInCall()) {
      byte[] level = chip.control.readOnce(Hr.REGISTERS, Hr.RSSI, 2);
      rssi = OptionalInt.of(ByteBuffer.wrap(level).getChar());
    }
    return sent;
  }

  @Override
  public OptionalInt rssi() {
    return rssi;
  }

  @Override
  public void stop() throws IOException {
    sending.forget();
    slots.forget();
    hearing.forget();
    wires().control.set(Hr.SEND_TYPE, Hr.IDLE_BURST);
    wires().control.set(Hr.NEXT_SLOT, 0);
    wires().control.set(Hr.TIMING, Hr.LISTENING);
  }

  private Wires wires() throws IOException {
    if (wires == null) {
      throw new IOException("the chip is not connected");
    }
    return wires;
  }

  private static int takeFalls(Board.Input line) throws IOException {
    int count = 0;
    while (line.awaitFall(Duration.ZERO)) {
      count++;
    }
    return count;
  }

  private static int gpio(DriverOptions given, String option) {
    return given
        .number(option)
        .orElseThrow(() -> new IllegalArgumentException("an HR chip needs the option " + option));
  }
}
