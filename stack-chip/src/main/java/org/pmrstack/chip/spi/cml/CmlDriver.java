package org.pmrstack.chip.spi.cml;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.Replay;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.spi.port.FrameChip;
import org.pmrstack.chip.spi.port.SpiName;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.port.AnalogLink;

/**
 * A CMX8341, CMX7241 or CMX7341 in formatted mode, with its digital speech passing through the
 * host.
 */
public final class CmlDriver implements FrameChip {
  private static final int SPI_HZ = 2_000_000;
  private static final Duration BETWEEN_WRITES = Duration.ofNanos(250_000);

  /** Starting late leaves each further frame in hand before the chip asks for it. */
  private static final double START_BEFORE_SECONDS = 0.01;

  private static final double SILENT_CHIP_SECONDS = 0.5;

  /** Longer than any pause between the blocks of one transmission. */
  private static final double OVER_SECONDS = 0.4;

  /** What a CMX8341 can do if the radio's ID is not one of its own. */
  private static final Set<Capability> OF_CMX8341 =
      EnumSet.of(
          Capability.VOICE, Capability.LATE_ENTRY, Capability.BROADCAST, Capability.POLITE_ACCESS);

  private static final Set<Capability> WITH_OWN_ID =
      EnumSet.of(
          Capability.ADDRESSING,
          Capability.CONFIRMED_CALL,
          Capability.TEXT,
          Capability.STATUS,
          Capability.STATUS_POLL,
          Capability.PACKET_DATA);

  private final int ident;
  private final RadioSettings radio;
  private final @Nullable CmlAnalog analog;
  private final LinkClock clock;
  private final SpiName name;
  private final CmlOptions options;
  private final BlockFormat outgoing;
  private final BlockFormat incoming;
  private final Replay replay;
  private final Deque<Queued> queue = new ArrayDeque<>();
  private @Nullable CBus bus;
  private State state = State.RECEIVING;
  private int power;
  private int counter;
  private int framesLoaded;
  private int framesPassedOver;
  private double lastSignSeconds;
  private double lastHeardSeconds = Double.NEGATIVE_INFINITY;
  private boolean detected;
  private ChipMode special = ChipMode.NORMAL;

  private enum State {
    RECEIVING,
    SPECIAL,
    SENDING_ANALOG,
    WAITING_FOR_CHIP,
    WAITING_FOR_FRAME,
    WAITING_TO_END,
    ENDING
  }

  private record Queued(Block block, double startSeconds, boolean endsFrame, State then) {}

  /** Reads the options for the chip with this identification code, and touches nothing. */
  public CmlDriver(int ident, ChipSettings settings, Consumer<Event> events) {
    this.ident = ident;
    clock = settings.clock();
    name = SpiName.parse("the link", settings.linkName());
    options = CmlOptions.of(ident, settings);
    radio = settings.radio();
    analog =
        ident != CBus.CMX8341 && radio.needs().contains(Capability.ANALOG)
            ? new CmlAnalog(radio, events)
            : null;
    // An analogue radio has no frames, so any system's formats will do.
    Protocol protocol = radio.protocol() == Protocol.ANALOG ? Protocol.NXDN48 : radio.protocol();
    if (protocol == Protocol.DPMR) {
      int all = radio.dialler().orElseThrow().plan().allCall();
      List<Integer> addresses =
          switch (options.ownId()) {
            case 1 -> List.of(all, radio.id(), 0);
            case 2 -> List.of(all, 0, radio.id());
            default -> List.of(all, all, all);
          };
      outgoing = new DpmrBlocks(true, addresses, options.ownId() > 0);
      incoming = new DpmrBlocks(false, addresses, options.ownId() > 0);
    } else {
      outgoing = new NxdnBlocks(protocol, true);
      incoming = new NxdnBlocks(protocol, false);
    }
    double period = BlockFormat.frameSeconds(protocol);
    replay = new Replay(protocol, period, period, events);
  }

  @Override
  public boolean allows(Capability capability) {
    return ident != CBus.CMX8341
        || OF_CMX8341.contains(capability)
        || options.ownId() > 0 && WITH_OWN_ID.contains(capability);
  }

