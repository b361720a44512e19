package org.pmrstack.l3.radio.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.l3.radio.analog.AnalogService;
import org.pmrstack.l3.radio.control.Incoming;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Requests;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.systems.Systems;

/**
 * Layer 3 as a {@link Radio} that knows frames and no samples. Its owner gives it what a receiver
 * would report, advances its clock, and sends what comes out of the {@link Link}.
 *
 * <p>The owner may be a chip's driver, which makes the events with a {@link FrameReceiver}.
 *
 * <p>The link, the listeners and the futures are called with this object's lock held.
 */
public final class CallControl implements Radio, Layer3 {
  /** After its time-out, a voice call has so long to finish its superframe and its ending. */
  private static final double WIND_UP_SECONDS = 1;

  private final MobileStation station;
  private final Procedures procedures;
  private final Incoming incoming;
  private final @Nullable AnalogService analog;
  private final Set<Capability> capabilities;
  private final Requests requests;
  private final List<Consumer<RadioEvent>> listeners = new CopyOnWriteArrayList<>();

  /** The user's code runs between steps, so that it never finds a procedure half way. */
  private final Deque<Runnable> notices = new ArrayDeque<>();

  private boolean notifying;
  private @Nullable Talk talk;
  private boolean closed;

  /**
   * Makes a radio whose clock stands at zero.
   *
   * @throws UnsupportedOperationException if the settings ask for more than their system has
   */
  public CallControl(RadioSettings settings, Link link) {
    this(settings, link, null);
  }

  /** The same, with the link that an analogue or a mixed radio needs. */
  public CallControl(RadioSettings settings, Link link, @Nullable AnalogLink fm) {
    station = new MobileStation(settings, link, this::post);
    procedures = Systems.procedures(station);
    incoming = new Incoming(station, procedures);
    analog = fm == null ? null : new AnalogService(station, fm, incoming::giveWay);
    capabilities =
        Sets.immutableEnumSet(
            Sets.union(
                procedures.capabilities(), analog == null ? Set.of() : analog.capabilities()));
    requests = new Requests(notices::add);
    settings.needs().forEach(this::require);
  }

  @Override
  public synchronized void hear(Event event) {
    Protocol protocol = event.channel().protocol();
    if (closed) {
      return;
    } else if (protocol == Protocol.ANALOG && analog != null) {
      analog.hear(event);
    } else if (protocol == settings().protocol()) {
      hearDigital(event);
    }
    notifyUser();
  }

  @Override
  public synchronized void hearAudio(float[] samples) {
    if (!closed && analog != null) {
      analog.hearAudio(samples);
      notifyUser();
    }
  }

  private void hearDigital(Event event) {
    if (analog != null && (event instanceof Frame || event instanceof CallStart)) {
      analog.end(Call.Ending.LOST);
    }
    if (event instanceof Frame frame) {
      station
          .occupancy()
          .hear(frame, procedures.useOf(frame), procedures.acceptsCode(frame.channel()));
    }
    incoming.hear(event);
    procedures.hear(event);
    requests.hear(event);
  }

  @Override
  public synchronized void senseCarrier() {
    station.occupancy().senseCarrier();
  }

  @Override
  public synchronized void advanceTo(double seconds) {
    if (!closed) {
      station.advanceTo(seconds);
      procedures.advance();
      if (analog != null) {
        analog.advance();
      }
      enforceTimeOut();
      requests.advance();
      station.keyer().handOver();
      notifyUser();
    }
  }

  /**
   * Reports a fault of the hardware, and ends all open requests as failed. The radio stays open.
   */
  public synchronized void fail(String cause) {
    station.report(new RadioEvent.Fault(station.seconds(), cause));
    abandon(Outcome.FAILED);
  }

  @Override
  public RadioSettings settings() {
    return station.settings();
  }

  @Override
  public Set<Capability> capabilities() {
    return capabilities;
  }

  @Override
  public void addListener(Consumer<RadioEvent> listener) {
    listeners.add(listener);
  }

  @Override
  public CompletableFuture<Outcome> startCall(Destination to) {
    if (settings().protocol() == Protocol.ANALOG) {
      to.needs(Service.VOICE).forEach(this::require);
      return startAnalogCall();
    }
    return call(to, null);
  }

