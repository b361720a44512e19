package org.pmrstack.l3.wideband;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.phy.Channeliser;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.clean.ImpulseBlanker;

/**
 * Finds and decodes every digital channel in a band of IQ, on a raster or off it. Each call is
 * reported once, at its own frequency. One that a trunking grant in the band started has the
 * details {@code grant_channel}, {@code grant_time} and {@code grant_offset_hz}.
 *
 * <p>Events are handed over on the thread that pushes, and are the same for any block size and any
 * executor. A listener that throws is treated as by a {@link Receiver}.
 */
public final class WidebandReceiver implements SampleSink {
  /** The most carriers that are followed at once. Each takes about 1.5 MB. */
  public static final int MAX_CARRIERS = 256;

  /** Leaves room in each channel for a 12.5 kHz signal that lies at its edge. */
  private static final double MIN_SPACING_HZ = 25_000;

  /** Frequencies this close are the same carrier. */
  private static final double SAME_CARRIER_HZ = 1500;

  /** A hump this close to a carrier that is being decoded is a part of it. */
  private static final double SAME_SIGNAL_HZ = 4000;

  /** A station is kept for so long after its carrier goes, which outlasts a call's fade. */
  private static final double HOLD_SECONDS = 3;

  private final ImpulseBlanker blanker;
  private final Channeliser bank;
  private final ChannelBlocks blocks;
  private final BandScanner scanner;
  private final Receiver.Builder settings;
  private final BandImpairments impairments;
  private final ListenerGuard guard = new ListenerGuard();
  private final Consumer<Placed> events;
  private final boolean live;
  private final List<Station> stations = new ArrayList<>();
  private final GrantLinker grants = new GrantLinker();
  private final SharedWork reading;
  private long lastCallId;
  private double blockEndSeconds;

  /** The first block that is wholly from the present band. */
  private long firstFreshBlock;

  private boolean busy;
  private boolean resetDue;
  private boolean flushed;

  private WidebandReceiver(Builder builder, boolean live, Consumer<Placed> events) {
    int fitting = Integer.highestOneBit((int) (builder.sampleRateHz / MIN_SPACING_HZ));
    int channels = Math.max(2, Math.min(Channeliser.MAX_CHANNELS, fitting));
    blocks = new ChannelBlocks(channels, this::processBlock);
    bank = new Channeliser(builder.sampleRateHz, channels, blocks);
    impairments = new BandImpairments(guard.around(builder.impairments));
    blanker = new ImpulseBlanker(builder.sampleRateHz, bank, impairments::add);
    scanner = new BandScanner(bank, builder.executor);
    settings =
        Receiver.builder()
            .protocols(builder.protocols)
            .effort(builder.effort)
            .whitening(builder.whiteningSeed);
    reading = new SharedWork(builder.executor);
    this.live = live;
    this.events = guard.around(events);
  }

  /** Starts a receiver that listens for every digital system. The sample rate must be given. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public void push(float[] iq, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, iq.length);
    checkArgument(count % 2 == 0, "IQ comes in pairs, not %s floats", count);
    checkState(!flushed, "the input has ended");
    busy = true;
    blanker.push(iq, offset, count);
    busy = false;
    resetIfDue();
  }

  /**
   * Says that the next samples are from another band, as {@link Receiver#reset} does for a channel.
   * Up to 80 ms on either side of the change are not read.
   */
  public void reset() {
    checkState(!flushed, "the input has ended");
    resetDue = true;
    resetIfDue();
  }

  /** Ends the input: decodes what is still buffered, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      blanker.flush();
      bank.flush();
      processBlock();
      finishBlock();
      close(List.copyOf(stations));
      guard.rethrow();
    }
  }

  /** While listeners may be running, a reset must wait. */
  private void resetIfDue() {
    if (busy) {
      return;
    }
    if (resetDue) {
      busy = true;
      finishBlock();
      stations.forEach(Station::lose);
      close(List.copyOf(stations));
      grants.clear();
      firstFreshBlock = blocks.newest() + 1;
      resetDue = false;
      busy = false;
    }
    guard.rethrow();
  }

  /** The stations read each block while the pushing thread splits the next into channels. */
  private void processBlock() {
    finishBlock();
    double now = (blocks.newest() + 1) * ChannelBlocks.BLOCK_SAMPLES / bank.outputRateHz();
    blockEndSeconds = now;
    scanner.scan(blocks).forEach(offsetHz -> see(offsetHz, now));
    // Those that were decoding before this block keep their carriers; then the oldest do.
    stations.sort(Comparator.comparing(station -> !isDecoding(station, now)));
    for (Station station : stations) {
      reading.start(station.catchingUp(blocks, now));
    }
  }

  private void finishBlock() {
    reading.finish();
    double now = blockEndSeconds;
    dropEchoes(now);
    List<Station> idle =
        stations.stream()
            .filter(s -> now - s.seenSeconds > HOLD_SECONDS && !isDecoding(s, now))
            .toList();
    report(stations);
    close(idle);
  }

