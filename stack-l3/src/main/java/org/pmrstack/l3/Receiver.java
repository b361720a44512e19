package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.Scheduler;
import org.pmrstack.l3.analog.AnalogReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.demod.Demodulator;

/**
 * Turns one channel's samples into events. It finds the system, polarity, level and carrier offset
 * by itself, and undoes what it can of a tuner's and a receiver's faults: see {@link Impairment}.
 *
 * <p>Events are handed over on the thread that pushes, and are the same however the samples are cut
 * into blocks. A receiver starts no thread, and is not for use by two at once.
 */
public final class Receiver implements SampleSink {
  private final SampleKind input;
  private final Demodulator demodulator;
  private final Scheduler scheduler;
  private final @Nullable AnalogReceiver analog;
  private boolean flushed;

  private Receiver(Builder settings, Consumer<Event> events) {
    input = settings.input;
    demodulator =
        new Demodulator(
            input,
            settings.sampleRateHz,
            settings.effort,
            settings.maxOffsetHz,
            settings.impairments);
    scheduler =
        new Scheduler(
            demodulator, Systems.listeningFor(settings.protocols, settings.whiteningSeed), events);
    analog =
        settings.protocols.contains(Protocol.ANALOG)
            ? new AnalogReceiver(settings.analog(), scheduler::isLocked, events)
            : null;
    if (analog != null) {
      demodulator.copyTo(analog);
    }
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
    for (int done = 0; done < count; ) {
      done += demodulator.offer(values, offset + done, count - done);
      scheduler.run();
    }
  }

  /** Ends the input: decodes what is still buffered, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      demodulator.finish();
      scheduler.finish();
      if (analog != null) {
        analog.flush();
      }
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

    /** Makes a receiver that hands its events to this consumer. */
    public Receiver build(Consumer<Event> events) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new Receiver(this, events);
    }

    private AnalogReceiver.Settings analog() {
      return new AnalogReceiver.Settings(
          input,
          Demodulator.BASEBAND_RATE_HZ,
          sampleRateHz,
          maxOffsetHz,
          analogVoice,
          protocols.size() == 1,
          analogSpeech);
    }
  }
}
