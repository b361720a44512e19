package org.pmrstack.l2.nxdn;

import org.pmrstack.phy.Bits;

/**
 * Registration and authentication (TS 1-A clause 6.4.2). A {@code homeSystem} is the first 19 bits
 * of a {@link LocationId}, and {@code visitor} marks a radio from another system.
 */
public sealed interface MobilityMessage extends NxdnMessage {
  /** The registration option and the radio's home. */
  record Registration(boolean emergency, boolean visitor, int homeSystem) {}

  /** A radio registers (6.4.2.1). */
  record RegReq(Registration registration, int source, int groupId, int subscriberType, int version)
      implements MobilityMessage {}

  /** The answer to a registration (6.4.2.2). */
  record RegResp(Registration registration, int target, int groupId, int cause)
      implements MobilityMessage {}

  /** A radio leaves (6.4.2.3). */
  record RegCReq(Registration registration, int source) implements MobilityMessage {}

  /** The answer to a radio that leaves (6.4.2.4). */
  record RegCResp(Registration registration, int target, int cause) implements MobilityMessage {}

  /** A radio is told to register (6.4.2.5). */
  record RegComm(Registration registration, int target) implements MobilityMessage {}

  /** A radio joins a group (6.4.2.6). */
  record GrpRegReq(boolean emergency, int source, int groupId) implements MobilityMessage {}

  /** The answer to joining a group (6.4.2.7). */
  record GrpRegResp(boolean emergency, boolean visitor, int target, int groupId, int cause)
      implements MobilityMessage {}

  /** A challenge (6.4.2.8). */
  record AuthInqReq(boolean emergency, boolean visitor, int source, int target, int parameter)
      implements MobilityMessage {
    /** What {@code visitor} means here: a {@link MessageTail.OtherSystem} follows (6.5.10). */
    public boolean locationFollows() {
      return visitor;
    }
  }

  /** The 56-bit answer to a challenge (6.4.2.9). */
  record AuthInqResp(boolean emergency, boolean visitor, int source, int target, Bits value)
      implements MobilityMessage {
    /** What {@code visitor} means here: a {@link MessageTail.OtherSystem} follows (6.5.10). */
    public boolean locationFollows() {
      return visitor;
    }
  }

  /** A challenge between systems, from a later version of the standard. */
  record SystemAuthReq(
      boolean emergency, boolean locationFollows, int source, int target, int parameter)
      implements MobilityMessage {}

  /** The answer to one. */
  record SystemAuthResp(
      boolean emergency, boolean locationFollows, int source, int target, Bits value)
      implements MobilityMessage {}
}
