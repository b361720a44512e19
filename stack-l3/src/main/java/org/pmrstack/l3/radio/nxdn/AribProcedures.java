package org.pmrstack.l3.radio.nxdn;

import com.google.common.collect.Sets;
import java.util.Locale;
import java.util.Set;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.tx.DcrComposer;
import org.pmrstack.l3.nxdn.tx.NxdnComposer;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;

/** DCR and T102, which have voice calls to all who share a user code. */
public final class AribProcedures extends Procedures {
  private static final Set<Capability> DCR =
      Sets.immutableEnumSet(Capability.VOICE, Capability.LATE_ENTRY, Capability.POLITE_ACCESS);
  private static final Set<Capability> T102 =
      Sets.immutableEnumSet(Sets.union(DCR, Set.of(Capability.REPEATER)));

  /** Makes the procedures of an idle radio. */
  public AribProcedures(MobileStation station) {
    super(station, station.settings().protocol() == Protocol.DCR ? DCR : T102);
  }

  @Override
  public boolean acceptsCode(Channel channel) {
    return NxdnProcedures.opens(settings.code(), channel);
  }

  @Override
  public State call(Talk talk) {
    if (settings.protocol() == Protocol.T102) {
      return station.speak(
          talk, new NxdnComposer(Protocol.T102, settings.code(), false).voice(talk.call(), talk));
    }
    CallInfo call =
        talk.call()
            .withCallSign(String.format(Locale.ROOT, "%09d", settings.id()))
            .with(CallInfo.Flag.ENCRYPTED, talk.scrambleFor(settings));
    return station.speak(talk, new DcrComposer(settings.code(), false).voice(call, talk));
  }
}
