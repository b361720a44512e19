package org.pmrstack.l3.follow;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * Hears the calls of a trunked site with one tuner: DMR Tier III, Capacity Plus, Connect Plus and
 * XPT, and NXDN Type-C and Type-D. It goes to each grant, comes back when the call ends or within 2
 * s if there is none, and moves with the rest channel. Channels that lie in the tuner's band
 * together are heard together. It can also scan a list of frequencies. It has not met a real site.
 *
 * <p>Push it the tuner's IQ. Its events are those of a {@linkplain Receiver.Builder#buildLive live}
 * receiver, each with its channel's frequency in Hz, on one clock and with one run of call numbers.
 * It starts no thread, counts time in samples, and treats a listener that throws as a receiver
 * does.
 */
public final class TrunkFollower implements SampleSink {
  /** The most channels that are heard at once. Each takes about 1.5 MB. */
  public static final int MAX_CHANNELS = 8;

  private static final int STEPS_PER_SECOND = 100;

  private final ListenerGuard guard = new ListenerGuard();
  private final TunedBand band;
  private final Steering steering;
  private final Consumer<Runnable> guarded = guard.around(Runnable::run);
  private final ObjDoubleConsumer<LiveEvent> events;
  private final int stepSamples;
  private long lastCallId;
  private boolean flushed;

  private TrunkFollower(Builder settings, SdrTuner tuner, ObjDoubleConsumer<LiveEvent> events) {
    double rateHz = settings.sampleRateHz;
    Receiver.Builder receivers = settings.receivers;
    this.events = events;
    stepSamples = (int) (rateHz / STEPS_PER_SECOND);
    band =
        new TunedBand(
            tuner,
            rateHz,
            () ->
                new CarrierReceiver(
                    receivers.sampleRateHz(rateHz).input(SampleKind.IQ),
                    rateHz,
                    () -> ++lastCallId,
                    this::heard));
    Site site = new Site();
    settings.site.channelMap().forEach(site::mapChannel);
    steering =
        settings.scans
            ? new ScanSteering(band, settings.frequenciesHz, settings.wanted)
            : new SiteSteering(
                band,
                site,
                settings.frequenciesHz.get(0),
                settings.wanted,
                guard.around(settings.unmapped::accept));
    steering.steer();
  }

  /** Starts a follower of the site whose control channel, or present rest channel, is here. */
  public static Builder ofSite(long controlHz) {
    return new Builder(List.of(controlHz), false);
  }

  /**
   * Starts a scanner. It tries each frequency for half a second, stays for a call and 2 s more, and
   * follows no grants.
   */
  public static Builder ofFrequencies(List<Long> frequenciesHz) {
    checkArgument(!frequenciesHz.isEmpty(), "no frequency to scan");
    return new Builder(frequenciesHz.stream().distinct().toList(), true);
  }

  @Override
  public void push(float[] iq, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, iq.length);
    checkArgument(count % 2 == 0, "IQ comes in pairs, not %s floats", count);
    checkState(!flushed, "the input has ended");
    band.startBlock(count / 2);
    for (int done = 0; done < count; ) {
      int toStep = stepSamples - (int) (band.samples() % stepSamples);
      int from = offset + done;
      int length = Math.min(count - done, 2 * toStep);
      guarded.accept(() -> band.push(iq, from, length));
      if (length == 2 * toStep) {
        guarded.accept(steering::steer);
      }
      done += length;
    }
    guard.rethrow();
  }

  /** The frequencies in Hz that are being listened to now. */
  public List<Long> listeningHz() {
    return band.open().stream().map(CarrierReceiver::frequencyHz).toList();
  }

  /** Ends the input: decodes what is still buffered, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      band.open().forEach(carrier -> guarded.accept(carrier::flush));
      guard.rethrow();
    }
  }

  private void heard(CarrierReceiver carrier, LiveEvent event) {
    double hz = (double) carrier.frequencyHz();
    steering.heard(carrier, event, told -> guarded.accept(() -> events.accept(told, hz)));
  }

  /** A follower's settings. */
  public static final class Builder {
    private final List<Long> frequenciesHz;
    private final boolean scans;
    private final Site site = new Site();
    private double sampleRateHz = Double.NaN;
    private Receiver.Builder receivers = Receiver.builder();
    private Predicate<CallInfo> wanted = call -> true;
    private IntConsumer unmapped = channel -> {};

    private Builder(List<Long> frequenciesHz, boolean scans) {
      frequenciesHz.forEach(hz -> checkArgument(hz > 0, "%s Hz is no frequency", hz));
      this.frequenciesHz = frequenciesHz;
      this.scans = scans;
    }

    /** The tuner's rate, from 64,000 up. About 84 % of it is used. */
    public Builder sampleRateHz(double rateHz) {
      checkArgument(
          rateHz >= Passband.MIN_RATE_HZ,
          "following needs at least 64,000 samples a second, not %s",
          rateHz);
      sampleRateHz = SampleRates.check(rateHz);
      return this;
    }

    /** As {@link Site#mapChannel}. */
    public Builder mapChannel(int channel, long frequencyHz) {
      site.mapChannel(channel, frequencyHz);
      return this;
    }

    /**
     * The settings of each channel's receiver, whose rate and kind of input are set here. Its taps
     * are shared by all the channels that are heard at once.
     */
    public Builder receivers(Receiver.Builder settings) {
      receivers = settings;
      return this;
    }

    /**
     * Chooses the calls to go to and to stay for; by default all. A grant is asked about as a call
     * with what the site has said, which is often no source, and as speech unless it says data.
     * Others that are heard on the way are still reported.
     */
    public Builder wanted(Predicate<CallInfo> calls) {
      wanted = calls;
      return this;
    }

    /** Takes, once, each channel number that could not be gone to for want of its frequency. */
    public Builder unmappedChannels(IntConsumer listener) {
      unmapped = listener;
      return this;
    }

    /** Makes a follower, which tunes at once. */
    public TrunkFollower build(SdrTuner tuner, ObjDoubleConsumer<LiveEvent> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new TrunkFollower(this, tuner, events);
    }
  }
}
