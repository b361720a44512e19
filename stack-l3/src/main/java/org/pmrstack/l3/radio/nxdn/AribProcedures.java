package org.pmrstack.l3.radio.nxdn;

import com.google.common.collect.Sets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Station;
import org.pmrstack.l3.radio.control.Step;
import org.pmrstack.l3.radio.control.Talk;

/** DCR and T102, which have voice calls to all who share a user code. */
public final class AribProcedures implements Procedures {
  private static final Set<Capability> DCR =
      Sets.immutableEnumSet(Capability.VOICE, Capability.LATE_ENTRY, Capability.POLITE_ACCESS);
  private static final Set<Capability> T102 =
      Sets.immutableEnumSet(Sets.union(DCR, Set.of(Capability.REPEATER)));

  private final Station station;
  private final RadioSettings settings;

  /** Makes the procedures of an idle radio. */
  public AribProcedures(Station station) {
    this.station = station;
    settings = station.settings();
  }

  @Override
  public Set<Capability> capabilities() {
    return settings.protocol() == Protocol.DCR ? DCR : T102;
  }

  @Override
  public CallInfo address(Destination to) {
    return CallInfo.of(CallInfo.Service.VOICE);
  }

  @Override
  public Match match(CallInfo call) {
    return Match.ALL_CALL;
  }

  @Override
  public boolean acceptsCode(Channel channel) {
    return NxdnProcedures.opens(settings.code(), channel);
  }

  @Override
  public Step call(Talk talk) {
    return station.speak(talk, settings.protocol() == Protocol.DCR ? dcr(talk) : t102(talk));
  }

  private Iterator<AirFrame> t102(Talk talk) {
    return new Frames(settings.code(), false)
        .voice(
            talk,
            T102Message.of(T102Message.Kind.IDLE),
            T102Message.of(T102Message.Kind.VOICE),
            T102Message.of(T102Message.Kind.END));
  }

  private Iterator<AirFrame> dcr(Talk talk) {
    Half callSign = Half.Facch1.of(new Pich(String.format(Locale.ROOT, "%09d", settings.id())));
    int privacy = talk.scrambleFor(settings) ? 1 : 0;
    DcrSacch voice = new DcrSacch.First(0, DcrSacch.VOICE, privacy, settings.code(), 0);
    DcrSacch end = new DcrSacch.First(0, DcrSacch.END, privacy, settings.code(), 0);
    AirFrame sync = new DcrFrame(Rich.SYNC, voice, callSign, Half.UNUSED);
    return talk.transmission(
        List.of(new Preamble(), sync),
        1,
        1,
        index -> new DcrFrame(Rich.VOICE, voice, Frames.speech(talk), Frames.speech(talk)),
        count -> List.of(new DcrFrame(Rich.EMPTY, end, Half.UNUSED, Half.UNUSED)));
  }
}
