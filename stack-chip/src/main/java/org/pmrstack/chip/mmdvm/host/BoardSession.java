package org.pmrstack.chip.mmdvm.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.port.Link;

/**
 * A board on the frame port. It keeps the board set up and its watchdog fed, writes frames as there
 * is space, and turns what the board hears into events. It is for one thread at a time.
 */
public final class BoardSession implements Link {
  private static final double POLL_SECONDS = 0.06;
  private static final double REPLY_SECONDS = 0.15;
  private static final int MAX_UNANSWERED = 12;

  /** One status can be damaged. */
  private static final int WRONG_STATES = 3;

  private static final double RECOVERY_SECONDS = 0.5;
  private static final int STOP_TRIES = 3;

  /**
   * What a poll has brought.
   *
   * @param refusals why the board refused each frame that it did
   * @param failure why frames were dropped or the board is being set up again, if either
   */
  public record News(List<Event> events, List<String> refusals, @Nullable String failure) {}

  private final MmdvmPort port;
  private final MmdvmOptions options;
  private final MmdvmMessage.Version version;
  private final Map<MmdvmType, BoardQueue> queues = new EnumMap<>(MmdvmType.class);
  private final Map<MmdvmType, BoardHearing> channels = new EnumMap<>(MmdvmType.class);
  private final List<Event> events = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  /** The queue of a radio, and of an NXDN repeater. */
  private final BoardQueue queue;

  private final @Nullable BaseCarrier base;
  private BoardSetUp setUp;
  private @Nullable String trouble;
  private @Nullable String failure;
  private boolean ready;
  private boolean carrier;
  private OptionalInt rssi = OptionalInt.empty();
  private double firstAskedSeconds;
  private double nextPollSeconds;
  private double lastStartSeconds = Double.NEGATIVE_INFINITY;
  private int unanswered;
  private int wrongStates;

  private BoardSession(MmdvmPort port, MmdvmOptions options, MmdvmMessage.Version version) {
    this.port = port;
    this.options = options;
    this.version = version;
    boolean dmr = options.mode() == MmdvmMode.DMR;
    queue = addChannel(dmr ? MmdvmType.DMR_DATA2 : MmdvmType.NXDN_DATA, 2);
    base =
        dmr && options.duplex()
            ? new BaseCarrier(addChannel(MmdvmType.DMR_DATA1, 1), queue, options.colourCode())
            : null;
    setUp = new BoardSetUp(options, version.protocol(), 0);
  }

  /**
   * Finds the board and sets it up. If that fails, the link is closed.
   *
   * @throws UnsupportedOperationException if its firmware lacks the mode
   */
  public static BoardSession open(ByteLink link, LinkClock clock, MmdvmOptions options)
      throws IOException {
    try {
      MmdvmPort port = new MmdvmPort(link, clock);
      MmdvmMessage.Version version = port.identify();
      if (!options.mode().isIn(version.modes())) {
        throw new UnsupportedOperationException("this MMDVM's firmware has no " + options.mode());
      }
      BoardSession session = new BoardSession(port, options, version);
      while (!session.ready) {
        session.serve(session.seconds());
        port.pause();
      }
      return session;
    } catch (IOException | RuntimeException e) {
      link.close();
      throw e;
    }
  }

  /** The time on the frame port. */
  public double seconds() {
    return port.seconds();
  }

  public String description() {
    return version.text();
  }

  public OptionalInt rssi() {
    return rssi;
  }

  public boolean hasCarrier() {
    return carrier;
  }

  /** The frames that a radio has handed over. */
  public long framesGiven() {
    return queue.given();
  }

  /** How many of them have left the antenna, or been dropped. */
  public long framesGone() {
    return queue.gone();
  }

  /** A radio's first frame goes on air a preamble after it is written. A repeater has no hurry. */
  @Override
  public double leadSeconds() {
    return options.duplex() ? 0 : options.preambleSeconds();
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    boolean isPreamble = frame.symbols() == Framing.PREAMBLE.length() / 2;
    if (!options.mayTransmit() || isPreamble) {
      return;
    }
    if (!ready) {
      // A repeater has no request to fail, and its trouble has been told.
      failure = options.duplex() ? failure : trouble;
    } else if (base != null && frame instanceof OutboundBurst outbound) {
      base.add(outbound, seconds());
    } else {
      boolean follows = startSeconds - lastStartSeconds < 1.5 * options.mode().periodSeconds();
      queue.add(frame.encode(), !follows && !options.duplex());
      lastStartSeconds = startSeconds;
    }
  }

