package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;

/**
 * The real 4FSK waveform and the real demodulator, which is told neither timing nor frequency. Each
 * block follows a sync word of 24 symbols, whose energy is not counted. A block that the
 * demodulator does not find arrives as erasures.
 */
public final class Modem implements Channel {
  private final Waveform waveform;
  private final SampleKind input;
  private final Effort effort;
  private final double dopplerHz;
  private final double carrierOffsetHz;
  private final double clockOffsetPpm;
  private final double interfererDb;
  private final double interfererOffsetHz;

  private Modem(Builder builder) {
    waveform = builder.waveform;
    input = builder.input;
    effort = builder.effort;
    dopplerHz = builder.dopplerHz;
    carrierOffsetHz = builder.carrierOffsetHz;
    clockOffsetPpm = builder.clockOffsetPpm;
    interfererDb = builder.interfererDb;
    interfererOffsetHz = builder.interfererOffsetHz;
  }

  /** Starts with white noise alone, received as IQ. */
  public static Builder builder(Waveform waveform) {
    return new Builder(waveform);
  }

  @Override
  public String description() {
    String text =
        String.format(
            Locale.ROOT,
            "4fsk baud=%d deviation_hz=%s%s input=%s effort=%s",
            waveform.symbolRateHz(),
            waveform.unitDeviationHz(),
            waveform.sincShaped() ? " sinc" : "",
            input,
            effort);
    text += dopplerHz == 0 ? "" : setting("doppler_hz", dopplerHz);
    text += carrierOffsetHz == 0 ? "" : setting("offset_hz", carrierOffsetHz);
    text += clockOffsetPpm == 0 ? "" : setting("clock_ppm", clockOffsetPpm);
    if (Double.isFinite(interfererDb)) {
      text += setting("interferer_db", interfererDb) + setting("interferer_hz", interfererOffsetHz);
    }
    return text.toLowerCase(Locale.ROOT);
  }

  @Override
  public int bitsPerSymbol() {
    return 2;
  }

  @Override
  public int blocksPerBatch() {
    return 32;
  }

  @Override
  public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
    ModemFraming framing = new ModemFraming(waveform, blocks.get(0).length());
    double clock = 1 + clockOffsetPpm * 1e-6;
    AirSignal signal = AirSignal.modulate(waveform, framing.frame(blocks, random), clock);
    if (dopplerHz > 0) {
      signal.fade(dopplerHz, random);
    }
    signal.shift(carrierOffsetHz);
    if (Double.isFinite(interfererDb)) {
      signal.add(interferer(framing.symbols(blocks.size()), random), interfererDb);
    }
    signal.addNoise(AirSignal.RATE_HZ / waveform.symbolRateHz() / esn0, random);
    float[] samples =
        input == SampleKind.IQ ? signal.iq() : signal.discriminate(waveform.symbolRateHz());
    return framing.receive(samples, input, effort, blocks.size(), clock);
  }

  private static String setting(String name, double value) {
    return " " + name + "=" + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The same waveform with other data, on a clock of its own so that the two slide past. */
  private AirSignal interferer(int symbols, RandomGenerator random) {
    AirSignal other = AirSignal.modulate(waveform, Noise.bits(2 * symbols + 200, random), 1.001);
    if (dopplerHz > 0) {
      other.fade(dopplerHz, random);
    }
    other.shift(interfererOffsetHz);
    return other;
  }

  /** A modem's settings. */
  public static final class Builder {
    private final Waveform waveform;
    private SampleKind input = SampleKind.IQ;
    private Effort effort = Effort.AUTO;
    private double dopplerHz;
    private double carrierOffsetHz;
    private double clockOffsetPpm;
    private double interfererDb = Double.NEGATIVE_INFINITY;
    private double interfererOffsetHz;

    private Builder(Waveform waveform) {
      this.waveform = waveform;
    }

    /** Audio comes from an FM receiver whose filter reaches one symbol rate either side. */
    public Builder input(SampleKind kind) {
      input = kind;
      return this;
    }

    public Builder effort(Effort allowed) {
      effort = allowed;
      return this;
    }

    /** Flat Rayleigh fading of mean power 1, with this greatest Doppler shift; 0 for none. */
    public Builder fading(double maxDopplerHz) {
      dopplerHz = within("the Doppler shift in Hz", maxDopplerHz, 0, 1000);
      return this;
    }

    public Builder carrierOffsetHz(double offsetHz) {
      carrierOffsetHz = within("the carrier offset in Hz", offsetHz, -10_000, 10_000);
      return this;
    }

    /** How much faster the sender's symbol clock runs. */
    public Builder clockOffsetPpm(double ppm) {
      clockOffsetPpm = within("the clock offset in ppm", ppm, -2000, 2000);
      return this;
    }

    /** Another transmitter of the same kind: co-channel at an offset of 0, or adjacent. */
    public Builder interferer(double relativeDb, double offsetHz) {
      interfererDb = within("the interferer's level in dB", relativeDb, -100, 100);
      interfererOffsetHz = within("the interferer's offset in Hz", offsetHz, -18_750, 18_750);
      return this;
    }

    public Modem build() {
      return new Modem(this);
    }

    private static double within(String what, double value, int least, int most) {
      checkArgument(value >= least && value <= most, "%s must be %s to %s", what, least, most);
      return value;
    }
  }
}
