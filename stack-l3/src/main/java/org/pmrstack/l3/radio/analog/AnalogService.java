package org.pmrstack.l3.radio.analog;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.SampleQueue;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** Places, matches and mutes analogue calls (CT3258 sections 2.4.9, 2.4.11 and 2.4.12). */
public final class AnalogService {
  private static final Channel CHANNEL = Channel.of(Protocol.ANALOG);

  /** In mixed mode a bare carrier gets 0.8 s to turn out digital, as late entry may take 660 ms. */
  private static final int DOUBT_SAMPLES = FmVoice.RATE_HZ * 8 / 10;

  private final MobileStation station;
  private final RadioSettings settings;
  private final AnalogLink link;
  private final Runnable endDigitalCall;

  /** The speech of a carrier that may yet turn out to be digital. */
  private final SampleQueue held = new SampleQueue();

  private @Nullable CallInfo open;
  private @Nullable SubAudio heard;
  private @Nullable IncomingCall told;

  /**
   * Makes the analogue half of an idle radio.
   *
   * @param endDigitalCall is run before a call is reported, so that the user has one at a time
   */
  public AnalogService(MobileStation station, AnalogLink link, Runnable endDigitalCall) {
    this.station = station;
    this.link = link;
    this.endDigitalCall = endDigitalCall;
    settings = station.settings();
  }

  public Set<Capability> capabilities() {
    Set<Capability> all = EnumSet.of(Capability.ANALOG);
    if (link.carriesAudio()) {
      all.add(Capability.AUDIO);
    }
    if (settings.mixed()) {
      all.add(Capability.MIXED);
    }
    return all;
  }

  /** Waits for the channel, and sends the call and its tail. */
  public State call(Talk talk) {
    return station.access(
        talk.call(),
        false,
        () -> {
          station.permit(talk);
          station.keyer().lendWhile(link::isOnAir);
          link.keyUp(talk::takeAudio);
          return State.when(station.keyer()::isIdle, () -> State.done(Outcome.SENT));
        });
  }

  /** Drops the radio's own carrier. */
  public void cut() {
    link.cut();
  }

  /** Takes an analogue receiver's event. */
  public void hear(Event event) {
    if (event instanceof CallStart start) {
      end(Call.Ending.LOST);
      open = start.info();
      heard = subAudioOf(start);
    } else if (event instanceof Signal signal && open != null) {
      open = open.withDetail(signal.type().name().toLowerCase(Locale.ROOT), signal.value());
      heard = signal.subAudio().orElse(heard);
    } else if (event instanceof Call call && open != null) {
      open = call.info();
      end(call.ending());
    }
    announce();
  }

  /** Takes the next speech of the open call. */
  public void hearAudio(float[] samples) {
    if (open == null) {
      return;
    }
    station.occupancy().hearAnalog(codeMatches());
    if (isDeaf()) {
      return;
    }
    held.push(samples, 0, samples.length);
    announce();
    if (told != null) {
      float[] speech = new float[held.size()];
      held.take(speech, speech.length);
      if (told.matched() || !settings.muteUnmatched()) {
        station.report(new RadioEvent.Audio(station.seconds(), speech));
      }
    }
  }

  /** Keeps the channel marked as busy on a chip, where no speech arrives to do that. */
  public void advance() {
    if (open != null && !link.carriesAudio()) {
      station.occupancy().hearAnalog(codeMatches());
      announce();
    }
  }

  /** Ends the open call, if there is one. */
  public void end(Call.Ending ending) {
    if (told != null && open != null) {
      station.report(new RadioEvent.CallEnded(station.seconds(), open, ending));
    }
    open = null;
    heard = null;
    told = null;
    held.clear();
  }

  /** Reports the open call once it is sure, and once more if its tone is found late and matches. */
  private void announce() {
    if (open == null || isDeaf()) {
      if (open != null && told == null) {
        open = open.with(CallInfo.Flag.LATE_ENTRY, true);
        held.clear();
      }
      return;
    }
    // A chip has told analogue from digital before it reports a call.
    boolean inDoubt = settings.mixed() && link.carriesAudio() && held.size() < DOUBT_SAMPLES;
    boolean sure = heard != null || !inDoubt;
    if (told == null ? sure : !told.codeMatches() && codeMatches()) {
      told = new IncomingCall(station.seconds(), CHANNEL, open, Match.ALL_CALL, codeMatches());
      endDigitalCall.run();
      station.report(told);
    }
  }

  /** A radio with no sub-audio signal opens for any carrier. */
  private boolean codeMatches() {
    SubAudio signal = heard;
    return settings.subAudio().map(own -> signal != null && own.matches(signal)).orElse(true);
  }

  private boolean isDeaf() {
    return !station.keyer().isIdle();
  }

  private static @Nullable SubAudio subAudioOf(CallStart start) {
    for (Signal.Type type : List.of(Signal.Type.CTCSS, Signal.Type.DCS)) {
      if (start.info().details().get(type.name().toLowerCase(Locale.ROOT)) instanceof String text) {
        return new Signal(start.time(), type, text).subAudio().orElseThrow();
      }
    }
    return null;
  }
}