  /** Serves the board, without waiting. After a failure it sets the board up again. */
  public News poll(double seconds) {
    try {
      serve(seconds);
    } catch (IOException e) {
      trouble = String.valueOf(e.getMessage());
      failure = ready ? trouble : failure;
      ready = false;
      carrier = false;
      unanswered = 0;
      wrongStates = 0;
      queues.values().forEach(each -> each.clear(seconds));
      setUp = new BoardSetUp(options, version.protocol(), seconds + RECOVERY_SECONDS);
    }
    channels.values().forEach(channel -> channel.advanceTo(seconds));
    News news = new News(List.copyOf(events), List.copyOf(refusals), failure);
    events.clear();
    refusals.clear();
    failure = null;
    return news;
  }

  /** Leaves the board idle, and closes the link. If that has gone, the watchdog does the same. */
  public void close() {
    try (port) {
      for (int i = 0; i < STOP_TRIES; i++) {
        if (base != null) {
          port.send(MmdvmFrame.of(MmdvmType.DMR_START, 0));
        }
        port.send(MmdvmFrame.of(MmdvmType.SET_MODE, MmdvmMode.IDLE));
      }
    } catch (IOException e) {
      trouble = e.getMessage();
    }
  }

  private BoardQueue addChannel(MmdvmType type, int slot) {
    DoubleUnaryOperator firstStart =
        options.duplex() && options.mode() == MmdvmMode.DMR
            ? arrival -> BaseCarrier.inboundStart(slot, arrival)
            : arrival -> arrival;
    channels.put(type, new BoardHearing(options, firstStart, events::add));
    return queues.computeIfAbsent(type, BoardQueue::new);
  }

  private void serve(double seconds) throws IOException {
    for (MmdvmMessage message : port.receive()) {
      setUp.hear(message);
      hear(message, seconds);
    }
    setUp.advance(port, seconds);
    if (!setUp.isDone()) {
      return;
    }
    if (seconds >= nextPollSeconds) {
      askStatus(seconds);
    }
    for (BoardQueue each : queues.values()) {
      each.advance(port, seconds, base == null);
    }
    if (base != null && ready) {
      base.advance(port, seconds);
    }
  }

  private void hear(MmdvmMessage message, double seconds) throws IOException {
    if (message instanceof Status status && unanswered > 0) {
      hear(status);
    } else if (message instanceof MmdvmMessage.Traffic traffic) {
      BoardHearing channel = channels.get(traffic.type());
      if (channel != null) {
        rssi = traffic.rssi().isPresent() ? traffic.rssi() : rssi;
        channel.hear(traffic, seconds);
      }
    } else if (message instanceof MmdvmMessage.Nak nak) {
      if (MmdvmType.of(nak.command()).filter(queues::containsKey).isPresent()) {
        refusals.add("the MMDVM refused a frame: " + nak.meaning());
      }
    } else if (message instanceof MmdvmMessage.Raw lost) {
      // Each type for a lost signal follows the type for its data.
      MmdvmType.of(lost.frame().type() - 1).map(channels::get).ifPresent(BoardHearing::lose);
    }
  }

  private void hear(Status status) throws IOException {
    unanswered = 0;
    nextPollSeconds += POLL_SECONDS - REPLY_SECONDS;
    wrongStates = status.state() == options.mode().state() ? 0 : wrongStates + 1;
    if (wrongStates == WRONG_STATES) {
      throw new IOException("the MMDVM has restarted, or its watchdog has made it idle");
    }
    if (wrongStates > 0 && !ready) {
      // The watchdog of a board that nobody had polled can undo SET_MODE at once.
      port.send(MmdvmFrame.of(MmdvmType.SET_MODE, options.mode().state()));
    } else if (wrongStates == 0) {
      ready = true;
      carrier = status.has(Status.CARRIER);
      queues.values().forEach(each -> each.hear(status, firstAskedSeconds));
      if (base != null) {
        base.hear(status);
      }
    }
  }

  /** Unanswered polls are counted, and not timed, so that a host that was held up is no fault. */
  private void askStatus(double seconds) throws IOException {
    if (unanswered == MAX_UNANSWERED) {
      throw new IOException("the MMDVM has stopped answering");
    }
    if (unanswered == 0) {
      firstAskedSeconds = seconds;
      queues.values().forEach(BoardQueue::asked);
    } else if (unanswered % 2 == 0) {
      port.unblock();
    }
    unanswered++;
    nextPollSeconds = seconds + REPLY_SECONDS;
    port.send(MmdvmFrame.of(MmdvmType.GET_STATUS));
  }
}
