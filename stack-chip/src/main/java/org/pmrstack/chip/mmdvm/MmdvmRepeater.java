package org.pmrstack.chip.mmdvm;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.Polling;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.mmdvm.host.BoardSession;
import org.pmrstack.chip.mmdvm.host.MmdvmOptions;
import org.pmrstack.chip.mmdvm.host.MmdvmPort;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.core.RepeaterControl;

/**
 * A DMR or NXDN48 {@link Repeater} on a duplex MMDVM board. It has not met a real board.
 *
 * <p>It runs only while {@link #poll} is called, every few milliseconds; {@link #runInBackground}
 * does that. When the board restarts or stops answering, the repeater warns on the {@link
 * System.Logger} of this class, and sets the board up again as soon as it can.
 */
public final class MmdvmRepeater implements Repeater {
  private static final System.Logger LOG = System.getLogger(MmdvmRepeater.class.getName());

  private final BoardSession board;
  private final LinkClock clock;

  /** Also the lock of the board, which layer 3 calls with it held. */
  private final RepeaterControl control;

  private volatile boolean closed;

  private MmdvmRepeater(RepeaterSettings repeater, BoardSession board, LinkClock clock) {
    this.board = board;
    this.clock = clock;
    control = new RepeaterControl(repeater, board);
  }

  /**
   * Tunes the board and sets it up for duplex. Of the chip's settings, the radio's are not used.
   *
   * @throws IOException if the link cannot be opened, or the board does not take its settings
   * @throws UnsupportedOperationException if the board lacks the system
   * @throws IllegalArgumentException if an option is wrong, or a frequency is not given
   */
  public static MmdvmRepeater open(RepeaterSettings repeater, ChipSettings settings)
      throws IOException {
    MmdvmMode mode = MmdvmMode.of(repeater.protocol());
    MmdvmOptions options = MmdvmOptions.of(settings.options(), mode, repeater.code(), true);
    BoardSession board =
        BoardSession.open(settings.openLink(MmdvmPort.BAUD), settings.clock(), options);
    return new MmdvmRepeater(repeater, board, settings.clock());
  }

  /** Polls on a daemon thread of its own until the repeater is closed. */
  public MmdvmRepeater runInBackground() {
    Polling.run(this::close, this::poll, () -> closed, clock);
    return this;
  }

  /** Serves the board and calls listeners. It does not wait. One thread at a time may poll. */
  public void poll() {
    BoardSession.News news;
    synchronized (control) {
      if (closed) {
        return;
      }
      double seconds = board.seconds();
      control.advanceTo(seconds);
      news = board.poll(seconds);
    }
    news.events().forEach(control::hear);
    if (news.failure() != null) {
      LOG.log(Level.WARNING, news.failure());
    }
  }

  /** The signal strength of the last frame that came with one, as {@link MmdvmRadio#rssi} is. */
  public OptionalInt rssi() {
    synchronized (control) {
      return board.rssi();
    }
  }

  @Override
  public RepeaterSettings settings() {
    return control.settings();
  }

  @Override
  public void addListener(Consumer<Event> listener) {
    control.addListener(listener);
  }

  @Override
  public boolean send(int slot, AirFrame frame) {
    return control.send(slot, frame);
  }

  @Override
  public void close() {
    synchronized (control) {
      if (!closed) {
        closed = true;
        control.close();
        board.close();
      }
    }
  }
}
