package org.pmrstack.chip.sicomm.driver;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;

/**
 * The packets that go on air between keying up and listening again. Each is sent once, on the clock
 * of the first: a lost answer looks just like a lost packet, and a repeat would be a second burst.
 */
final class Transmission {
  /** The data sheets give 400 ms for the last report. A superframe may have to finish first. */
  private static final double DRAIN_SECONDS = 0.9;

  /** The chip answers each frame, or hands over its own speech, far more often than this. */
  private static final double SILENCE_SECONDS = 1.5;

  /**
   * The packets that the chip did not acknowledge.
   *
   * @param frames those of signalling or data
   */
  record Losses(int frames, int speechBlocks) {}

  private final Session session;
  private final Firmware firmware;
  private final Set<FieldId> awaited = EnumSet.noneOf(FieldId.class);
  private final CompletableFuture<@Nullable Void> finished = new CompletableFuture<>();
  private double offsetSeconds;
  private double epoch = Double.NaN;
  private double lastSent;
  private int framesOpen;
  private int speechSent;
  private int speechTaken;
  private boolean allSent;

  Transmission(Session session, Firmware firmware) {
    this.session = session;
    this.firmware = firmware;
  }

  /** Completes when the chip has sent all, or the session has failed. */
  CompletableFuture<@Nullable Void> finished() {
    return finished;
  }

  /** Sets when the next packets are due, counted from the first frame. */
  void moveTo(double seconds) {
    offsetSeconds = seconds;
  }

  /** Whether a packet of signalling has not been acknowledged so far. */
  boolean isInDoubt() {
    return framesOpen > 0;
  }

  /** Queues one packet of these fields. */
  void send(Field... fields) {
    Packet packet = firmware.write(fields);
    FieldId answer = fields[fields.length - 1].id();
    double offset = offsetSeconds;
    session.add(
        (port, seconds) -> {
          epoch = Double.isNaN(epoch) ? seconds - offset : epoch;
          if (session.silence(seconds) > SILENCE_SECONDS) {
            throw new Job.Failure("the chip has stopped answering");
          }
          if (seconds < epoch + offset - 1e-4) {
            return false;
          }
          port.send(packet);
          awaited.add(answer);
          speechSent += answer == FieldId.CHAN_D ? 1 : 0;
          framesOpen += answer == FieldId.CHAN_D ? 0 : 1;
          lastSent = seconds;
          allSent = false;
          return true;
        });
  }

  /** Queues the wait for the last burst to leave. */
  void end(Consumer<Losses> result) {
    session.add(
        (port, seconds) -> {
          if ((!allSent || framesOpen > 0) && seconds - lastSent < DRAIN_SECONDS) {
            return false;
          }
          // A real chip may not acknowledge speech at all while it is on air.
          int speechLost = speechTaken == 0 ? 0 : Math.max(0, speechSent - speechTaken);
          result.accept(new Losses(framesOpen, speechLost));
          finished.complete(null);
          return true;
        });
  }

  void hear(Field field) {
    boolean taken = field.role() == Field.Role.QUERY || field.equals(Field.accepted(field.id()));
    if (AckCode.ALL_SENT.isIn(field)) {
      allSent = true;
    } else if (taken && field.id() == FieldId.CHAN_D) {
      speechTaken++;
    } else if (taken && awaited.contains(field.id()) && framesOpen > 0) {
      framesOpen--;
      allSent = false;
    }
  }
}
