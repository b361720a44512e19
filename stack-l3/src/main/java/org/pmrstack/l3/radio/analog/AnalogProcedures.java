package org.pmrstack.l3.radio.analog;

import java.util.Set;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;

/** The digital half of a radio that has none: all its calls are the {@link AnalogService}'s. */
public final class AnalogProcedures implements Procedures {
  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.POLITE_ACCESS);
  }

  @Override
  public CallInfo address(Destination to) {
    return CallInfo.of(CallInfo.Service.VOICE);
  }

  @Override
  public Match match(CallInfo call) {
    return Match.NONE;
  }

  @Override
  public boolean acceptsCode(Channel channel) {
    return false;
  }

  @Override
  public State call(Talk talk) {
    throw Capability.VOICE.missing();
  }
}
