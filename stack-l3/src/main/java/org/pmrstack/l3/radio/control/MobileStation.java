package org.pmrstack.l3.radio.control;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.port.Link;

/**
 * A radio's clock, transmitter and view of the channel, and the channel access and retries that all
 * systems share.
 */
public final class MobileStation {

  private final RadioSettings settings;
  private final Consumer<RadioEvent> events;
  private final AirClock clock;
  private final Keyer keyer;
  private final Occupancy occupancy;
  private final DuplicateFilter repeats;

  /** Seeded by the ID, so that radios differ and runs repeat. */
  private final SplittableRandom random;

  private OptionalInt status = OptionalInt.empty();

  /** Makes a station whose clock stands at zero. */
  public MobileStation(RadioSettings settings, Link link, Consumer<RadioEvent> events) {
    this.settings = settings;
    this.events = events;
    clock = new AirClock(settings.protocol());
    keyer = new Keyer(clock, link);
    occupancy = new Occupancy(clock, settings);
    repeats = new DuplicateFilter(clock);
    random = new SplittableRandom(settings.id());
  }

  public RadioSettings settings() {
    return settings;
  }

  public AirClock clock() {
    return clock;
  }

  public Keyer keyer() {
    return keyer;
  }

  public Occupancy occupancy() {
    return occupancy;
  }

  public DuplicateFilter repeats() {
    return repeats;
  }

  /** What the radio answers when it is polled. */
  public OptionalInt status() {
    return status;
  }

  public void setStatus(int value) {
    status = OptionalInt.of(value);
  }

