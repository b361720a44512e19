package org.pmrstack.chip.spi.cml;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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

/** A CMX8341, CMX7241 or CMX7341 in formatted mode, with its speech passing through the host. */
public final class CmlDriver implements FrameChip {
  private static final int SPI_HZ = 2_000_000;
  private static final Duration BETWEEN_WRITES = Duration.ofNanos(250_000);

  /** Starting late leaves each further frame in hand before the chip asks for it. */
  private static final double START_BEFORE_SECONDS = 0.01;

  private static final double SILENT_CHIP_SECONDS = 0.5;

  /** The CMX8341's own IDs cannot be set, and it does not say whom a call was for. */
  private static final Set<Capability> OF_CMX8341 =
      EnumSet.of(
          Capability.VOICE, Capability.LATE_ENTRY, Capability.BROADCAST, Capability.POLITE_ACCESS);

  private final int ident;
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

  private enum State {
    RECEIVING,
    WAITING_FOR_CHIP,
    WAITING_FOR_FRAME,
    WAITING_TO_END,
    ENDING
  }

  private record Queued(Block block, double startSeconds, boolean endsFrame, boolean endsAll) {}

  /** Reads the options for the chip with this identification code, and touches nothing. */
  public CmlDriver(int ident, ChipSettings settings, Consumer<Event> events) {
    this.ident = ident;
    clock = settings.clock();
    name = SpiName.parse("the link", settings.linkName());
    options = CmlOptions.of(ident, settings);
    Protocol protocol = settings.radio().protocol();
    if (protocol == Protocol.DPMR) {
      outgoing = new DpmrBlocks(true, 0);
      incoming = new DpmrBlocks(false, settings.radio().dialler().orElseThrow().plan().allCall());
    } else {
      outgoing = new NxdnBlocks(protocol, true);
      incoming = new NxdnBlocks(protocol, false);
    }
    double period = BlockFormat.frameSeconds(protocol);
    replay = new Replay(protocol, period, period, events);
  }

  @Override
  public boolean allows(Capability capability) {
    return ident != CBus.CMX8341 || OF_CMX8341.contains(capability);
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
    listen();
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    List<Block> blocks = outgoing.split(frame);
    framesPassedOver += blocks.isEmpty() ? 1 : 0;
    for (int i = 0; i < blocks.size(); i++) {
      boolean last = i == blocks.size() - 1;
      queue.add(new Queued(blocks.get(i), startSeconds, last, last && outgoing.hasEnded()));
    }
  }

  @Override
  public void advanceTo(double seconds) {
    replay.advanceTo(seconds);
  }

  @Override
  public int poll(double seconds) throws IOException {
    bus().expectPower(power);
    int status = bus().read(CBus.STATUS);
    if (state != State.RECEIVING) {
      return send(status, seconds);
    }
    if ((status & CBus.DATA_READY) != 0) {
      receive((status & CBus.EVENT) != 0);
    }
    if (!queue.isEmpty() && seconds >= queue.element().startSeconds - START_BEFORE_SECONDS) {
      goIdle();
      write(options.transmit());
      counter = 0;
      load(seconds);
      setMode(CBus.TX_FORMATTED);
    }
    return 0;
  }

  @Override
  public void stop() throws IOException {
    queue.clear();
    framesLoaded = 0;
    framesPassedOver = 0;
    setMode(CBus.IDLE);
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
      setMode(CBus.TX_IDLE);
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
    int[] words = next.block.words(counter++);
    for (int i = words.length - 1; i >= 0; i--) {
      bus().write(CBus.TX_DATA.get(i), words[i]);
    }
    framesLoaded += next.endsFrame ? 1 : 0;
    lastSignSeconds = seconds;
    State afterLast = ident == CBus.CMX8341 ? State.WAITING_TO_END : State.ENDING;
    state = next.endsAll ? afterLast : State.WAITING_FOR_CHIP;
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
    incoming.join(Block.of(words, damaged), replay::nextFrame).ifPresent(replay::send);
  }

  private void listen() throws IOException {
    goIdle();
    write(options.receive());
    setMode(CBus.RX_FORMATTED);
    incoming.dropFrame();
    counter = -1;
    state = State.RECEIVING;
  }

  /** Reading the status clears what the last mode left in it. */
  private void goIdle() throws IOException {
    setMode(CBus.IDLE);
    bus().read(CBus.STATUS);
  }

  private void setMode(int mode) throws IOException {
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
