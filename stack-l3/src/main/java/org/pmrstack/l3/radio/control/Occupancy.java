package org.pmrstack.l3.radio.control;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.RadioTimer;

/** Whether the radio's logical channel is in use (ETSI TS 102 361-1 clause 5.2.1). */
public final class Occupancy {

  /** A transmission is over when so long has passed after the end of a frame. */
  private static final double QUIET_SECONDS = 0.2;

  /** What a frame says of the radio's logical channel. */
  public enum Use {
    /** Nothing, or that it is free. */
    NONE,
    /** A voice call or its hang time, in which its parties may speak (clause 5.2.1.6). */
    VOICE_CALL,
    /** A hang time in which the parties of the last voice call may also send messages. */
    HANG_TIME,
    TRAFFIC
  }

  private final AirClock clock;
  private final double monitorSeconds;
  private final double syncSeconds;
  private long carrierSince = AirClock.LONG_AGO;
  private long carrierLast = AirClock.LONG_AGO;
  private long anyFrame = AirClock.LONG_AGO;
  private long foreignUse = AirClock.LONG_AGO;
  private long ownCodeUse = AirClock.LONG_AGO;
  private Use use = Use.NONE;
  private @Nullable CallInfo lastCall;

  Occupancy(AirClock clock, RadioSettings settings) {
    monitorSeconds = settings.seconds(RadioTimer.CHANNEL_MONITOR);
    syncSeconds = settings.seconds(RadioTimer.CHANNEL_SYNC);
    this.clock = clock;
  }

  public void senseCarrier() {
    if (!hasCarrier()) {
      carrierSince = clock.now();
    }
    carrierLast = clock.now();
  }

  /** Takes each frame that is heard. One that does not show its code counts as the own code's. */
  public void hear(Frame frame, Use meaning, boolean ownCode) {
    anyFrame = clock.endOf(frame);
    if (meaning != Use.NONE && ownCode) {
      ownCodeUse = anyFrame;
      use = meaning;
    } else if (meaning != Use.NONE) {
      foreignUse = anyFrame;
    }
  }

  /** Says that an analogue call is being heard now. */
  public void hearAnalog(boolean ownCode) {
    if (ownCode) {
      ownCodeUse = clock.now();
      use = Use.TRAFFIC;
    } else {
      foreignUse = clock.now();
    }
  }

  /** Takes each voice call on the logical channel, the radio's own too. */
  public void noteCall(CallInfo call) {
    lastCall = call;
  }

  /** Whether a policy lets this call start now. */
  public boolean admits(CallInfo call, Access policy) {
    if (policy == Access.IMPOLITE || isReservedFor(call)) {
      return true;
    }
    boolean justSwitchedOn = clock.isRecent(0, monitorSeconds);
    if (justSwitchedOn || clock.isRecent(ownCodeUse, QUIET_SECONDS)) {
      return false;
    }
    boolean unknownCarrier = hasCarrier() && !clock.isRecent(anyFrame, QUIET_SECONDS);
    return policy == Access.POLITE_TO_ALL
        ? !unknownCarrier && !clock.isRecent(foreignUse, QUIET_SECONDS)
        : !(unknownCarrier && clock.isRecent(carrierSince, syncSeconds));
  }

  /** Whether the channel is in use by, or kept for, the parties of this call. */
  public boolean isReservedFor(CallInfo call) {
    boolean open =
        use == Use.HANG_TIME || use == Use.VOICE_CALL && call.service() == CallInfo.Service.VOICE;
    if (lastCall == null || !open || !clock.isRecent(ownCodeUse, QUIET_SECONDS)) {
      return false;
    }
    return lastCall.target().equals(call.target())
        ? call.group().orElse(true) || lastCall.source().equals(call.source())
        : lastCall.target().equals(call.source()) && lastCall.source().equals(call.target());
  }

  private boolean hasCarrier() {
    return clock.isRecent(carrierLast, monitorSeconds);
  }
}