  @Override
  public @Nullable AnalogLink analogLink() {
    return analog;
  }

  @Override
  public void setMode(ChipMode mode, double seconds) throws IOException {
    switch (mode) {
      case NORMAL -> listen();
      case LOW_POWER -> goIdle();
      case SEND_PN9 -> keyUp(CBus.TX_PRBS);
      case SEND_DEVIATION -> keyUp(CBus.TX_PREAMBLE);
      default -> throw mode.missing();
    }
    special = mode;
    state = mode == ChipMode.NORMAL ? State.RECEIVING : State.SPECIAL;
    lastSignSeconds = seconds;
  }

  @Override
  public void connect(Board board) throws IOException {
    bus = new CBus(name.open(board, CBus.SPI_MODE, SPI_HZ));
  }

  @Override
  public void start() throws IOException {
    new Loader(bus(), clock).load(ident, options.image());
    write(List.of(new CmlOptions.Write(CBus.POWER, Loader.BIAS)));
    write(options.setup());
    if (analog != null) {
      write(List.of(new CmlOptions.Write(CBus.AUX_OUT, analog.code())));
    }
    listen();
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    List<Block> blocks = outgoing.split(frame);
    framesPassedOver += blocks.isEmpty() ? 1 : 0;
    State afterAll = outgoing.endsByIdling() ? State.WAITING_TO_END : State.ENDING;
    for (int i = 0; i < blocks.size(); i++) {
      boolean last = i == blocks.size() - 1;
      queue.add(
          new Queued(
              blocks.get(i),
              startSeconds,
              last,
              last && outgoing.hasEnded() ? afterAll : State.WAITING_FOR_CHIP));
    }
  }

  @Override
  public void advanceTo(double seconds) {
    replay.hold(incoming.isGathering() && seconds - lastHeardSeconds < OVER_SECONDS, false);
    replay.advanceTo(seconds);
  }

  @Override
  public int poll(double seconds) throws IOException {
    bus().expectPower(power);
    int status = bus().read(CBus.STATUS);
    if (state == State.SPECIAL) {
      if (mustLeaveMode(seconds)) {
        listen();
      }
      return 0;
    } else if (state != State.RECEIVING && state != State.SENDING_ANALOG) {
      return send(status, seconds);
    }
    if (state == State.RECEIVING && (status & CBus.DATA_READY) != 0) {
      lastHeardSeconds = seconds;
      detected = true;
      receive((status & CBus.EVENT) != 0);
    }
    if (analog != null) {
      serveAnalog(analog, seconds);
    }
    if (state == State.RECEIVING
        && !queue.isEmpty()
        && seconds >= queue.element().startSeconds - START_BEFORE_SECONDS) {
      goIdle();
      write(options.transmit());
      counter = 0;
      load(seconds);
      writeMode(CBus.TX_FORMATTED);
    }
    return 0;
  }

  @Override
  public void stop() throws IOException {
    queue.clear();
    framesLoaded = 0;
    framesPassedOver = 0;
    if (analog != null) {
      analog.stopHearing();
    }
    writeMode(CBus.IDLE);
  }

  private boolean mustLeaveMode(double seconds) {
    double limit = radio.seconds(RadioTimer.TIME_OUT);
    boolean timedOut = special.transmits() && limit > 0 && seconds - lastSignSeconds >= limit;
    return timedOut || !queue.isEmpty() || analog != null && analog.isOnAir();
  }

  private void serveAnalog(CmlAnalog calls, double seconds) throws IOException {
    boolean wanted = calls.wantsCarrier();
    if (wanted && state == State.RECEIVING) {
      keyUp(CBus.VOICE | CBus.SUB_AUDIO | CBus.TX_IDLE);
      state = State.SENDING_ANALOG;
    } else if (!wanted && (state == State.SENDING_ANALOG || calls.isOnAir())) {
      listen();
      calls.cut();
    } else if (state == State.RECEIVING && calls.hear(bus().read(CBus.AUX_IN) & 0xff, seconds)) {
      lastHeardSeconds = seconds;
      detected = true;
    } else if (state == State.RECEIVING
        && detected
        && radio.mixed()
        && seconds - lastHeardSeconds > OVER_SECONDS) {
      // Either kind of call has turned the other's detection off (section 6.6.4).
      listen();
    }
  }

