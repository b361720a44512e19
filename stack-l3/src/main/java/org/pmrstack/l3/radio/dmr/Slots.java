package org.pmrstack.l3.radio.dmr;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.dmr.tx.DmrComposer;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Occupancy.Use;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.phy.Waveform;

/**
 * A handheld's slot timing (ETSI TS 102 361-1 clauses 5.1 and 5.2.1.3). It keeps to the bursts that
 * it last heard: a repeater's with aligned timing, or another radio's.
 */
final class Slots {
  static final int SLOT = Framing.SLOT_SYMBOLS;
  static final int FRAME = 2 * SLOT;
  static final int BURST = Burst.BITS / 2;

  /** N_Wakeup. */
  private static final int WAKE_UP_TRIES = 2;

  /** A repeater that has not been heard for so long is asleep. */
  private static final double SILENT_SECONDS = 0.15;

  /** The address that every base station answers to. */
  private static final int ANY_REPEATER = 0xFFFFFF;

  private final MobileStation station;
  private final RadioSettings settings;
  private final AirClock clock;

  /** When one of this radio's bursts starts; all the others lie whole frames from it. */
  private long anchor;

  private long repeaterHeard = AirClock.LONG_AGO;
  private long busyBitHeard = AirClock.LONG_AGO;

  /** What the last burst in the radio's slot held. */
  private Use lastUse = Use.NONE;

  Slots(MobileStation station) {
    this.station = station;
    settings = station.settings();
    clock = station.clock();
    anchor = (settings.slot() - 1L) * SLOT;
  }

  /** Whether a frame is a whole burst, and not the reverse channel's short one. */
  static boolean isBurst(Frame frame) {
    return frame.received().length() >= Burst.BITS;
  }

  /** A frame's burst, without any CACH; null for the reverse channel's. */
  static @Nullable Burst burstOf(Frame frame) {
    AirFrame typed = frame.typed().orElse(null);
    if (typed instanceof OutboundBurst outbound) {
      return outbound.burst();
    }
    return typed instanceof Burst burst ? burst : null;
  }

  /** What a data burst carries; null for any other frame. */
  static @Nullable Payload payloadOf(Frame frame) {
    return burstOf(frame) instanceof DataBurst data ? data.payload() : null;
  }

  /** The whole TDMA frames in a time. */
  static long frames(double seconds) {
    return Math.round(seconds * Waveform.DMR.symbolRateHz()) / FRAME;
  }

  /** The first time from {@code earliest} on that lies whole frames from another. */
  static long align(long earliest, long with) {
    return earliest + Math.floorMod(with - earliest, FRAME);
  }

  Framing framing() {
    if (settings.mode() != Mode.TDMA_DIRECT) {
      return Framing.HANDHELD;
    }
    return settings.slot() == 1 ? Framing.DIRECT_SLOT_1 : Framing.DIRECT_SLOT_2;
  }

  /** Where a frame's burst starts, after any CACH. */
  long startOf(Frame frame) {
    return clock.endOf(frame) - BURST;
  }

  boolean hasOwnCode(Channel channel) {
    return channel.code().orElse(settings.code()) == settings.code();
  }

  /** A duplex radio listens to the slot that it does not send on. */
  boolean listensTo(Channel channel) {
    return channel.slot().isEmpty()
        || (channel.slot().getAsInt() == settings.slot()) != settings.fullDuplex();
  }

  /** Whether a burst is in the way of this radio's. */
  boolean sharesSlotWith(Channel channel) {
    return settings.mode() == Mode.DIRECT
        ? !settings.fullDuplex()
        : channel.slot().orElse(settings.slot()) == settings.slot();
  }

  /**
   * What a frame says of the radio's slot. A repeater tells whether its input is busy by the AT bit
   * before the other slot's bursts (clause 4.5). Where that is not heard, as on a chip that reports
   * one slot only, the slot's own bursts decide.
   */
  Use useOf(Frame frame) {
    if (!isBurst(frame)) {
      return Use.NONE;
    }
    boolean ownRepeater = settings.mode() == Mode.REPEATER && hasOwnCode(frame.channel());
    if (sharesSlotWith(frame.channel())) {
      lastUse = useOf(burstOf(frame));
      return ownRepeater && clock.isRecent(busyBitHeard, SILENT_SECONDS) ? Use.NONE : lastUse;
    }
    if (!(ownRepeater && frame.typed().orElse(null) instanceof OutboundBurst outbound)) {
      return Use.NONE;
    }
    busyBitHeard = clock.now();
    if (!outbound.cach().busy()) {
      return Use.NONE;
    }
    return lastUse == Use.NONE ? Use.TRAFFIC : lastUse;
  }

  private static Use useOf(@Nullable Burst burst) {
    if (!(burst instanceof DataBurst data)) {
      return burst == null ? Use.TRAFFIC : Use.VOICE_CALL;
    }
    return switch (data.payload().type()) {
      case IDLE -> Use.NONE;
      case VOICE_LC_HEADER, PI_HEADER, TERMINATOR_WITH_LC ->
          LinkControl.decode(data.payload().bits().slice(0, LinkControl.BITS))
                  instanceof LinkControl.DataTerminator
              ? Use.TRAFFIC
              : Use.VOICE_CALL;
      default -> Use.TRAFFIC;
    };
  }

  void hear(Frame frame) {
    Channel channel = frame.channel();
    boolean numbered = channel.slot().isPresent();
    if (isBurst(frame) && hasOwnCode(channel) && numbered == (settings.mode() != Mode.DIRECT)) {
      anchor = startOf(frame) + (sharesSlotWith(channel) ? 0 : SLOT);
      repeaterHeard = clock.now();
    }
  }

  DmrComposer composer() {
    return new DmrComposer(framing(), settings.code());
  }

  /** Wakes the repeater, if there is one and it sleeps. */
  State wake(Supplier<State> then) {
    if (settings.mode() != Mode.REPEATER) {
      return State.when(() -> true, then);
    }
    // A radio that has just been switched on listens first.
    return State.when(
        () -> isAwake() || !clock.isRecent(0, SILENT_SECONDS), () -> wake(WAKE_UP_TRIES, then));
  }

  /** Sends bursts in the radio's own slot, from the next one on. */
  State transmit(Iterator<AirFrame> bursts, Supplier<State> then) {
    return State.when(station.keyer()::isIdle, () -> station.transmit(next(), FRAME, bursts, then));
  }

  State transmit(List<Payload> payloads, Supplier<State> then) {
    return transmit(composer().bursts(payloads).iterator(), then);
  }

  /** Sends an answer whether the channel is free or not (clause 5.2.1.6). */
  void answer(List<Payload> payloads) {
    if (station.keyer().isIdle()) {
      station.keyer().start(next(), FRAME, composer().bursts(payloads).iterator());
    }
  }

  private State wake(int tries, Supplier<State> then) {
    if (isAwake()) {
      return then.get();
    }
    if (tries == 0) {
      return State.done(Outcome.NO_REPEATER);
    }
    Payload activation = new Csbk.BsOutboundActivation(ANY_REPEATER, settings.id()).toPayload();
    return transmit(
        List.of(activation),
        () ->
            station.until(
                this::isAwake,
                settings.seconds(RadioTimer.WAKE_UP),
                then,
                () -> wake(tries - 1, then)));
  }

  private boolean isAwake() {
    return clock.isRecent(repeaterHeard, SILENT_SECONDS);
  }

  private long next() {
    return align(station.keyer().earliest(), anchor);
  }
}
