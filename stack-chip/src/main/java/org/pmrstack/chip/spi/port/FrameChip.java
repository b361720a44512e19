package org.pmrstack.chip.spi.port;

import java.io.IOException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.link.Board;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.port.AnalogLink;

/**
 * A chip as the layer below our call control: frames go in, and events come out. These buses have
 * no check of their own, so one error that shows means others that do not, and any is an {@link
 * IOException}, after which the chip is stopped and started afresh.
 */
public interface FrameChip {
  /** How long before its start a frame is handed over. */
  double LEAD_SECONDS = 0.055;

  /** Whether the chip stands in the way of this capability, or lets it through. */
  boolean allows(Capability capability);

  /** Opens its buses and lines. */
  void connect(Board board) throws IOException;

  /** Sets the chip up from any state, and leaves it receiving. This may take seconds. */
  void start() throws IOException;

  /** Queues a burst or frame. */
  void transmit(AirFrame frame, double startSeconds);

  /** Lets time pass for what has been heard, so that a call ends even if the chip is gone. */
  void advanceTo(double seconds);

  /** Serves the chip without waiting, and returns how many more frames have left it. */
  int poll(double seconds) throws IOException;

  /** The last signal strength that the chip gave. */
  default OptionalInt rssi() {
    return OptionalInt.empty();
  }

  /** Where analogue calls go, if the chip is set up for them. */
  default @Nullable AnalogLink analogLink() {
    return null;
  }

  /** Enters a mode, which any frame to send ends. Nothing is queued. */
  default void setMode(ChipMode mode, double seconds) throws IOException {
    if (mode != ChipMode.NORMAL) {
      throw mode.missing();
    }
  }

  /** Forgets what is queued, and turns the transmitter off. */
  void stop() throws IOException;
}
