package org.pmrstack.chip.mmdvm.host;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.core.FrameReceiver;

/**
 * Times the frames of one channel, and hands them to the frame port. A board delivers every frame
 * of a signal, so they are put back to back however unevenly the link brings them.
 */
final class BoardHearing {
  /** A frame that is later than this is taken to follow a gap. */
  private static final double JITTER_SECONDS = 0.18;

  /**
   * A radio gives a packet up when its last block is overdue. So the header is timed this much
   * later than it came, and the link may hold the blocks up for as long.
   */
  private static final double PACKET_GRACE_SECONDS = 0.6;

  /** Only a faulty board delivers more than the air can carry. */
  private static final double MAX_AHEAD_SECONDS = 3;

  /** Once an NXDN signal has ended, the board goes on with frames of noise. */
  private static final int MAX_SYNC_ERRORS = 4;

  private static final int TERMINATOR = Traffic.DATA_SYNC | DataType.TERMINATOR_WITH_LC.code();
  private static final int DATA_HEADER = Traffic.DATA_SYNC | DataType.DATA_HEADER.code();
  private static final int NOT_SPEECH = -1;

  private final MmdvmMode mode;
  private final boolean repeats;
  private final DoubleUnaryOperator firstStart;
  private final FrameReceiver receiver;

  /** The time before which no frame can be put any more. */
  private double passed;

  private double next;
  private boolean inSignal;
  private int place = NOT_SPEECH;

  /**
   * Makes a channel that gives its events to this consumer.
   *
   * @param firstStart the time to give the first frame of a signal that arrives at a time
   */
  BoardHearing(MmdvmOptions options, DoubleUnaryOperator firstStart, Consumer<Event> events) {
    mode = options.mode();
    repeats = options.duplex();
    this.firstStart = firstStart;
    receiver = new FrameReceiver(mode.protocol(), events);
  }

  /** Call it after the link has been read, so that a host which was held up loses no call. */
  void advanceTo(double seconds) {
    passed = seconds - JITTER_SECONDS;
    receiver.advanceTo(passed);
  }

  void hear(Traffic traffic, double seconds) {
    int skipped = mode == MmdvmMode.DMR ? skippedBefore(traffic.control()) : 0;
    double start = next + skipped * mode.periodSeconds();
    if (!inSignal) {
      start = Math.max(next, firstStart.applyAsDouble(seconds));
    } else if (start < passed) {
      start += periods(firstStart.applyAsDouble(seconds) - start);
    }
    if (!repeats && traffic.control() == DATA_HEADER) {
      start += periods(Math.max(0, seconds + PACKET_GRACE_SECONDS - start));
    }
    if (start - seconds > MAX_AHEAD_SECONDS) {
      return;
    }
    next = start + mode.periodSeconds();
    inSignal = traffic.control() != TERMINATOR;
    if (mode == MmdvmMode.DMR || traffic.control() != 0 || hasNxdnSync(traffic)) {
      receiver.hear(new AirFrame.Verbatim(traffic.bits()), start);
    }
  }

  /** The board has lost the signal. */
  void lose() {
    inSignal = false;
  }

  /** The nearest time that is a whole number of frames. */
  private double periods(double seconds) {
    return Math.rint(seconds / mode.periodSeconds()) * mode.periodSeconds();
  }

  /** The voice bursts that the link has lost, by their numbers. */
  private int skippedBefore(int control) {
    int before = place;
    place = control == Traffic.VOICE_SYNC ? 0 : control < Superframe.BURSTS ? control : NOT_SPEECH;
    // A board numbers noise after a header too, so a sync word may come at any count.
    int skipped = Math.floorMod(place - before - 1, Superframe.BURSTS);
    return before == NOT_SPEECH || place == NOT_SPEECH || skipped > 2 ? 0 : skipped;
  }

  private static boolean hasNxdnSync(Traffic traffic) {
    return traffic.bits().slice(0, Framing.SYNC.length()).distance(Framing.SYNC) <= MAX_SYNC_ERRORS;
  }
}
