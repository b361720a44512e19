package org.pmrstack.l3.dmr;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.air.UnconfirmedSpeech;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.phy.Timestamp;

/**
 * Decides whose call each voice burst of one timeslot belongs to. Bursts that keep the open call's
 * timing are given to it until link control says otherwise. Bursts that come after a gap with other
 * timing are held until it says whose they are.
 */
final class SpeechOwner {
  /** In place of a burst's place in its superframe. */
  static final int UNKNOWN_PLACE = -1;

  private static final double FADE_SECONDS = 2;
  private static final double FRAME_SECONDS = 2 * DmrTracker.SLOT_SECONDS;
  private static final double SUPERFRAME_SECONDS = Superframe.BURSTS * FRAME_SECONDS;
  private static final double TIMING_TOLERANCE_SECONDS = 0.0003;

  /** Samples that a recording drops change the timing, and leave no longer gap than this. */
  private static final double SLIP_SECONDS = 0.2;

  private static final CallInfo NOTHING_SAID = CallInfo.of(Service.VOICE);

  private final Reporter out;
  private final Runnable talkerMayChange;
  private final UnconfirmedSpeech unconfirmed = new UnconfirmedSpeech();

  /** The other slot, where slots have no numbers and only timing tells them apart. */
  private @Nullable SpeechOwner twin;

  private @Nullable Reception last;
  private int lastPlace = UNKNOWN_PLACE;
  private boolean hadSpeech;
  private double callStartSeconds;

  /** Control bursts since the last voice burst, out of its timing: perhaps the other slot's. */
  private int strayControlBursts;

  /** The start of the bursts that belong to no call yet, and their number up to a superframe. */
  private @Nullable Timestamp heldSince;

  private int heldBursts;

  /** The flags and details that came while the talker was in doubt. */
  private CallInfo said = NOTHING_SAID;

  /** The colour code that was last read without doubt, and that of the open call; or -1. */
  private int colourCode = -1;

  private int callColourCode = -1;

  SpeechOwner(Reporter out, Runnable talkerMayChange) {
    this.out = out;
    this.talkerMayChange = talkerMayChange;
  }

  void pairWith(SpeechOwner other) {
    twin = other;
    other.twin = this;
  }

  /** A voice or PI header. Only those in a row before the speech are one call's. */
  void header(Reception burst) {
    if (hadSpeech || gapSeconds(burst) > SUPERFRAME_SECONDS) {
      end(Ending.LOST);
    }
    add(burst, UNKNOWN_PLACE);
    unconfirmed.confirm(burst);
  }

  /** A burst of speech, with its place from 0 for A, or {@link #UNKNOWN_PLACE}. */
  void speech(Reception burst, int place) {
    add(burst, place);
    hadSpeech = true;
  }

  /** A burst that may be a header, but was too weak to tell. */
  void doubtful(Reception burst) {
    add(burst, UNKNOWN_PLACE);
  }

  /** An idle or control burst, which ends the speech (TS 102 361-1 clause 5.1.2.3). */
  void control(Reception burst) {
    if (last == null) {
      return;
    }
    if (gapSeconds(burst) > SUPERFRAME_SECONDS) {
      end(Ending.LOST);
    } else if (hadSpeech && (keepsTiming(burst, UNKNOWN_PLACE) || ++strayControlBursts > 2)) {
      end(Ending.RELEASED);
    }
  }

  /** A terminator, with the call that it names if that could be read. */
  void terminator(@Nullable CallInfo named, boolean verified, Reception burst) {
    boolean follows = gapSeconds(burst) < SLIP_SECONDS;
    boolean inDoubt = heldSince != null || unconfirmed.hasGap();
    if (named != null && isOpenCall(named) && !inDoubt) {
      out.calls().extend(burst);
    } else if (named != null && inDoubt && (follows || !isOpen() || isOpenCall(named))) {
      name(named, verified, burst.start(), burst);
    } else if (named != null && !follows) {
      // A repeater's hang time, after a talker whose speech was not heard.
      end(Ending.LOST);
    } else if (isOpen() && heldSince == null && follows) {
      out.calls().extend(burst);
    }
    end(Ending.RELEASED);
  }

  /**
   * Link control names the talker.
   *
   * @param since the start of the first burst that carried it
   */
  void name(CallInfo info, boolean verified, Timestamp since, Reception burst) {
    takeOverFromTwin(burst);
    Timestamp start = heldSince == null ? since : heldSince;
    boolean recoloured = callColourCode >= 0 && colourCode != callColourCode;
    if (isOpen() && (recoloured || !isOpenCall(info))) {
      UnconfirmedSpeech.Boundary boundary =
          heldSince == null ? unconfirmed.boundary(since.seconds()) : null;
      if (boundary != null) {
        out.calls().extend(boundary.last());
        start = boundary.next();
      }
      out.calls().end(Ending.LOST);
      if (heldSince == null) {
        talkerMayChange.run();
      }
    }
    if (!isOpen()) {
      callStartSeconds = start.seconds();
    }
    out.identify(CallRecorder.merge(info, said), verified, start, burst);
    callColourCode = colourCode;
    unconfirmed.confirm(burst);
    forgetHeld();
  }

