package org.pmrstack.io.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.io.dmrd.DmrdReceiver;
import org.pmrstack.io.dmrd.DmrdSource;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.io.table.Names;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.l3.follow.TrunkFollower;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * Runs an input to its end through the receiver that suits it, on the caller's thread. Each event
 * gets the time and frequency that the input knows.
 *
 * <p>Closing the input from another thread ends the run. Open calls are reported then, and also if
 * reading fails part-way.
 */
public final class InputDecoder {
  private static final int BLOCK_VALUES = 1 << 14;

  /** Moves one block from an input to a receiver; false at the end. */
  private interface Transfer {
    boolean run() throws IOException;
  }

  private final Input input;
  private final CarrierSites sites = new CarrierSites();
  private Set<Protocol> protocols = EnumSet.allOf(Protocol.class);
  private int whiteningSeed = Framing.SEED;
  private SampleSink tap = (values, offset, count) -> {};
  private Runnable afterBlock = () -> {};
  private @Nullable EventLabels labels;

  /** Prepares to read an input, which stays the caller's to close. */
  public InputDecoder(Input input) {
    this.input = input;
  }

  /** The systems to listen for; by default all. */
  public InputDecoder protocols(Set<Protocol> wanted) {
    protocols = Set.copyOf(wanted);
    return this;
  }

  /** As {@link Receiver.Builder#whitening}. */
  public InputDecoder whitening(int seed) {
    whiteningSeed = Framing.checkSeed(seed);
    return this;
  }

  /** As {@link Site#mapChannel}, for every site in the input. Call it before the run. */
  public InputDecoder mapChannel(int channel, long frequencyHz) {
    sites.mapChannel(channel, frequencyHz);
    return this;
  }

  /**
   * Readies events for a log: calls and messages gain {@code source_name} and {@code target_name},
   * and grants {@code granted_hz}. A PDU that gains a field is no longer of its own class.
   */
  public InputDecoder labelling(Names names) {
    labels = new EventLabels(names);
    return this;
  }

  /** Gives each block of samples to another sink too, after the receiver has had it. */
  public InputDecoder alsoFeeding(SampleSink sink) {
    tap = tap.andThen(sink);
    return this;
  }

  /** Runs this after each block of any kind of input, as for showing progress. */
  public InputDecoder afterBlock(Runnable action) {
    afterBlock = action;
    return this;
  }

  /** Decodes samples, symbols or bursts as one channel. */
  public void run(Consumer<LogEntry> entries) throws IOException {
    run(Receiver.builder(), entries);
  }

  /**
   * The same, with more settings for a receiver of samples. Its kind of input, rate, protocols and
   * whitening are set here.
   */
  public void run(Receiver.Builder settings, Consumer<LogEntry> entries) throws IOException {
    runLive(settings, entry -> entry.plain().ifPresent(entries));
  }

  /** The same with a {@linkplain Receiver.Builder#buildLive live} receiver. */
  public void runLive(Receiver.Builder settings, Consumer<LiveEntry> entries) throws IOException {
    Consumer<LiveEvent> events = event -> entries.accept(entry(event, OptionalDouble.empty()));
    if (input instanceof SampleReader samples) {
      settings.sampleRateHz(samples.sampleRateHz()).input(samples.kind());
      Receiver receiver = settings.protocols(protocols).whitening(whiteningSeed).buildLive(events);
      feed(samples, receiver, receiver::flush);
    } else if (input instanceof SymbolReader symbols) {
      SymbolReceiver receiver = SymbolReceiver.live(protocols, whiteningSeed, events);
      repeat(() -> hand(symbols.read(), receiver::push), receiver::flush);
    } else if (input instanceof BurstReader bursts) {
      checkArgument(protocols.contains(Protocol.DMR), "bursts are DMR's; listen for that protocol");
      DmrdReceiver receiver = new DmrdReceiver(events);
      repeat(
          () ->
              bursts instanceof DmrdSource network
                  ? network.readInto(receiver)
                  : hand(bursts.read(), receiver::acceptBare),
          receiver::flush);
    }
  }

  /** Decodes every channel in IQ. The receiver's rate, protocols and whitening are set here. */
  public void runBand(WidebandReceiver.Builder settings, Consumer<LiveEntry> entries)
      throws IOException {
    if (!(input instanceof SampleReader samples && samples.kind() == SampleKind.IQ)) {
      throw new IllegalArgumentException(
          "wideband decoding needs IQ; audio and symbols hold only one channel");
    }
    settings.sampleRateHz(samples.sampleRateHz()).protocols(protocols).whitening(whiteningSeed);
    WidebandReceiver receiver =
        settings.buildLive(
            (event, offsetHz) -> entries.accept(entry(event, OptionalDouble.of(offsetHz))));
    feed(samples, receiver, receiver::flush);
  }

  /**
   * Steers the tuner from which this IQ comes. The follower's rate and channel map are set here,
   * and its receivers' protocols and whitening.
   *
   * @param referenceHz stands for the centre in each entry, so that its offset gives its channel
   */
  public void runTuned(
      TrunkFollower.Builder follower,
      Receiver.Builder receivers,
      SdrTuner tuner,
      long referenceHz,
      Consumer<LiveEntry> entries)
      throws IOException {
    if (!(input instanceof SampleReader samples && samples.kind() == SampleKind.IQ)) {
      throw new IllegalArgumentException("a tuner gives IQ, and this input is none");
    }
    sites.givenChannels().forEach(follower::mapChannel);
    OptionalDouble centreHz = OptionalDouble.of((double) referenceHz);
    TrunkFollower receiver =
        follower
            .sampleRateHz(samples.sampleRateHz())
            .receivers(receivers.protocols(protocols).whitening(whiteningSeed))
            .build(
                tuner,
                (event, hz) ->
                    entries.accept(entry(event, centreHz, OptionalDouble.of(hz - referenceHz))));
    feed(samples, receiver, receiver::flush);
  }

  /** The trunked sites that have named themselves so far, one for each carrier. */
  public List<Site> sites() {
    return sites.named();
  }

  private LiveEntry entry(LiveEvent event, OptionalDouble offsetHz) {
    return entry(event, input.centreHz(), offsetHz);
  }

  private LiveEntry entry(LiveEvent event, OptionalDouble centreHz, OptionalDouble offsetHz) {
    List<Grant> grants = sites.accept(event, offsetHz);
    return new LiveEntry(
        labels == null ? event : labels.addTo(event, grants),
        Optional.empty(),
        input.instantAt(event.time().seconds()),
        centreHz,
        offsetHz);
  }

  private void feed(SampleReader samples, SampleSink sink, Runnable flush) throws IOException {
    float[] block = new float[BLOCK_VALUES];
    SampleSink both = sink.andThen(tap);
    repeat(
        () -> {
          int count = samples.read(block);
          both.push(block, 0, Math.max(0, count));
          return count >= 0;
        },
        flush);
  }

  private static <T> boolean hand(Optional<T> next, Consumer<T> receiver) {
    next.ifPresent(receiver);
    return next.isPresent();
  }

  private void repeat(Transfer transfer, Runnable flush) throws IOException {
    try {
      while (transfer.run()) {
        afterBlock.run();
      }
    } catch (IOException e) {
      // An input that was closed is simply at its end.
      if (!(e instanceof ClosedChannelException)) {
        flush.run();
        throw e;
      }
    }
    flush.run();
  }
}