  @Override
  public CompletableFuture<Outcome> startCall(Destination to, Content.Data attached) {
    require(Capability.CALL_DATA);
    checkArgument(
        attached.capability() == Capability.CALL_DATA, "a call carries slow or appended data only");
    return call(to, attached);
  }

  @Override
  public synchronized CompletableFuture<Outcome> startAnalogCall() {
    if (analog == null) {
      throw Capability.ANALOG.missing();
    }
    checkState(!closed, "the radio is closed");
    return place(Talk.analog(), analog::call);
  }

  @Override
  public synchronized void talk(float[] audio, int offset, int count) {
    require(Capability.AUDIO);
    Objects.checkFromIndexSize(offset, count, audio.length);
    if (talk != null) {
      talk.add(audio, offset, count);
    }
  }

  @Override
  public synchronized void talk(VoiceFrame speech) {
    require(Capability.VOICE);
    if (talk != null) {
      talk.add(speech);
    }
  }

  @Override
  public synchronized void stopCall() {
    if (talk != null) {
      talk.stop();
    }
  }

  @Override
  public synchronized CompletableFuture<Outcome> send(Destination to, Content content) {
    require(content.capability());
    checkArgument(
        content.capability() != Capability.CALL_DATA, "slow and appended data go with a call");
    CallInfo call = describe(to, Service.DATA);
    State sending = procedures.send(call, content, to.needsAnswer());
    if (to.needsAnswer() && !procedures.isNumbered(content)) {
      sending = station.repeats().guard(to.address(), content, sending);
    }
    return requests.add(sending, null);
  }

  @Override
  public synchronized CompletableFuture<Outcome> pollStatus(int address) {
    require(Capability.STATUS_POLL);
    CallInfo call = describe(Destination.individual(address), Service.DATA);
    return requests.add(procedures.pollStatus(call), null);
  }

  @Override
  public synchronized void setStatus(int value) {
    require(Capability.STATUS_POLL);
    procedures.checkStatus(value);
    station.setStatus(value);
  }

  @Override
  public synchronized CompletableFuture<Outcome> command(ReverseCommand command) {
    checkState(!closed, "the radio is closed");
    return requests.add(procedures.command(command), null);
  }

  @Override
  public synchronized void close() {
    closed = true;
    abandon(Outcome.CANCELLED);
  }

  private synchronized CompletableFuture<Outcome> call(
      Destination to, Content.@Nullable Data attached) {
    return place(
        new Talk(describe(to, Service.VOICE), to.needsAnswer(), attached), procedures::call);
  }

  private CompletableFuture<Outcome> place(Talk next, Function<Talk, State> procedure) {
    checkState(talk == null || talk.isStopped(), "the call before this one has not been stopped");
    CompletableFuture<Outcome> outcome = requests.add(procedure.apply(next), next);
    talk = next;
    return outcome;
  }

  private CallInfo describe(Destination to, Service service) {
    checkState(!closed, "the radio is closed");
    to.needs(service).forEach(this::require);
    return procedures.describe(to, service);
  }

  /** T_TO: speech ends with its superframe, and data at once (ETSI TS 102 361-2 clause 6.1). */
  private void enforceTimeOut() {
    double limit = settings().seconds(RadioTimer.TIME_OUT);
    double over = station.keyer().secondsOnAir() - limit;
    if (limit == 0 || over < 0) {
      return;
    }
    Talk speaking = requests.talk();
    if (speaking != null && over < WIND_UP_SECONDS) {
      speaking.cut(Outcome.TIMED_OUT);
    } else {
      station.keyer().cut();
      requests.endFirst(Outcome.TIMED_OUT);
    }
  }

  private void require(Capability capability) {
    if (!capabilities().contains(capability)) {
      throw capability.missing();
    }
  }

  private void abandon(Outcome outcome) {
    station.keyer().cut();
    if (analog != null) {
      analog.cut();
    }
    requests.endAll(outcome);
    notifyUser();
  }

  private void post(RadioEvent event) {
    listeners.forEach(listener -> notices.add(() -> listener.accept(event)));
  }

  private void notifyUser() {
    if (notifying) {
      return;
    }
    notifying = true;
    try {
      for (Runnable notice; (notice = notices.poll()) != null; ) {
        notice.run();
      }
    } finally {
      notifying = false;
    }
  }
}
