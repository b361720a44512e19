package org.pmrstack.chip.mmdvm.host;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.phy.Bits;

/**
 * The frames on their way to one of a board's queues. Each is written once, and only into space
 * that a status has shown: the board acknowledges none, so a second try could go on air twice.
 */
final class BoardQueue {
  /** The time that a board's serial buffer needs between two frames. */
  private static final double SPACING_SECONDS = 0.01;

  /** A board has keyed up this long after it was given a frame. */
  private static final double KEYING_SECONDS = 0.05;

  /** More than the longest preamble and all that layer 3 hands over ahead of time. */
  private static final double STUCK_SECONDS = 4;

  private record Waiting(Bits bits, boolean opens) {}

  private final MmdvmType type;
  private final Deque<Waiting> backlog = new ArrayDeque<>();
  private long written;
  private long writtenWhenAsked;
  private long gone;
  private int space;
  private double writtenSeconds = Double.NEGATIVE_INFINITY;
  private double movedSeconds;

  BoardQueue(MmdvmType type) {
    this.type = type;
  }

  /**
   * Takes a frame.
   *
   * @param opens whether it waits for the board to unkey. A transmission that ran on from the last
   *     would have no preamble in which to fill the queue, and would break up at the least delay
   */
  void add(Bits bits, boolean opens) {
    backlog.add(new Waiting(bits, opens));
  }

  /** The frames that have been taken so far. */
  long given() {
    return written + backlog.size();
  }

  /** How many of them the board is known to have finished with. */
  long gone() {
    return gone;
  }

  /** Whether nothing waits, and nothing has been written for so long. */
  boolean isQuiet(double seconds, double forSeconds) {
    return backlog.isEmpty() && seconds - writtenSeconds > forSeconds;
  }

  /** Notes that a status has been asked for, which may not show what is written from now on. */
  void asked() {
    writtenWhenAsked = written;
  }

  void hear(Status status, double askedSeconds) {
    space = status.space(type) - (int) (written - writtenWhenAsked);
    if (!status.has(Status.TRANSMITTING) && askedSeconds - writtenSeconds > KEYING_SECONDS) {
      gone = written;
    }
  }

  /**
   * Writes the next frame if its time has come.
   *
   * @param unkeys whether the board ends its carrier by itself
   */
  void advance(MmdvmPort port, double seconds, boolean unkeys) throws IOException {
    Waiting next = backlog.peek();
    if (next != null
        && space > 1
        && (!next.opens || gone == written)
        && seconds - writtenSeconds >= SPACING_SECONDS) {
      backlog.remove();
      written++;
      space--;
      writtenSeconds = seconds;
      movedSeconds = seconds;
      port.send(new Traffic(type, 0, next.bits, OptionalInt.empty()).toFrame());
    } else if (next == null && (!unkeys || gone == written)) {
      movedSeconds = seconds;
    } else if (seconds - movedSeconds > STUCK_SECONDS) {
      throw new IOException("the MMDVM does not empty its queue");
    }
  }

  /** Forgets all frames, as the board is to be set up again. */
  void clear(double seconds) {
    written = given();
    gone = written;
    backlog.clear();
    space = 0;
    movedSeconds = seconds;
  }
}