  /** Adds to what is known of the talker's call, as soon as it is sure which call that is. */
  void amend(UnaryOperator<CallInfo> change) {
    if (isOpen() && heldSince == null && !unconfirmed.hasGap()) {
      out.calls().amend(change);
    } else if (last != null) {
      said = change.apply(said);
    }
  }

  void hearColourCode(int sure) {
    colourCode = sure;
  }

  void advanceTo(double seconds) {
    if (last != null && seconds - last.end().seconds() > FADE_SECONDS) {
      end(Ending.LOST);
    }
  }

  /** Ends the voice call, if there is one. A superframe of speech is a call even without a name. */
  void end(Ending ending) {
    if (last == null) {
      return;
    }
    // The open call was over before the held bursts came.
    boolean passedOver = heldSince != null && heldBursts < Superframe.BURSTS;
    settle();
    if (isOpen()) {
      out.calls().end(passedOver ? Ending.LOST : ending);
    }
    last = null;
    hadSpeech = false;
    colourCode = -1;
    callColourCode = -1;
  }

  private void add(Reception burst, int place) {
    if (last != null && gapSeconds(burst) > SLIP_SECONDS && !keepsTiming(burst, place)) {
      if (heldBursts == Superframe.BURSTS) {
        end(Ending.LOST);
      } else {
        settle();
      }
      heldSince = burst.start();
    } else if (heldSince == null && !isOpen()) {
      heldSince = burst.start();
    }
    if (heldSince != null) {
      heldBursts = Math.min(Superframe.BURSTS, heldBursts + 1);
      if (heldBursts == Superframe.BURSTS) {
        out.callAwaitsName();
      }
    } else {
      out.calls().extend(burst);
      unconfirmed.add(burst);
    }
    last = burst;
    lastPlace = place;
    strayControlBursts = 0;
  }

  /** No link control will come for the bursts so far. */
  private void settle() {
    if (heldSince != null && last != null && heldBursts == Superframe.BURSTS) {
      out.identify(said, true, heldSince, last);
    } else if (heldSince == null && isOpen()) {
      out.calls().amend(call -> CallRecorder.merge(call, said));
    }
    unconfirmed.clear();
    forgetHeld();
    talkerMayChange.run();
  }

  /**
   * Bursts with new timing may have been put in this slot though they follow the other slot's. They
   * did if that has been silent ever since, and then its call goes on or ends as this slot's would.
   */
  private void takeOverFromTwin(Reception burst) {
    SpeechOwner other = twin;
    double startSeconds = heldSince == null ? callStartSeconds : heldSince.seconds();
    if (other == null
        || other.last == null
        || !hadSpeech
        || other.last.start().seconds() > startSeconds
        || other.gapSeconds(burst) < 1.5 * FRAME_SECONDS) {
      return;
    }
    if (other.isOpen() && out.calls().current().isEmpty()) {
      out.swapCalls(other.out);
      callColourCode = other.callColourCode;
      other.forgetHeld();
    }
    other.end(Ending.LOST);
  }

  /** Whether a burst falls where the last one's sender would put it, in frame and superframe. */
  private boolean keepsTiming(Reception burst, int place) {
    if (last == null) {
      return false;
    }
    // From the ends, as a CACH may or may not come before.
    double seconds = burst.end().seconds() - last.end().seconds();
    double offset =
        place == UNKNOWN_PLACE || lastPlace == UNKNOWN_PLACE
            ? Math.IEEEremainder(seconds, FRAME_SECONDS)
            : Math.IEEEremainder(seconds - (place - lastPlace) * FRAME_SECONDS, SUPERFRAME_SECONDS);
    return Math.abs(offset) < TIMING_TOLERANCE_SECONDS;
  }

  private double gapSeconds(Reception burst) {
    return last == null ? 0 : burst.start().seconds() - last.end().seconds();
  }

  private boolean isOpenCall(CallInfo named) {
    return out.calls().current().filter(open -> CallRecorder.isSameCall(open, named)).isPresent();
  }

  private boolean isOpen() {
    return out.calls().current().filter(call -> call.service() == Service.VOICE).isPresent();
  }

  private void forgetHeld() {
    heldSince = null;
    heldBursts = 0;
    said = NOTHING_SAID;
  }
}
