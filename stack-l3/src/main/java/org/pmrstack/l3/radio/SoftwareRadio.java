package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.PortRadio;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * A {@link Radio} that takes and gives samples. For each sample pushed in, one goes to its antenna,
 * 1.25 ms at a time; they are zero while it does not transmit.
 *
 * <p>Its clock counts the samples pushed, so nothing happens between pushes, and events are the
 * same however the samples are cut into blocks. One thread at a time may push.
 */
public final class SoftwareRadio extends PortRadio implements Radio, SampleSink {
  private final SoftModem modem;
  private final CallControl control;

  SoftwareRadio(RadioSettings settings, SoftModem.Samples samples, SampleSink antenna) {
    modem = new SoftModem(settings.protocol(), samples, antenna);
    control =
        settings.needs().contains(Capability.ANALOG)
            ? new CallControl(settings, modem, modem.analogLink(settings))
            : new CallControl(settings, modem);
  }

  /** Starts a radio for IQ. The sample rate must be given. */
  public static Builder builder(RadioSettings settings) {
    return new Builder(settings);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    modem.push(values, offset, count, control);
  }

  @Override
  protected CallControl control() {
    return control;
  }

  /** Describes a software radio's samples. */
  public static final class Builder {
    private final RadioSettings settings;
    private SampleKind kind = SampleKind.IQ;
    private double sampleRateHz = Double.NaN;
    private double latencySeconds;
    private double carrierPower = Double.POSITIVE_INFINITY;

    private Builder(RadioSettings settings) {
      this.settings = settings;
    }

    /** Any rate within {@link SampleRates}, for both directions. */
    public Builder sampleRateHz(double rateHz) {
      sampleRateHz = SampleRates.check(rateHz);
      return this;
    }

    /** Whether the samples are IQ or discriminator audio, in both directions. */
    public Builder samples(SampleKind both) {
      kind = both;
      return this;
    }

    /**
     * How much later the n-th sample given goes on air than the n-th sample taken came off it, up
     * to a second. The radio sends that much sooner, to keep to the slots. Zero by default.
     */
    public Builder latencySeconds(double seconds) {
      latencySeconds = SoftModem.Samples.checkLatency(seconds);
      return this;
    }

    /**
     * The power of IQ, in dB above amplitude 1, from which the channel has a carrier. Without it a
     * polite radio holds back only for signals of its own system.
     */
    public Builder carrierThresholdDb(double db) {
      checkArgument(!Double.isNaN(db), "the carrier threshold is not a number");
      carrierPower = Math.pow(10, db / 10);
      return this;
    }

    /**
     * Makes a radio that sends to this antenna.
     *
     * @throws UnsupportedOperationException if the settings ask for more than their system has
     */
    public SoftwareRadio build(SampleSink antenna) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      checkState(
          kind == SampleKind.IQ || Double.isInfinite(carrierPower),
          "audio does not show a carrier's power");
      return new SoftwareRadio(
          settings,
          new SoftModem.Samples(kind, sampleRateHz, latencySeconds, carrierPower),
          antenna);
    }
  }
}