  public double seconds() {
    return clock.seconds(clock.now());
  }

  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
  }

  public void report(RadioEvent event) {
    events.accept(event);
  }

  /** Whether this is the radio's own transmission, coming back from a repeater. */
  public boolean isEcho(Event event, int source) {
    return settings.mode() == Mode.REPEATER
        && source == settings.id()
        && keyer.covers(
            clock.startOf(event), clock.symbols(settings.seconds(RadioTimer.REPEATER_DELAY)));
  }

  /** Hands the user a message. */
  public void deliver(CallInfo call, Content content) {
    deliver(call, content, false);
  }

  /**
   * Hands the user a message, unless it may be a retry and equals the sender's last. Returns
   * whether it was handed over.
   */
  public boolean deliver(CallInfo call, Content content, boolean mayBeRetry) {
    if (!mayBeRetry) {
      call.source().ifPresent(repeats::forget);
    } else if (!repeats.isNew(call.source().orElseThrow(), content)) {
      return false;
    }
    report(new RadioEvent.IncomingMessage(seconds(), call, content));
    return true;
  }

  /** Tells the user that this call now has the channel. */
  public void permit(Talk talk) {
    occupancy.noteCall(talk.call());
    report(new RadioEvent.TalkPermit(seconds(), talk.call()));
  }

  /** Waits from now until a condition holds or the time is up. */
  public State until(
      BooleanSupplier ready, double seconds, Supplier<State> then, Supplier<State> timedOut) {
    long deadline = clock.now() + clock.symbols(seconds);
    return State.when(
        () -> ready.getAsBoolean() || clock.now() >= deadline,
        () -> ready.getAsBoolean() ? then.get() : timedOut.get());
  }

  /** Waits from now for an event for which the function gives a step. */
  public State await(
      double seconds, Function<Event, @Nullable State> answer, Supplier<State> timedOut) {
    long deadline = clock.now() + clock.symbols(seconds);
    return new State() {
      @Override
      public State advance() {
        return clock.now() >= deadline ? timedOut.get() : this;
      }

      @Override
      public State hear(Event event) {
        State next = answer.apply(event);
        return next == null ? this : next;
      }
    };
  }

  /** Lets a random time pass. */
  private State holdOff(Supplier<State> then) {
    return until(
        () -> false, random.nextDouble() * settings.seconds(RadioTimer.HOLD_OFF), then, then);
  }

  /**
   * Waits until the keyer is idle and the channel admits a call. An emergency call is impolite.
   * Otherwise data, and a call that asks first, are polite whatever the setting.
   */
  public State access(CallInfo call, boolean needsAnswer, Supplier<State> then) {
    boolean voice = call.service() == Service.VOICE;
    Access policy = policy(call, needsAnswer || !voice);
    BooleanSupplier clear = () -> keyer.isIdle() && occupancy.admits(call, policy);
    // The wait starts when the request's turn comes, not when it was queued.
    return State.when(
        keyer::isIdle,
        () ->
            voice
                ? until(
                    clear,
                    settings.seconds(RadioTimer.IDLE_SEARCH),
                    then,
                    () -> State.done(Outcome.CHANNEL_BUSY))
                : queueFor(clear, seconds() + settings.seconds(RadioTimer.DATA_LIMIT), then));
  }

  /**
   * Asks until an answer comes or the tries are used up. After silence it holds off and waits for
   * the channel again; an answer that asks for more is served at once.
   */
  public State ask(CallInfo call, Question question, int tries) {
    return ask(call, question, tries, Double.POSITIVE_INFINITY);
  }

  /** The same for a message with no sequence number, whose retries must end in time. */
  public State askUnnumbered(CallInfo call, Question question, int tries) {
    return ask(call, question, tries, seconds() + DuplicateFilter.RETRY_SECONDS);
  }

  private State ask(CallInfo call, Question question, int tries, double deadlineSeconds) {
    if (tries == 0 || seconds() > deadlineSeconds) {
      return State.done(Outcome.UNCONFIRMED);
    }
    Supplier<State> again = () -> ask(call, question, tries - 1, deadlineSeconds);
    Supplier<State> silence = tries == 1 ? again : () -> holdOff(() -> access(call, true, again));
    return question.send(
        () -> await(answerSeconds(), event -> question.hear(event, again), silence));
  }

  /** Starts a transmission, and goes on when it has left the antenna. The keyer must be idle. */
  public State transmit(
      long at, int period, Iterator<? extends AirFrame> frames, Supplier<State> then) {
    keyer.start(at, period, frames);
    return State.when(keyer::isIdle, then);
  }

  /** Waits for the channel, and sends a voice call that needs no answer back to back. */
  public State speak(Talk talk, Iterator<? extends AirFrame> frames) {
    return access(
        talk.call(),
        false,
        () -> {
          permit(talk);
          return transmit(frames, () -> State.done(Outcome.SENT));
        });
  }

  /** The same for a message. */
  public State tell(CallInfo call, List<? extends AirFrame> frames) {
    return access(call, false, () -> transmit(frames.iterator(), () -> State.done(Outcome.SENT)));
  }

  /** Sends frames back to back, as soon as the keyer is idle. */
  public State transmit(Iterator<? extends AirFrame> frames, Supplier<State> then) {
    return State.when(
        keyer::isIdle, () -> transmit(keyer.earliest(), Keyer.BACK_TO_BACK, frames, then));
  }

  /** Sends an answer, unless the radio is sending already. */
  public void answer(long notBefore, List<? extends AirFrame> frames) {
    if (keyer.isIdle()) {
      keyer.start(Math.max(notBefore, keyer.earliest()), Keyer.BACK_TO_BACK, frames.iterator());
    }
  }

  /** The called radio's hardware is taken to be as slow as this one's. */
  private double answerSeconds() {
    double oneWay =
        settings.mode() == Mode.REPEATER ? settings.seconds(RadioTimer.REPEATER_DELAY) : 0;
    return settings.seconds(RadioTimer.ANSWER)
        + 2 * oneWay
        + clock.seconds(keyer.earliest() - clock.now());
  }

  private State queueFor(BooleanSupplier clear, double deadlineSeconds, Supplier<State> then) {
    Supplier<State> again = () -> holdOff(() -> queueFor(clear, deadlineSeconds, then));
    Supplier<State> busy =
        () ->
            until(
                clear, deadlineSeconds - seconds(), again, () -> State.done(Outcome.CHANNEL_BUSY));
    return until(clear, settings.seconds(RadioTimer.IDLE_SEARCH), then, busy);
  }

  private Access policy(CallInfo call, boolean alwaysPolite) {
    if (call.has(Flag.EMERGENCY)) {
      return Access.IMPOLITE;
    }
    return alwaysPolite && settings.access() == Access.IMPOLITE
        ? Access.POLITE_TO_OWN_CODE
        : settings.access();
  }
}