  private void keyUp(int mode) throws IOException {
    goIdle();
    write(options.transmit());
    writeMode(mode);
  }

  private int send(int status, double seconds) throws IOException {
    if ((status & CBus.EVENT) != 0) {
      throw new IOException("the chip reports that a block came late or out of order");
    }
    if ((status & CBus.TX_DONE) != 0) {
      return finish();
    }
    if (seconds - lastSignSeconds > SILENT_CHIP_SECONDS) {
      throw new IOException("the chip has stopped in the middle of sending");
    }
    if ((status & CBus.DATA_READY) != 0 && state == State.WAITING_FOR_CHIP) {
      state = State.WAITING_FOR_FRAME;
    } else if ((status & CBus.DATA_READY) != 0 && state == State.WAITING_TO_END) {
      state = State.ENDING;
      writeMode(CBus.TX_IDLE);
    }
    if (state == State.WAITING_FOR_FRAME && !queue.isEmpty()) {
      load(seconds);
    }
    return 0;
  }

  private int finish() throws IOException {
    if (state != State.ENDING) {
      throw new IOException("the chip ended the transmission too soon");
    }
    listen();
    int sent = framesLoaded + framesPassedOver;
    framesLoaded = 0;
    framesPassedOver = 0;
    return sent;
  }

  /** The first word goes last, as its counter tells the chip that the block is there. */
  private void load(double seconds) throws IOException {
    Queued next = queue.remove();
    OptionalInt format =
        ident == CBus.CMX8341 ? DpmrBlocks.dataFormatIn(next.block) : OptionalInt.empty();
    if (format.isPresent()) {
      bus().write(CBus.AUX_OUT, format.getAsInt());
    }
    int[] words = next.block.words(counter++);
    for (int i = words.length - 1; i >= 0; i--) {
      bus().write(CBus.TX_DATA.get(i), words[i]);
    }
    framesLoaded += next.endsFrame ? 1 : 0;
    lastSignSeconds = seconds;
    state = next.then;
  }

  private void receive(boolean damaged) throws IOException {
    int[] words = bus().read(CBus.RX_DATA);
    if (!Arrays.equals(words, bus().read(CBus.RX_DATA))) {
      // The next block has overtaken this one, or the bus is bad, which its own test will show.
      incoming.dropFrame();
      return;
    }
    int found = Block.counterIn(words[0]);
    if (found == counter || replay.isFlooded()) {
      return;
    }
    if (found != (counter + 1) % 4) {
      incoming.dropFrame();
    }
    counter = found;
    incoming.join(Block.of(words, damaged), replay::nextFrame).forEach(replay::send);
  }

  private void listen() throws IOException {
    goIdle();
    write(options.receive());
    int digital = radio.protocol() == Protocol.ANALOG ? CBus.RX_IDLE : CBus.RX_FORMATTED;
    writeMode(digital | (analog == null ? 0 : CBus.VOICE | CBus.SUB_AUDIO));
    detected = false;
    incoming.dropFrame();
    counter = -1;
    state = State.RECEIVING;
  }

  /** Reading the status clears what the last mode left in it. */
  private void goIdle() throws IOException {
    if (analog != null) {
      analog.stopHearing();
    }
    writeMode(CBus.IDLE);
    bus().read(CBus.STATUS);
  }

  private void writeMode(int mode) throws IOException {
    write(List.of(new CmlOptions.Write(CBus.MODE, mode)));
  }

  private void write(List<CmlOptions.Write> writes) throws IOException {
    for (CmlOptions.Write write : writes) {
      if (write.register() == CBus.PROGRAM) {
        new Loader(bus(), clock).program(write.value());
      } else {
        bus().write(write.register(), write.value());
      }
      power = write.register() == CBus.POWER ? write.value() : power;
      clock.sleep(BETWEEN_WRITES);
    }
  }

  private CBus bus() throws IOException {
    if (bus == null) {
      throw new IOException("the chip is not connected");
    }
    return bus;
  }
}
