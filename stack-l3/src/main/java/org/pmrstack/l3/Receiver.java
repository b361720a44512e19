package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.Scheduler;
import org.pmrstack.l3.analog.AnalogReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.live.ChannelMeter;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.l3.live.LiveModel;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.demod.Probe;
import org.pmrstack.phy.dsp.Mixer;

/**
 * Turns one channel's samples into events. It finds the system, polarity, level and carrier offset
 * by itself, and undoes what it can of a tuner's and a receiver's faults: see {@link Impairment}.
 *
 * <p>Events are handed over on the thread that pushes, and are the same however the samples are cut
 * into blocks. A receiver starts no thread, and is not for use by two at once.
 *
 * <p>If a listener throws, the block is still decoded to its end and its other events are handed
 * over. The first exception then comes out of the method that was called, and the receiver can go
 * on.
 */
public final class Receiver implements SampleSink {
  /** The values of the eye for each symbol. */
  public static final int EYE_VALUES_PER_SYMBOL = 8;

  private static final int MIXED_VALUES = 4096;

  private final SampleKind input;
  private final double sampleRateHz;
  private final ListenerGuard guard = new ListenerGuard();
  private final Demodulator demodulator;
  private final Scheduler scheduler;
  private final @Nullable AnalogReceiver analog;
  private final Mixer mixer;
  private final float[] mixed = new float[MIXED_VALUES];
  private double offsetHz;
  private long samples;

  /** While listeners may be running, what they ask for must wait. */
  private boolean busy;

  private double offsetDueHz;
  private boolean resetDue;
  private boolean flushDue;
  private boolean flushed;

  private Receiver(Builder settings, Function<ListenerGuard, Consumer<Event>> listener) {
    input = settings.input;
    sampleRateHz = settings.sampleRateHz;
    mixer = new Mixer(0, sampleRateHz);
    Consumer<Event> events = listener.apply(guard);
    demodulator =
        new Demodulator(
            input,
            sampleRateHz,
            settings.effort,
            settings.maxOffsetHz,
            guard.around(settings.impairments));
    scheduler =
        new Scheduler(
            demodulator, Systems.listeningFor(settings.protocols, settings.whiteningSeed), events);
    analog =
        settings.protocols.contains(Protocol.ANALOG)
            ? new AnalogReceiver(
                settings.analog(guarded(settings.analogSpeech)), scheduler::isLocked, events)
            : null;
    connectTaps(settings, analog != null && events instanceof LiveModel model ? model : null);
  }

  /** Starts a receiver of IQ that listens for every system. The sample rate must be given. */
  public static Builder builder() {
    return new Builder();
  }

