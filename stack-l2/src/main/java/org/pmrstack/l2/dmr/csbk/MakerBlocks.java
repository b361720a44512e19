package org.pmrstack.l2.dmr.csbk;

import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.internal.FeatureSets.CONNECT_PLUS;
import static org.pmrstack.l2.internal.FeatureSets.HYTERA;
import static org.pmrstack.l2.internal.FeatureSets.HYTERA_08;
import static org.pmrstack.l2.internal.FeatureSets.MOTOROLA;

import java.util.Map;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * Makers' control blocks whose layouts each rest on one witness. They are known by type and fields
 * and are not public, so that a layout can still be corrected. Bits of unknown meaning are sent as
 * zeros.
 */
final class MakerBlocks {
  private MakerBlocks() {}

  /** Motorola's question whether a radio is there, or its answer. */
  record RadioCheck(int target, int source) implements Csbk, LaidOut {
    static final Layout<RadioCheck> LAYOUT =
        start(RadioCheck.class, 36, MOTOROLA)
            .reserved(16)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .build(BITS);
  }

  /** A Motorola radio's emergency button was pressed. */
  record EmergencyAlarm(int target, int source) implements Csbk, LaidOut {
    static final Layout<EmergencyAlarm> LAYOUT =
        start(EmergencyAlarm.class, 39, MOTOROLA)
            .reserved(16)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .build(BITS);
  }

  /** On a data revert channel: the window that is open, and the radio whose turn it is. */
  record CapacityPlusWindow(int target, int window, int superframe) implements Csbk, LaidOut {
    static final Layout<CapacityPlusWindow> LAYOUT =
        start(CapacityPlusWindow.class, 41, MOTOROLA)
            .reserved(8)
            .unsigned("target", 16)
            .unsigned("window", 8)
            .unsigned("superframe", 8)
            .reserved(24)
            .build(BITS);

    /** Radios send the six bits after the superframe set. */
    @Override
    public Bits toBits() {
      return LAYOUT.encode(this).flip(56, 57, 58, 59, 60, 61);
    }
  }

  /** Gives a radio a window on a data revert channel. */
  record CapacityPlusWindowGrant(int target, int window, int superframe) implements Csbk, LaidOut {
    static final Layout<CapacityPlusWindowGrant> LAYOUT =
        start(CapacityPlusWindowGrant.class, 42, MOTOROLA)
            .reserved(8)
            .unsigned("target", 16)
            .unsigned("window", 8)
            .unsigned("superframe", 8)
            .reserved(24)
            .build(BITS);
  }

  /** Says where a file is being broadcast. */
  record ConnectPlusFile(int fileType, int version, int repeater, boolean secondSlot)
      implements Csbk, LaidOut {
    static final Layout<ConnectPlusFile> LAYOUT =
        start(ConnectPlusFile.class, 10, CONNECT_PLUS)
            .unsigned("fileType", 8, Map.of(2, "frequencies"))
            .unsigned("version", 16)
            .reserved(23)
            .unsigned("repeater", 4)
            .flag("secondSlot")
            .reserved(12)
            .build(BITS);

    @Override
    public Map<String, Object> fields() {
      return new Fields(LAYOUT.fields(this)).numberTimeslot().build();
    }
  }

  /** A radio asks to be registered. */
  record ConnectPlusRegistration(int source, int target) implements Csbk, LaidOut {
    static final Layout<ConnectPlusRegistration> LAYOUT =
        start(ConnectPlusRegistration.class, 17, CONNECT_PLUS)
            .unsigned("source", 24)
            .unsigned("target", 24)
            .reserved(16)
            .build(BITS);
  }

  /** The site's answer to that. */
  record ConnectPlusRegistrationAnswer(int source, int target) implements Csbk, LaidOut {
    static final Layout<ConnectPlusRegistrationAnswer> LAYOUT =
        start(ConnectPlusRegistrationAnswer.class, 18, CONNECT_PLUS)
            .unsigned("source", 24)
            .unsigned("target", 24)
            .reserved(16)
            .build(BITS);
  }

  /** A radio joins a group. */
  record ConnectPlusAffiliation(int source, int target) implements Csbk, LaidOut {
    static final Layout<ConnectPlusAffiliation> LAYOUT =
        start(ConnectPlusAffiliation.class, 24, CONNECT_PLUS)
            .unsigned("source", 24)
            .unsigned("target", 24)
            .reserved(16)
            .derived("group", joined -> true)
            .build(BITS);
  }

  /** The data revert window that is open, and the radio whose turn it is. */
  record ConnectPlusWindow(int window, int superframe, int repeater, int target)
      implements Csbk, LaidOut {
    static final Layout<ConnectPlusWindow> LAYOUT =
        start(ConnectPlusWindow.class, 28, CONNECT_PLUS)
            .unsigned("window", 7)
            .reserved(1)
            .unsigned("superframe", 4)
            .unsigned("repeater", 4)
            .unsigned("target", 24)
            .reserved(24)
            .build(BITS);
  }

  /** Gives a radio a data revert window. */
  record ConnectPlusWindowGrant(int target, int superframe, int window) implements Csbk, LaidOut {
    static final Layout<ConnectPlusWindowGrant> LAYOUT =
        start(ConnectPlusWindowGrant.class, 29, CONNECT_PLUS)
            .unsigned("target", 24)
            .reserved(8)
            .unsigned("superframe", 4)
            .reserved(18)
            .unsigned("window", 5)
            .reserved(5)
            .build(BITS);
  }

  /** Who holds a Tier III traffic channel, or has just released it. */
  record HyteraTalker(boolean released, int talker, int source) implements Csbk, LaidOut {
    static final Layout<HyteraTalker> LAYOUT =
        start(HyteraTalker.class, 47, HYTERA_08)
            .reserved(14)
            .flag("released")
            .reserved(1)
            .unsigned("talker", 24)
            .unsigned("source", 24)
            .build(BITS);
  }

  /** A text waits for a radio. */
  record HyteraTextWaiting(int target, int source) implements Csbk, LaidOut {
    static final Layout<HyteraTextWaiting> LAYOUT =
        start(HyteraTextWaiting.class, 62, HYTERA)
            .reserved(16)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .build(BITS);
  }

  /** A preamble, whose addresses have only 16 bits. */
  record XptPreamble(
      boolean dataFollows,
      boolean group,
      int blocksToFollow,
      int freeRepeater,
      int priorityRepeater,
      int target,
      int priorityHash,
      int source)
      implements Csbk, LaidOut {
    static final Layout<XptPreamble> LAYOUT =
        start(XptPreamble.class, 61, HYTERA)
            .flag("dataFollows")
            .flag("group")
            .reserved(6)
            .unsigned("blocksToFollow", 8)
            .unsigned("freeRepeater", 4)
            .unsigned("priorityRepeater", 4)
            .unsigned("target", 16)
            .unsigned("priorityHash", 8)
            .unsigned("source", 16)
            .build(BITS);
  }
}
