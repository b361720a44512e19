package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkState;

import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.core.RepeaterControl;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * A {@link Repeater} that takes the samples of its inbound frequency and gives those of its
 * outbound one. Samples and time pass as in a {@link SoftwareRadio}.
 */
public final class SoftwareRepeater implements Repeater, SampleSink {
  private final SoftModem modem;
  private final RepeaterControl control;

  private SoftwareRepeater(
      RepeaterSettings settings, SoftModem.Samples samples, SampleSink antenna) {
    modem = new SoftModem(settings.protocol(), samples, antenna);
    control = new RepeaterControl(settings, modem);
  }

  /** Starts a repeater for IQ. The sample rate must be given. */
  public static Builder builder(RepeaterSettings settings) {
    return new Builder(settings);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    modem.push(values, offset, count, control);
  }

  @Override
  public RepeaterSettings settings() {
    return control.settings();
  }

  @Override
  public void addListener(Consumer<Event> listener) {
    control.addListener(listener);
  }

  @Override
  public boolean send(int slot, AirFrame frame) {
    return control.send(slot, frame);
  }

  @Override
  public void close() {
    control.close();
  }

  /** Describes a software repeater's samples. */
  public static final class Builder {
    private final RepeaterSettings settings;
    private SampleKind kind = SampleKind.IQ;
    private double sampleRateHz = Double.NaN;
    private double latencySeconds;

    private Builder(RepeaterSettings settings) {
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
     * The delays of the receiver and the transmitter added up, up to a second. Zero by default. DMR
     * needs it to within 1 ms, as an inbound burst's time tells its slot.
     */
    public Builder latencySeconds(double seconds) {
      latencySeconds = SoftModem.Samples.checkLatency(seconds);
      return this;
    }

    /** Makes a repeater that sends to this antenna. */
    public SoftwareRepeater build(SampleSink antenna) {
      checkState(!Double.isNaN(sampleRateHz), "the sample rate is not set");
      return new SoftwareRepeater(
          settings,
          new SoftModem.Samples(kind, sampleRateHz, latencySeconds, Double.POSITIVE_INFINITY),
          antenna);
    }
  }
}
