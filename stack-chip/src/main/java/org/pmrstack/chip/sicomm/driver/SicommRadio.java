package org.pmrstack.chip.sicomm.driver;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.ChipRadio;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.Polling;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.internal.ToneFields;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.PortRadio;
import org.pmrstack.phy.analog.SelcallSet;

/**
 * A {@link Radio} on a CT3258 or SCT3288. It has not met a real chip.
 *
 * <p>It runs only while {@link #poll} is called, every few milliseconds; {@link #runInBackground}
 * does that. A request ends once the chip has sent it, and as {@link Outcome#FAILED} if the chip
 * did not acknowledge all its signalling and data. Lost speech is reported as a fault, and ends
 * nothing.
 */
public final class SicommRadio extends PortRadio implements ChipRadio {
  private static final int BAUD = 115_200;

  private static final Set<Capability> IN_EASY_MODE =
      EnumSet.of(
          Capability.VOICE,
          Capability.ADDRESSING,
          Capability.LATE_ENTRY,
          Capability.EMERGENCY,
          Capability.BROADCAST,
          Capability.PRIORITY,
          Capability.OPEN_CHANNEL,
          Capability.POLITE_ACCESS,
          Capability.ANALOG);

  private final LinkClock clock;
  private final long epochNanos;
  private final Options options;
  private final List<Consumer<RadioEvent>> listeners = new CopyOnWriteArrayList<>();

  /** Also the lock of everything here, as listeners are called with it held. */
  private final CallControl control;

  private final ChipLayer2 chip;

  /** What the chip's side has to say waits until that side is at rest, as the user may call in. */
  private final Deque<Runnable> news = new ArrayDeque<>();

  private CompletableFuture<?> handedOver = CompletableFuture.completedFuture(this);
  private @Nullable String trouble;
  private int openRequests;
  private boolean framesLost;
  private double seconds;
  private volatile boolean closed;

  private SicommRadio(ChipSettings settings, Options options, ByteLink link) {
    clock = settings.clock();
    epochNanos = clock.nanos();
    chip = new ChipLayer2(settings.radio(), options, link, new News());
    control = new CallControl(settings.radio(), chip, chip.analogLink());
    this.options = options;
  }

  /**
   * Boots the chip if need be, and sets it up. This takes a few seconds if it does not answer.
   *
   * @throws IOException if the link cannot be opened, or the chip does not take its settings
   * @throws UnsupportedOperationException if the settings ask for more than it can do
   */
  public static SicommRadio open(SicommChip chip, ChipSettings settings) throws IOException {
    Options options = Options.of(chip, settings);
    for (Capability needed : settings.radio().needs()) {
      if (!has(options, needed)) {
        throw needed.missing();
      }
    }
    String name = settings.linkName().orElse("");
    checkArgument(chip == SicommChip.SCT3288 || !name.startsWith("spi:"), "a CT3258 has no SPI");
    ByteLink link =
        name.startsWith("spi:") ? SpiPacketLink.open(name, settings) : settings.openLink(BAUD);
    try {
      SicommRadio radio = new SicommRadio(settings, options, link);
      radio.awaitReady();
      return radio;
    } catch (IOException | RuntimeException e) {
      link.close();
      throw e;
    }
  }

  /** Polls on a daemon thread of its own until the radio is closed. */
  public SicommRadio runInBackground() {
    Polling.start(this, this::poll, () -> closed, clock);
    return this;
  }

  /** Takes what the chip has said, sends what is due, and calls listeners. It does not wait. */
  public void poll() {
    synchronized (control) {
      if (closed) {
        return;
      }
      seconds = (clock.nanos() - epochNanos) / 1e9;
      // What ends now has all its frames with the chip, but the next request may add its own.
      handedOver = chip.drained();
      control.advanceTo(seconds);
      chip.poll(seconds);
      if (chip.hasCarrier()) {
        control.senseCarrier();
      }
      tellNews();
      trouble = chip.isReady() ? null : trouble;
    }
  }

  /**
   * Sends a packet of the user's own, such as a gain or a query, between transmissions. The future
   * has the chip's answer, or fails with an {@link IOException}.
   *
   * @throws IllegalArgumentException if it could write the flash, has an unknown field, or would
   *     send or change modes behind the driver's back
   */
  public CompletableFuture<Field> request(Packet packet) {
    synchronized (control) {
      checkState(!closed, "the radio is closed");
      return atRest(chip.request(packet));
    }
  }

  /** In dBm, within the channel. It is only as right as the board's calibration in SQ_LEVEL. */
  @Override
  public OptionalInt rssi() {
    synchronized (control) {
      return chip.readings().rssiDbm();
    }
  }

  /** The last short LC that the chip has heard from a DMR repeater. */
  public Optional<ShortLc> shortLc() {
    synchronized (control) {
      return chip.readings().shortLc();
    }
  }

