package org.pmrstack.l3.radio;

import java.util.Locale;

/** What a {@link Radio} may or may not be able to do. */
public enum Capability {
  /** Digital voice calls, with their frames in and out. */
  VOICE,
  /** Calls name their parties. Without this they are matched by their code alone. */
  ADDRESSING,
  /** A call is joined although its header was missed. */
  LATE_ENTRY,
  EMERGENCY,
  BROADCAST,
  PRIORITY,
  OPEN_CHANNEL,
  /** A voice call that starts only once the called radio has agreed. */
  CONFIRMED_CALL,
  /** Slow or appended data in a voice call. */
  CALL_DATA,
  TEXT,
  STATUS,
  /** It asks other radios for their status, and answers them with its own. */
  STATUS_POLL,
  PACKET_DATA,
  SHORT_DATA,
  /** Messages that are repeated until the called radio confirms them. */
  CONFIRMED_DATA,
  /** Headers that wake sleeping radios. */
  POWER_SAVE,
  /** It holds back while the channel is busy. */
  POLITE_ACCESS,
  REPEATER,
  TDMA_DIRECT,
  FULL_DUPLEX,
  REVERSE_CHANNEL,
  /** Analogue FM calls, matched by CTCSS, by DCS or by their carrier alone. */
  ANALOG,
  /** Their speech goes in and out as samples, and not by a chip's own microphone and speaker. */
  AUDIO,
  /** It tells analogue from digital, call by call. */
  MIXED;

  /** What a radio throws when it is asked for this and lacks it. */
  public UnsupportedOperationException missing() {
    String words =
        switch (this) {
          case VOICE -> "digital voice";
          case ANALOG -> "analogue calls";
          case AUDIO -> "way to take speech as samples";
          case MIXED -> "mixed mode";
          default -> name().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    return new UnsupportedOperationException("this radio has no " + words);
  }
}
