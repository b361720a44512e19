package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.Set;
import org.pmrstack.phy.Bits;

/** Call set-up and clearing in Type-C trunking. Causes are those of clause 6.5.30. */
public sealed interface TrunkingMessage extends NxdnMessage, NxdnMessage.Addressed {
  /** A call is given a traffic channel, or those who come late are told of it again. */
  sealed interface Assignment extends TrunkingMessage {
    /** The code for the longest time that the call may last (6.5.32). */
    int callTimer();

    /** 1 to 1023, an index into the site's own table of frequencies. */
    int channel();
  }

  /** A radio asks for a voice channel (6.4.1.19). */
  record VcallReq(CallHead head) implements TrunkingMessage {}

  /** The controller queues or refuses a voice call (6.4.1.20). */
  record VcallResp(CallHead head, int cause) implements TrunkingMessage {}

  /** The controller asks whether a radio can take a voice call (6.4.1.21). */
  record VcallRecReq(CallHead head) implements TrunkingMessage {}

  /** The called radio's answer (6.4.1.22). */
  record VcallRecResp(CallHead head, int cause) implements TrunkingMessage {}

  /** The called radio goes off hook (6.4.1.23). */
  record VcallConnReq(CallHead head) implements TrunkingMessage {}

  /** The controller's answer to going off hook (6.4.1.24). */
  record VcallConnResp(CallHead head, int cause) implements TrunkingMessage {}

  /** A voice call's channel (6.4.1.25). */
  record VcallAssgn(CallHead head, int callTimer, int channel) implements Assignment {}

  /** The channel of a voice call under way (6.4.1.26). */
  record VcallAssgnDup(CallHead head, int callTimer, int channel) implements Assignment {}

  /** A radio asks for a data channel (6.4.1.27). */
  record DcallReq(CallHead head) implements TrunkingMessage {}

  /** The controller queues or refuses a data call (6.4.1.28). */
  record DcallResp(CallHead head, int cause) implements TrunkingMessage {}

  /** The controller asks whether a radio can take a data call (6.4.1.29). */
  record DcallRecReq(CallHead head) implements TrunkingMessage {}

  /** The called radio's answer (6.4.1.30). */
  record DcallRecResp(CallHead head, int cause) implements TrunkingMessage {}

  /** A data call's channel (6.4.1.31). */
  record DcallAssgn(CallHead head, int callTimer, int channel) implements Assignment {}

  /** The channel of a data call under way (6.4.1.32). */
  record DcallAssgnDup(CallHead head, int callTimer, int channel) implements Assignment {}

  /** A radio ends or cancels a call (6.4.1.34). */
  record DiscReq(CallHead head, int cause) implements TrunkingMessage {}

  /** The controller ends a call (6.4.1.35). */
  record Disc(CallHead head, int cause) implements TrunkingMessage {}

  /**
   * An assignment as it reads on a site whose {@link BroadcastMessage.ChannelAccess} says direct
   * frequency. Nothing in the message itself tells, so it is read only for {@link
   * SiteType#FREQUENCIES}. The layout is from later versions of the standard, which were not at
   * hand.
   *
   * @param messageType that of the {@link Assignment} whose place it takes
   */
  record DirectAssgn(
      int messageType,
      CallHead head,
      int callTimer,
      int bandwidth,
      int outboundNumber,
      int inboundNumber)
      implements TrunkingMessage {

    /** Checks that the type is an assignment's. */
    public DirectAssgn {
      checkAssignment(messageType);
    }

    /** Reads an assignment's payload again in this form; empty if it is too short for it. */
    public static Optional<DirectAssgn> decode(Bits payload) {
      return LaterLayouts.DIRECT_ASSGN.decode(payload);
    }
  }

  /** A {@link DirectAssgn} in a FACCH1, which has no room for the inbound frequency. */
  record ShortDirectAssgn(
      int messageType, CallHead head, int callTimer, int bandwidth, int outboundNumber)
      implements TrunkingMessage {
    /** Checks that the type is an assignment's. */
    public ShortDirectAssgn {
      checkAssignment(messageType);
    }
  }

  private static void checkAssignment(int messageType) {
    checkArgument(
        Set.of(0x04, 0x05, 0x0D, 0x0E).contains(messageType), "%s assigns nothing", messageType);
  }
}