  /** Takes the next samples. Their scale does not matter; NaN and infinities count as zero. */
  @Override
  public void push(float[] values, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, values.length);
    checkArgument(count % input.valuesPerSample() == 0, "IQ comes in pairs, not %s floats", count);
    checkState(!flushed, "the input has ended");
    checkState(!busy, "a listener cannot push to its own receiver");
    busy = true;
    if (offsetHz == 0) {
      decode(values, offset, count);
    } else {
      for (int done = 0; done < count; done += MIXED_VALUES) {
        int length = Math.min(MIXED_VALUES, count - done);
        mixer.apply(values, offset + done, mixed, 0, length);
        decode(mixed, 0, length);
      }
    }
    samples += count / input.valuesPerSample();
    busy = false;
    doWhatIsDue();
  }

  /**
   * Says that the next samples are from another channel, as when the tuner has moved. The open
   * calls are reported as lost, and what was learnt of the signal is forgotten. The buffers and
   * filters stay, and times go on counting from the first sample ever pushed.
   *
   * <p>Called from a listener, it takes effect after the block that is being pushed.
   */
  public void reset() {
    checkState(!flushed, "the input has ended");
    resetDue = true;
    doWhatIsDue();
  }

  /**
   * Resets the receiver, and from then on hears the channel that lies so far from the centre of its
   * IQ. Carrier offsets are measured from there.
   */
  public void retune(double channelOffsetHz) {
    checkState(input == SampleKind.IQ, "audio holds one channel only");
    checkArgument(
        Math.abs(channelOffsetHz) <= sampleRateHz / 2,
        "%s Hz from the centre is outside IQ of %s samples a second",
        channelOffsetHz,
        sampleRateHz);
    offsetDueHz = channelOffsetHz;
    reset();
  }

  /** Ends the input: decodes what is still buffered, and reports the calls that are open. */
  public void flush() {
    flushDue = true;
    doWhatIsDue();
  }

  private void decode(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      done += demodulator.offer(values, offset + done, count - done);
      scheduler.run();
    }
  }

  private void doWhatIsDue() {
    if (busy) {
      return;
    }
    busy = true;
    while (resetDue) {
      resetDue = false;
      offsetHz = offsetDueHz;
      mixer.setShiftHz(-offsetHz);
      if (analog != null) {
        analog.reset();
      }
      scheduler.reset((long) Math.ceil(samples / sampleRateHz * Demodulator.BASEBAND_RATE_HZ));
    }
    if (flushDue && !flushed) {
      flushed = true;
      demodulator.finish();
      scheduler.finish();
      if (analog != null) {
        analog.flush();
      }
    }
    busy = false;
    guard.rethrow();
  }

  private void connectTaps(Builder settings, @Nullable LiveModel analogLevels) {
    DoubleConsumer levels = settings.meter;
    SampleSink copy = analog;
    if (levels != null
        || settings.spectrum != null
        || (analogLevels != null && input == SampleKind.IQ)) {
      Consumer<Double> guardedLevels = levels == null ? null : guard.around(levels::accept);
      SampleSink meter =
          new ChannelMeter(input, guardedLevels, guarded(settings.spectrum), analogLevels);
      copy = copy == null ? meter : meter.andThen(copy);
    }
    if (copy != null) {
      demodulator.copyTo(copy);
    }
    SampleSink symbols = guarded(settings.symbols);
    SampleSink eye = guarded(settings.eye);
    scheduler.tap(
        probe -> {
          show(probe, 1, symbols);
          show(probe, EYE_VALUES_PER_SYMBOL, eye);
        });
  }

  private @Nullable SampleSink guarded(@Nullable SampleSink sink) {
    return sink == null ? null : guard.aroundSink(sink);
  }

  private static void show(Probe probe, int perSymbol, @Nullable SampleSink tap) {
    if (tap != null) {
      float[] levels = probe.levels(perSymbol);
      tap.push(levels, 0, levels.length);
    }
  }

  /** A receiver's settings. */
  public static final class Builder {
    private double sampleRateHz = Double.NaN;
    private SampleKind input = SampleKind.IQ;
    private Set<Protocol> protocols = EnumSet.allOf(Protocol.class);
    private Effort effort = Effort.AUTO;
    private int whiteningSeed = Framing.SEED;
    private double maxOffsetHz = Demodulator.MAX_OFFSET_HZ;
    private FmVoice analogVoice = FmVoice.NARROW;
    private @Nullable SampleSink analogSpeech;
    private Consumer<Impairment> impairments = impairment -> {};
    private @Nullable DoubleConsumer meter;
    private @Nullable SampleSink spectrum;
    private @Nullable SampleSink symbols;
    private @Nullable SampleSink eye;

    private Builder() {}

    /** Any rate within {@link SampleRates}. */
    public Builder sampleRateHz(double rateHz) {
      sampleRateHz = SampleRates.check(rateHz);
      return this;
    }

    /** Whether the samples are IQ or discriminator audio. */
    public Builder input(SampleKind kind) {
      input = kind;
      return this;
    }

    /**
     * The systems to listen for. An analogue carrier is a call if it carries signalling, or if
     * nothing digital is listened for.
     */
    public Builder protocols(Set<Protocol> wanted) {
      checkArgument(!wanted.isEmpty(), "no protocol to listen for");
      protocols = EnumSet.copyOf(wanted);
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
     * Ignores carriers in IQ that are further off centre than this, as a neighbouring channel is.
     * The default and the most is 5,600 Hz.
     */
    public Builder maxCarrierOffsetHz(double offsetHz) {
      checkArgument(
          offsetHz > 0 && offsetHz <= Demodulator.MAX_OFFSET_HZ,
          "the carrier offset must be above 0 and at most 5600 Hz, not %s",
          offsetHz);
      maxOffsetHz = offsetHz;
      return this;
    }

    /** The width of an analogue channel, and how its speech was processed. */
    public Builder analogVoice(FmVoice voice) {
      analogVoice = voice;
      return this;
    }

    /**
     * Takes the speech of each analogue call at {@link FmVoice#RATE_HZ}: all of it, after the event
     * of its start and before that of its end.
     */
    public Builder analogSpeech(SampleSink speech) {
      analogSpeech = speech;
      return this;
    }

    /** Takes each kind of fault that is found in the input, once, on the thread that pushes. */
    public Builder impairments(Consumer<Impairment> listener) {
      impairments = listener;
      return this;
    }

    /**
     * Takes the power in the channel's 12.5 kHz ten times a second, in dB over full scale, whether
     * or not anything is decoded. From audio it is the audio's own level.
     */
    public Builder meterTap(DoubleConsumer levelsDb) {
      meter = levelsDb;
      return this;
    }

    /**
     * Takes the channel's spectrum ten times a second: 256 values in dB over full scale, from -12
     * kHz up in steps of 93.75 Hz. It is flat to ±9 kHz for IQ, and to ±4 kHz for audio.
     */
    public Builder spectrumTap(SampleSink spectra) {
      spectrum = spectra;
      return this;
    }

    /** Takes each frame's soft symbols, before its events: upright, and around ±1 and ±3. */
    public Builder symbolTap(SampleSink levels) {
      symbols = levels;
      return this;
    }

    /**
     * Takes each frame's eye: as {@link #symbolTap}, with {@link #EYE_VALUES_PER_SYMBOL} values for
     * each symbol, the first at its centre.
     */
    public Builder eyeTap(SampleSink levels) {
      eye = levels;
      return this;
    }

    /** Makes a receiver that hands its events to this consumer. */
    public Receiver build(Consumer<Event> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new Receiver(this, guard -> guard.around(events));
    }

    /** Makes a receiver that numbers its calls, measures levels, and tells of what changes. */
    public Receiver buildLive(Consumer<LiveEvent> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new Receiver(this, guard -> new LiveModel(guard.around(events)));
    }

    private AnalogReceiver.Settings analog(@Nullable SampleSink speech) {
      return new AnalogReceiver.Settings(
          input,
          Demodulator.BASEBAND_RATE_HZ,
          sampleRateHz,
          maxOffsetHz,
          analogVoice,
          protocols.size() == 1,
          speech);
    }
  }
}