  private void close(List<Station> ending) {
    ending.forEach(Station::close);
    // Once for the events that were waiting, and once for those that closing gave.
    report(ending);
    report(ending);
    stations.removeAll(ending);
  }

  private void see(double offsetHz, double now) {
    for (Station station : stations) {
      if (Math.abs(offsetHz - station.tunedHz()) < SAME_CARRIER_HZ
          || (now - station.decodedSeconds < 0.3
              && Math.abs(offsetHz - station.carrierHz()) < SAME_SIGNAL_HZ)) {
        station.seenSeconds = now;
        return;
      }
    }
    if (stations.size() < MAX_CARRIERS) {
      long oldestBlock = Math.max(firstFreshBlock, blocks.newest() + 1 - ChannelBlocks.KEPT);
      Station station = new Station(bank, offsetHz, oldestBlock, settings, live);
      station.seenSeconds = now;
      stations.add(station);
    }
  }

  /** Two stations can capture one carrier. The later one goes before it has reported anything. */
  private void dropEchoes(double now) {
    List<Station> decoding = new ArrayList<>();
    for (Station station : List.copyOf(stations)) {
      if (!isDecoding(station, now)) {
        continue;
      }
      if (decoding.stream()
          .anyMatch(other -> Math.abs(other.carrierHz() - station.carrierHz()) < SAME_CARRIER_HZ)) {
        stations.remove(station);
      } else {
        decoding.add(station);
      }
    }
  }

  private static boolean isDecoding(Station station, double now) {
    return now - station.decodedSeconds <= HOLD_SECONDS;
  }

  private void report(List<Station> reporting) {
    for (Station station : reporting) {
      station.imageFilter.add(station.drain(), scanner.powerAt(station.carrierHz()));
    }
    List<ImageFilter> all = stations.stream().map(station -> station.imageFilter).toList();
    List<Placed> released = new ArrayList<>();
    for (Station station : reporting) {
      for (Placed heard : station.imageFilter.release(all, blanker.isClipping())) {
        released.add(
            new Placed(
                heard.offsetHz(), station.callNumbers.renumber(heard.live(), () -> ++lastCallId)));
        if (heard.event() instanceof Message message) {
          station.site.accept(message).forEach(grant -> grants.add(grant, heard));
        }
      }
      station.takeImpairments().forEach(impairments::add);
    }
    released.forEach(
        heard -> events.accept(new Placed(heard.offsetHz(), grants.link(heard.live()))));
  }

  /** A wideband receiver's settings. */
  public static final class Builder {
    private double sampleRateHz = Double.NaN;
    private Set<Protocol> protocols = EnumSet.complementOf(EnumSet.of(Protocol.ANALOG));
    private Effort effort = Effort.AUTO;
    private int whiteningSeed = Framing.SEED;
    private Executor executor = Runnable::run;
    private Consumer<Impairment> impairments = impairment -> {};

    private Builder() {}

    /** Any rate within {@link SampleRates}. */
    public Builder sampleRateHz(double rateHz) {
      sampleRateHz = SampleRates.check(rateHz);
      return this;
    }

    /** The systems to listen for. Analogue FM is left out. */
    public Builder protocols(Set<Protocol> wanted) {
      checkArgument(
          wanted.stream().anyMatch(protocol -> protocol != Protocol.ANALOG),
          "a band is searched for digital systems only");
      protocols = EnumSet.copyOf(wanted);
      protocols.remove(Protocol.ANALOG);
      return this;
    }

    /** The start value of the NXDN family's whitening, from 1 to 511. The usual one is 228. */
    public Builder whitening(int seed) {
      whiteningSeed = Framing.checkSeed(seed);
      return this;
    }

    public Builder effort(Effort allowed) {
      effort = allowed;
      return this;
    }

    /**
     * Where the channels are decoded; by default, on the thread that pushes, which may be one of
     * the workers.
     */
    public Builder executor(Executor workers) {
      executor = workers;
      return this;
    }

    /** Takes each kind of fault that is found in the band, once, on the thread that pushes. */
    public Builder impairments(Consumer<Impairment> listener) {
      impairments = listener;
      return this;
    }

    /** Makes a receiver that hands its events to this consumer. */
    public WidebandReceiver build(Consumer<WidebandEvent> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new WidebandReceiver(
          this,
          false,
          heard ->
              events.accept(
                  new WidebandEvent(heard.offsetHz(), ((TaggedEvent) heard.live()).event())));
    }

    /**
     * Makes a receiver as {@link Receiver.Builder#buildLive} does. Each event comes with its
     * carrier's distance from the centre in Hz, and calls are numbered across the band.
     */
    public WidebandReceiver buildLive(ObjDoubleConsumer<LiveEvent> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new WidebandReceiver(
          this, true, heard -> events.accept(heard.live(), heard.offsetHz()));
    }
  }
}
