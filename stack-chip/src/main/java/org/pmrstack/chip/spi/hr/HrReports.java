package org.pmrstack.chip.spi.hr;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** What the emulated chip has heard in one timeslot, and has yet to show. */
final class HrReports {
  private static final int MAX_WAITING = 8;

  /** What one burst does to the registers. With no interrupt, the data is speech. */
  record Report(double seconds, int interrupt, int type, int colourCode, Bits data) {
    boolean repeats(Report other) {
      return interrupt == Hr.DATA
          && type == other.type
          && data.equals(other.data)
          && (Hr.typeIn(type) == DataType.IDLE || Hr.typeIn(type) == DataType.TERMINATOR_WITH_LC);
    }
  }

  private final Deque<Report> waiting = new ArrayDeque<>();
  private boolean inVoice;
  private boolean callNamed;
  private int voiceIndex;

  void clear() {
    waiting.clear();
    callNamed = false;
  }

  /** Takes the oldest report, unless it is of a later time than this. */
  @Nullable Report take(double latestSeconds) {
    return !waiting.isEmpty() && waiting.element().seconds <= latestSeconds
        ? waiting.remove()
        : null;
  }

  /** A repeater never pauses, so a backlog shrinks only by what it says over and over. */
  void catchUp(double latestSeconds) {
    Report first = take(latestSeconds);
    if (first != null
        && !(!waiting.isEmpty()
            && waiting.element().seconds <= latestSeconds
            && first.repeats(waiting.element()))) {
      waiting.push(first);
    }
  }

  void hear(Event event, double seconds) {
    int code = event.channel().code().orElse(0);
    if (event instanceof Call) {
      callNamed = false;
      inVoice = false;
    } else if (waiting.size() == MAX_WAITING) {
      return;
    } else if (event instanceof Frame frame && frame.received().length() >= Burst.BITS) {
      int end = frame.received().length();
      Bits burst = frame.received().slice(end - Burst.BITS, end);
      if (frame.voice().isEmpty()) {
        hearData(frame, burst, code, seconds);
      } else {
        hearVoice(burst, code, seconds);
      }
    } else if (event instanceof Message message
        && message.pdu() instanceof LinkControl.VoiceUser call
        && inVoice
        && !callNamed) {
      callNamed = true;
      waiting.add(new Report(seconds, Hr.LATE_ENTRY, 0, code, call.toBits()));
    }
  }

  private void hearData(Frame frame, Bits burst, int code, double seconds) {
    if (Burst.decode(burst).value() instanceof DataBurst data) {
      DataType type = data.payload().type();
      inVoice = false;
      callNamed =
          type == DataType.PI_HEADER ? callNamed : type == DataType.VOICE_LC_HEADER && frame.ok();
      int heard = type.code() << 4 | (frame.ok() ? 0 : Hr.CRC_BAD) | Hr.DATA_SYNC;
      waiting.add(
          new Report(seconds, Hr.DATA, heard, code, frame.payload().orElse(data.payload().bits())));
    }
  }

  private void hearVoice(Bits burst, int code, double seconds) {
    boolean first = Centre.decode(Burst.centreOf(SoftBits.of(burst))) instanceof Sync;
    voiceIndex = first ? 0 : (voiceIndex + 1) % Superframe.BURSTS;
    inVoice = true;
    if (callNamed) {
      int half = 4 * Hr.VOICE_BYTES;
      Bits speech = Bits.concat(burst.slice(0, half), burst.slice(Burst.BITS - half, Burst.BITS));
      waiting.add(
          new Report(seconds, 0, voiceIndex << 4 | (first ? Hr.VOICE_SYNC : 0), code, speech));
    }
  }
}
