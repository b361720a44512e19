package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The timers of a radio or a repeater that can be set, after annex A of ETSI TS 102 361-1, -2 and
 * -3. The other systems use DMR's. Later releases may add timers.
 */
public enum RadioTimer {
  /**
   * T_TO: the longest that a radio talks, or that a repeater repeats one talker. Zero turns it off,
   * and is a radio's default.
   */
  TIME_OUT(0, 180),
  /** T_ChMonTo: how long a radio listens for a carrier. A DMR handheld's pauses for 32.5 ms. */
  CHANNEL_MONITOR(0.07, 10),
  /** T_ChSyncTo: how long a radio seeks sync in a carrier before it takes it for another system. */
  CHANNEL_SYNC(0.39, 10),
  /** T_IdleSrch: how long a polite voice call waits for the channel. */
  IDLE_SEARCH(0.54, 60),
  /** T_DataTxLmt: how long a message waits for the channel. */
  DATA_LIMIT(60, 600),
  /** T_Holdoff: the longest random wait before a retry, or after a busy channel has come free. */
  HOLD_OFF(1, 10),
  /** T_SyncWu: how long a DMR radio waits for the repeater that it wakes. */
  WAKE_UP(0.36, 10),
  /** T_AckWait and T_RspnsWait: how long a radio waits for an answer in direct mode. */
  ANSWER(0.36, 10),
  /** The longest that a repeater takes to pass a frame on. A radio waits twice this for answers. */
  REPEATER_DELAY(0.5, 10),
  /** T_CallHt: how long a DMR or dPMR repeater keeps the channel for the parties of a call. */
  CALL_HANG(3, 60),
  /** T_ChHt: how long a DMR repeater's carrier stays on after that. */
  CHANNEL_HANG(2, 600),
  /** T_DataHngtime: how long a DMR repeater keeps the slot for the response to a packet. */
  DATA_HANG(0.18, 10);

  private final double defaultSeconds;
  private final int maxSeconds;

  RadioTimer(double defaultSeconds, int maxSeconds) {
    this.defaultSeconds = defaultSeconds;
    this.maxSeconds = maxSeconds;
  }

  double defaultSeconds() {
    return defaultSeconds;
  }

  double maxSeconds() {
    return maxSeconds;
  }

  /** A copy of some timers with this one set. */
  Map<RadioTimer, Double> setIn(Map<RadioTimer, Double> timers, double seconds) {
    checkArgument(
        seconds >= 0 && seconds <= maxSeconds,
        "the %s time is 0 to %s s, not %s",
        name().toLowerCase(Locale.ROOT).replace('_', ' '),
        maxSeconds,
        seconds);
    Map<RadioTimer, Double> copy = new HashMap<>(timers);
    copy.put(this, seconds);
    return copy;
  }
}
