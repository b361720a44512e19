package org.pmrstack.l2.nxdn;

import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.Layout;

/**
 * Octets 1 to 6 of most call control messages (TS 1-A clause 6.4.1).
 *
 * @param interSystem whether a location ID follows the message's own fields
 * @param option the 5-bit voice, data or status call option; 0 where the message has none
 * @param source a unit ID
 * @param target a unit or group ID
 */
public record CallHead(
    boolean emergency,
    boolean interSystem,
    boolean priority,
    CallType callType,
    int option,
    int source,
    int target) {

  /** The voice or data call option for 4800 bit/s. */
  public static final int OPTION_4800 = 0;

  /** The voice or data call option for 9600 bit/s; voice is then half rate. */
  public static final int OPTION_9600 = 2;

  /** The voice call option for full-rate voice at 9600 bit/s. */
  public static final int OPTION_FULL_RATE = 3;

  /** The status call option that asks for a response. */
  public static final int OPTION_CONFIRMED = 8;

  /** Added to a voice or data call option for a duplex call. */
  public static final int OPTION_DUPLEX = 16;

  /** With the options of a voice call. */
  static final Layout<CallHead> LAYOUT = layout(NxdnNames.VOICE_OPTION);

  /** Clause 6.5.12. */
  public enum CallType implements Coded {
    BROADCAST(0),
    /** The ordinary group call. */
    CONFERENCE(1),
    UNSPECIFIED(2),
    RESERVED_3(3),
    INDIVIDUAL(4),
    RESERVED_5(5),
    INTERCONNECT(6),
    SPEED_DIAL(7);

    private final int code;

    CallType(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  static Layout<CallHead> layout(Map<Integer, String> optionNames) {
    return Layout.of(CallHead.class)
        .flag("emergency")
        .flag("interSystem")
        .flag("priority")
        .reserved(5)
        .enumerated("callType", 3)
        .unsigned("option", 5, optionNames)
        .unsigned("source", 16)
        .unsigned("target", 16)
        .build(48);
  }

  /** An ordinary call with option 0. */
  public static CallHead of(CallType callType, int source, int target) {
    return new CallHead(false, false, false, callType, 0, source, target);
  }

  public CallHead withOption(int callOption) {
    return new CallHead(emergency, interSystem, priority, callType, callOption, source, target);
  }

  /** Whether the target is a group; empty if the call type does not say. */
  public Optional<Boolean> group() {
    return switch (callType) {
      case BROADCAST, CONFERENCE -> Optional.of(true);
      case INDIVIDUAL, INTERCONNECT, SPEED_DIAL -> Optional.of(false);
      case UNSPECIFIED, RESERVED_3, RESERVED_5 -> Optional.empty();
    };
  }
}
