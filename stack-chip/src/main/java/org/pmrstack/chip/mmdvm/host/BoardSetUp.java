package org.pmrstack.chip.mmdvm.host;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;

/** Tunes a board, configures it and sets its mode, each until it is acknowledged. */
final class BoardSetUp {
  private static final int TRIES = 10;
  private static final double RETRY_SECONDS = 0.2;

  /** Fewer can be the link's doing. */
  private static final int REFUSALS = 3;

  private final Deque<MmdvmFrame> commands;
  private double dueSeconds;
  private int tries;
  private int refusals;

  /** Makes a set-up that begins at this time. A hotspot must be tuned before it is configured. */
  BoardSetUp(MmdvmOptions options, int version, double startSeconds) {
    commands =
        new ArrayDeque<>(
            List.of(
                options.frequencies().toFrame(),
                options.config(version).toFrame(),
                MmdvmFrame.of(MmdvmType.SET_MODE, options.mode().state())));
    dueSeconds = startSeconds;
  }

  boolean isDone() {
    return commands.isEmpty();
  }

  void hear(MmdvmMessage message) throws IOException {
    int type = isDone() || tries == 0 ? -1 : commands.element().type();
    if (message instanceof MmdvmMessage.Ack ack && ack.command() == type) {
      commands.remove();
      tries = 0;
      refusals = 0;
      dueSeconds = 0;
    } else if (message instanceof MmdvmMessage.Nak nak
        && nak.command() == type
        && ++refusals == REFUSALS) {
      throw new IOException("the MMDVM refuses " + MmdvmType.nameOf(type) + ": " + nak.meaning());
    }
  }

  void advance(MmdvmPort port, double seconds) throws IOException {
    if (isDone() || seconds < dueSeconds) {
      return;
    }
    if (tries == TRIES) {
      throw new IOException(
          "the MMDVM does not answer " + MmdvmType.nameOf(commands.element().type()));
    }
    if (tries++ > 0) {
      port.unblock();
    }
    port.send(commands.element());
    dueSeconds = seconds + RETRY_SECONDS;
  }
}
