package org.pmrstack.chip.sicomm.driver;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.internal.Replay;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.l3.radio.port.Link;

/** A Sicomm chip as the layer below our call control: frames go in, and events come out. */
final class ChipLayer2 implements Link, Session.Listener {
  private static final double LEAD_SECONDS = 0.005;

  /** Layer 3 keeps time to the symbol, so a frame later than this belongs to a new transmission. */
  private static final double SLACK_SECONDS = 0.002;

  /** Who is told what happens. */
  interface Owner {
    void hear(Event event);

    /** Nothing that was under way will be finished. */
    void failed(String cause, boolean whileSending);

    /** A transmission is over, whole or not. */
    void ended(Transmission.Losses losses);
  }

  private final Options options;
  private final ChipSetup setup;
  private final Session session;
  private final Owner owner;
  private final boolean dmr;
  private final Replay replay;
  private final Translator.Hearing hearing;
  private final ModeSwitch modes;
  private final Readings readings = new Readings();
  private final AnalogSending analogSending;
  private final @Nullable AnalogHearing analogHearing;

  /** Those that the chip has not finished. The last one takes frames while there is a sending. */
  private final Deque<Transmission> open = new ArrayDeque<>();

  private Translator.@Nullable Sending sending;
  private double firstStart;
  private double nextStart;
  private boolean carrier;

  ChipLayer2(RadioSettings radio, Options options, ByteLink link, Owner owner) {
    this.options = options;
    this.owner = owner;
    setup = new ChipSetup(radio, options);
    session = new Session(link, options, setup.configuration(), this);
    modes = new ModeSwitch(session, setup);
    dmr = options.firmware().protocol() == Protocol.DMR;
    replay =
        dmr
            ? new Replay(Protocol.DMR, DmrSending.FRAME_SECONDS, DmrHearing.LAG_SECONDS, this::pass)
            : new Replay(
                Protocol.DPMR, DpmrSending.FRAME_SECONDS, DpmrHearing.LAG_SECONDS, this::pass);
    hearing = dmr ? new DmrHearing(radio, options, replay) : new DpmrHearing(options, replay);
    analogSending =
        new AnalogSending(
            session,
            setup,
            () -> {
              endTransmission();
              modes.leave();
              leaveCall();
            });
    analogHearing =
        radio.needs().contains(Capability.ANALOG) ? new AnalogHearing(radio, owner::hear) : null;
  }

  /** Where analogue calls go, if the radio is set up for them. */
  @Nullable AnalogLink analogLink() {
    return analogHearing == null ? null : analogSending;
  }

  boolean isReady() {
    return session.isReady();
  }

  boolean hasCarrier() {
    return carrier;
  }

  /** Completes when the chip has sent all that it has been given so far. */
  CompletableFuture<?> drained() {
    return open.isEmpty() ? CompletableFuture.completedFuture(this) : open.getLast().finished();
  }

  CompletableFuture<Field> request(Packet packet) {
    return session.request(Options.checkSetting(options.firmware(), packet));
  }

  Readings readings() {
    return readings;
  }

  CompletableFuture<Void> setMode(ChipMode mode, double seconds) {
    checkState(open.isEmpty() && !analogSending.isOnAir(), "the radio is sending");
    if (mode != ChipMode.NORMAL) {
      leaveCall();
    }
    return modes.enter(mode, seconds);
  }

  CompletableFuture<Field> sendFiveTone(Field command) {
    checkState(analogSending.isTalking(), "five tones go out in an analogue call");
    return session.request(options.firmware().write(command));
  }

  /** Talks to the chip, once layer 3 has handed over what is due by this time. */
  void poll(double seconds) {
    if (seconds + LEAD_SECONDS > nextStart + SLACK_SECONDS) {
      endTransmission();
    }
    replay.hold(hearing.isInCall(), true);
    replay.advanceTo(seconds);
    if (analogHearing != null) {
      analogHearing.advanceTo(seconds, carrier);
    }
    analogSending.poll();
    session.receive(seconds);
    modes.poll(seconds);
    if (open.isEmpty() && !modes.isResting()) {
      readings.poll(session, carrier || hearing.isInCall(), seconds);
      session.checkIfQuiet(seconds);
    }
    session.send(seconds);
  }

  void close() {
    session.close(modes.idle());
    dropTransmissions();
  }

  @Override
  public double leadSeconds() {
    return LEAD_SECONDS;
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    if (Math.abs(startSeconds - nextStart) > SLACK_SECONDS) {
      endTransmission();
    }
    if (sending == null) {
      modes.leave();
      setup.keyUp().forEach(session::require);
      Transmission next = new Transmission(session, options.firmware());
      open.add(next);
      sending = dmr ? new DmrSending(options, next) : new DpmrSending(options, next);
      firstStart = startSeconds;
      leaveCall();
    }
    open.getLast().moveTo(startSeconds - firstStart);
    nextStart = startSeconds + sending.send(frame);
  }

  @Override
  public void hear(List<Field> packet) {
    packet.forEach(readings::hear);
    if (!open.isEmpty()) {
      // What comes now is the chip's own speech, and its answers.
      packet.forEach(open.getFirst()::hear);
    } else if (!replay.isFlooded()) {
      for (Field field : packet) {
        carrier =
            NewEvent.CARRIER_FOUND.isIn(field) || carrier && !NewEvent.CARRIER_LOST.isIn(field);
        if (analogHearing != null) {
          analogHearing.hear(field);
        }
      }
      hearing.hear(packet);
    }
  }

  @Override
  public void failed(String cause) {
    modes.failed();
    stopHearing();
    boolean whileSending = !open.isEmpty() || analogSending.isOnAir();
    analogSending.cut();
    owner.failed(cause, whileSending);
    dropTransmissions();
  }

  private void pass(Event digital) {
    if (analogHearing != null && digital instanceof Frame) {
      analogHearing.interrupt();
    }
    owner.hear(digital);
  }

  private void leaveCall() {
    hearing.forgetCall();
    stopHearing();
  }

  private void stopHearing() {
    carrier = false;
    if (analogHearing != null) {
      analogHearing.interrupt();
    }
  }

  private void endTransmission() {
    if (sending != null) {
      sending = null;
      open.getLast()
          .end(
              losses -> {
                open.poll();
                owner.ended(losses);
              });
      setup.listen().forEach(session::require);
    }
  }

  private void dropTransmissions() {
    sending = null;
    List<Transmission> dropped = List.copyOf(open);
    open.clear();
    for (Transmission transmission : dropped) {
      owner.ended(new Transmission.Losses(1, 0));
      transmission.finished().complete(null);
    }
  }
}