  @Override
  public CompletableFuture<Void> setMode(ChipMode mode) {
    synchronized (control) {
      checkState(!closed, "the radio is closed");
      checkState(openRequests == 0, "the radio has a request to serve");
      return atRest(chip.setMode(mode, seconds));
    }
  }

  @Override
  public CompletableFuture<Optional<BitErrors>> bitErrors() {
    Field whole = options.firmware().field(FieldId.BER_REPORT, Map.of("duration_s", 0));
    return request(Packet.of(Packet.READ, whole))
        .thenApply(
            answer ->
                Optional.of(answer)
                    .filter(report -> report.flag("valid"))
                    .map(SicommRadio::countIn));
  }

  /**
   * Sends five digits in the analogue call that has the talk permit. The future is completed as the
   * chip starts them, so let them finish before stopping the call.
   *
   * @throws UnsupportedOperationException on a CT3258
   * @throws IllegalStateException if there is no such call
   */
  public CompletableFuture<Void> sendSelcall(SelcallSet set, String digits) {
    if (options.firmware().chip() != SicommChip.SCT3288) {
      throw new UnsupportedOperationException("a CT3258 has no five-tone");
    }
    Field command = ToneFields.fiveTone(options.firmware(), set, digits);
    synchronized (control) {
      checkState(!closed, "the radio is closed");
      return atRest(chip.sendFiveTone(command).thenAccept(answer -> {}));
    }
  }

  @Override
  protected CallControl control() {
    return control;
  }

  @Override
  protected boolean allows(Capability capability) {
    return has(options, capability);
  }

  @Override
  public void addListener(Consumer<RadioEvent> listener) {
    listeners.add(listener);
    control.addListener(listener);
  }

  @Override
  public void close() {
    synchronized (control) {
      if (!closed) {
        closed = true;
        chip.close();
        control.close();
        tellNews();
      }
    }
  }

  private void awaitReady() throws IOException {
    for (poll(); !chip.isReady(); poll()) {
      if (trouble != null) {
        throw new IOException(trouble);
      }
      clock.sleep(Polling.PERIOD);
    }
  }

  /** Layer 3 is done when its last frame is due; the chip is done later, and may have lost some. */
  @Override
  protected CompletableFuture<Outcome> onceSent(CompletableFuture<Outcome> request) {
    // What was lost of an answer to another radio is no concern of this request.
    framesLost &= openRequests++ > 0;
    return request.thenCompose(
        outcome -> handedOver.thenApplyAsync(drained -> judge(outcome), this::later));
  }

  private Outcome judge(Outcome outcome) {
    openRequests--;
    boolean lost = framesLost;
    framesLost = false;
    if (lost && outcome == Outcome.SENT) {
      return closed ? Outcome.CANCELLED : Outcome.FAILED;
    }
    return outcome;
  }

  private void tellNews() {
    for (Runnable item; (item = news.poll()) != null; ) {
      item.run();
    }
  }

  private <T> CompletableFuture<T> atRest(CompletableFuture<T> answer) {
    return answer.whenCompleteAsync((value, failure) -> {}, this::later);
  }

  private static BitErrors countIn(Field report) {
    return new BitErrors(
        report.number("length_s"),
        Integer.toUnsignedLong(report.number("errors")),
        report.number("errors_ppm") / 1e6);
  }

  private void later(Runnable action) {
    news.add(action);
  }

  /** The chips are half duplex to us. Their dPMR firmware alone has mixed mode, but no type 3. */
  private static boolean has(Options options, Capability capability) {
    boolean dpmr = options.firmware().protocol() == Protocol.DPMR;
    if (capability == Capability.MIXED) {
      return dpmr;
    }
    return options.easy()
        ? IN_EASY_MODE.contains(capability)
        : capability != Capability.FULL_DUPLEX
            && capability != Capability.REVERSE_CHANNEL
            && !(dpmr && capability == Capability.CONFIRMED_DATA);
  }

  private final class News implements ChipLayer2.Owner {
    @Override
    public void hear(Event event) {
      later(() -> control.hear(event));
    }

    /** A chip that stays away is reported once, and again for each request that it fails. */
    @Override
    public void failed(String cause, boolean whileSending) {
      if (trouble == null || whileSending) {
        later(() -> control.fail(cause));
      }
      trouble = cause;
    }

    @Override
    public void ended(Transmission.Losses losses) {
      framesLost |= losses.frames() > 0;
      if (!closed && trouble == null && losses.frames() + losses.speechBlocks() > 0) {
        RadioEvent fault =
            new RadioEvent.Fault(
                seconds,
                "the chip did not acknowledge "
                    + losses.frames()
                    + " frames and "
                    + losses.speechBlocks()
                    + " blocks of speech");
        later(() -> listeners.forEach(listener -> listener.accept(fault)));
      }
    }
  }
}
