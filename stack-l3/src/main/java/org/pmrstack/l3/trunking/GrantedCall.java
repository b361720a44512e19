package org.pmrstack.l3.trunking;

import java.util.Optional;
import org.pmrstack.l3.event.CallInfo;

/**
 * A grant, with what the site says of its call.
 *
 * @param group whether the target is a group
 */
public record GrantedCall(
    Grant grant, Optional<CallInfo.Service> service, Optional<Boolean> group, boolean emergency) {}
