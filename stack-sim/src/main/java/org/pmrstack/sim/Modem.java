package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.sim.AirSetting.CLICKS_HZ;
import static org.pmrstack.sim.AirSetting.CLICK_DB;
import static org.pmrstack.sim.AirSetting.CLOCK_PPM;
import static org.pmrstack.sim.AirSetting.DC_DB;
import static org.pmrstack.sim.AirSetting.DE_EMPHASIS_US;
import static org.pmrstack.sim.AirSetting.DOPPLER_HZ;
import static org.pmrstack.sim.AirSetting.ECHO_DB;
import static org.pmrstack.sim.AirSetting.ECHO_SYMBOLS;
import static org.pmrstack.sim.AirSetting.HIGH_PASS_HZ;
import static org.pmrstack.sim.AirSetting.HIGH_PASS_POLES;
import static org.pmrstack.sim.AirSetting.INTERFERER_DB;
import static org.pmrstack.sim.AirSetting.INTERFERER_HZ;
import static org.pmrstack.sim.AirSetting.LOW_PASS_HZ;
import static org.pmrstack.sim.AirSetting.OFFSET_HZ;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  /** A fault that the demodulator must learn is shown to it for so long before any block counts. */
  private static final double LEARNING_SECONDS = 2;

  private static final int LOW_PASS_POLES = 4;

  private final Waveform waveform;
  private final SampleKind input;
  private final Effort effort;
  private final Map<AirSetting, Double> settings;

  private Modem(Builder builder) {
    waveform = builder.waveform;
    input = builder.input;
    effort = builder.effort;
    settings = new EnumMap<>(builder.settings);
    checkArgument(!filtersAudio() || input == SampleKind.AUDIO, "audio filters need audio input");
  }

  /** Starts with white noise alone, received as IQ. */
  public static Builder builder(Waveform waveform) {
    return new Builder(waveform);
  }

  /** The modem whose description has these settings. */
  static Modem of(Map<String, String> described) {
    Builder builder =
        builder(
                new Waveform(
                    (int) Descriptions.number(described, "baud", 0),
                    Descriptions.number(described, "deviation_hz", 0),
                    described.containsKey("sinc")))
            .input(SampleKind.valueOf(described.getOrDefault("input", "").toUpperCase(Locale.ROOT)))
            .effort(Effort.valueOf(described.getOrDefault("effort", "").toUpperCase(Locale.ROOT)));
    for (AirSetting setting : AirSetting.values()) {
      if (described.containsKey(setting.id())) {
        builder.set(setting, Descriptions.number(described, setting.id(), 0));
      }
    }
    return builder.build();
  }

  @Override
  public String description() {
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "4fsk baud=%d deviation_hz=%s%s input=%s effort=%s",
                waveform.symbolRateHz(),
                waveform.unitDeviationHz(),
                waveform.sincShaped() ? " sinc" : "",
                input,
                effort));
    settings.forEach((setting, value) -> text.append(Descriptions.setting(setting.id(), value)));
    return text.toString().toLowerCase(Locale.ROOT);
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
    int blockBits = blocks.get(0).length();
    ModemFraming framing = new ModemFraming(this, blockBits);
    double leadSymbols =
        filtersAudio() || has(DC_DB) ? LEARNING_SECONDS * waveform.symbolRateHz() : 0;
    List<Bits> all = new ArrayList<>();
    while (all.size() * framing.frameSymbols() < leadSymbols) {
      all.add(Noise.bits(blockBits, random));
    }
    all.addAll(blocks);
    Bits sent = framing.frame(all, random);
    AirSignal signal = AirSignal.modulate(waveform, sent, clock());
    return framing
        .receive(carry(signal, sent.length() / 2, esn0, random), all.size())
        .subList(all.size() - blocks.size(), all.size());
  }

  Waveform waveform() {
    return waveform;
  }

  SampleKind input() {
    return input;
  }

  Effort effort() {
    return effort;
  }

  /** The factor by which the sender's clock runs fast. */
  double clock() {
    return 1 + get(CLOCK_PPM) * 1e-6;
  }

  boolean filtersAudio() {
    return has(HIGH_PASS_HZ) || has(LOW_PASS_HZ) || has(DE_EMPHASIS_US);
  }

  /** Whether the signal can come a symbol or two late. */
  boolean delays() {
    return filtersAudio() || has(ECHO_SYMBOLS);
  }

  /** What the receiver gets of a signal that is so many symbols long. The signal is used up. */
  float[] carry(AirSignal signal, int symbols, double esn0, RandomGenerator random) {
    if (has(ECHO_SYMBOLS)) {
      AirSignal echo =
          signal.delayed(get(ECHO_SYMBOLS) * AirSignal.RATE_HZ / waveform.symbolRateHz());
      echo.scale(1, random.nextDouble());
      fade(signal, random).add(fade(echo, random), get(ECHO_DB));
      signal.scale(1 / Math.sqrt(1 + Math.pow(10, get(ECHO_DB) / 10)), 0);
    } else {
      fade(signal, random);
    }
    signal.shift(get(OFFSET_HZ));
    if (has(INTERFERER_DB)) {
      // The same waveform with other data, on a clock of its own so that the two slide past.
      Bits data = Noise.bits(2 * (symbols + Math.max(100, symbols / 200)), random);
      AirSignal other = fade(AirSignal.modulate(waveform, data, 1.001), random);
      other.shift(get(INTERFERER_HZ));
      signal.add(other, get(INTERFERER_DB));
    }
    if (has(DC_DB)) {
      signal.addDc(get(DC_DB), random);
    }
    if (has(CLICKS_HZ)) {
      signal.addClicks(get(CLICKS_HZ), get(CLICK_DB), random);
    }
    signal.addNoise(AirSignal.RATE_HZ / waveform.symbolRateHz() / esn0, random);
    return input == SampleKind.IQ
        ? signal.iq()
        : filter(signal.discriminate(waveform.symbolRateHz()));
  }

  private AirSignal fade(AirSignal signal, RandomGenerator random) {
    if (has(DOPPLER_HZ)) {
      signal.fade(get(DOPPLER_HZ), random);
    }
    return signal;
  }

  private float[] filter(float[] audio) {
    if (has(DE_EMPHASIS_US)) {
      Butterworth.lowPass(audio, 1, 1e6 / (2 * Math.PI * get(DE_EMPHASIS_US)));
    }
    if (has(HIGH_PASS_HZ)) {
      Butterworth.highPass(audio, (int) get(HIGH_PASS_POLES), get(HIGH_PASS_HZ));
    }
    if (has(LOW_PASS_HZ)) {
      Butterworth.lowPass(audio, LOW_PASS_POLES, get(LOW_PASS_HZ));
    }
    return audio;
  }

  private boolean has(AirSetting setting) {
    return settings.containsKey(setting);
  }

  private double get(AirSetting setting) {
    return settings.getOrDefault(setting, 0.0);
  }

  /** A modem's settings. */
  public static final class Builder {
    private final Waveform waveform;
    private final Map<AirSetting, Double> settings = new EnumMap<>(AirSetting.class);
    private SampleKind input = SampleKind.IQ;
    private Effort effort = Effort.AUTO;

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
      return setUnlessZero(DOPPLER_HZ, maxDopplerHz);
    }

    public Builder carrierOffsetHz(double offsetHz) {
      return setUnlessZero(OFFSET_HZ, offsetHz);
    }

    /** How much faster the sender's symbol clock runs. */
    public Builder clockOffsetPpm(double ppm) {
      return setUnlessZero(CLOCK_PPM, ppm);
    }

    /** Another transmitter of the same kind: co-channel at an offset of 0, or adjacent. */
    public Builder interferer(double relativeDb, double offsetHz) {
      return set(INTERFERER_DB, relativeDb).set(INTERFERER_HZ, offsetHz);
    }

    /**
     * A second path, with a random phase for each transmission. The two have a mean power of 1 in
     * all, and under {@link #fading} each fades by itself.
     */
    public Builder echo(double delaySymbols, double relativeDb) {
      return set(ECHO_SYMBOLS, delaySymbols).set(ECHO_DB, relativeDb);
    }

    /** A zero-IF tuner's own carrier at 0 Hz, so much above the signal. */
    public Builder dcSpike(double relativeDb) {
      return set(DC_DB, relativeDb);
    }

    /** Impulses at random times, each about 30 µs long and peaking so much above the signal. */
    public Builder clicks(double perSecond, double relativeDb) {
      return set(CLICKS_HZ, perSecond).set(CLICK_DB, relativeDb);
    }

    /** A Butterworth filter on the audio. */
    public Builder highPass(double cornerHz, int poles) {
      return set(HIGH_PASS_HZ, cornerHz).set(HIGH_PASS_POLES, poles);
    }

    /** A Butterworth filter of four poles on the audio. */
    public Builder lowPass(double cornerHz) {
      return set(LOW_PASS_HZ, cornerHz);
    }

    /** One pole with this time constant on the audio. */
    public Builder deEmphasis(double microseconds) {
      return set(DE_EMPHASIS_US, microseconds);
    }

    public Modem build() {
      return new Modem(this);
    }

    private Builder set(AirSetting setting, double value) {
      settings.put(setting, setting.check(value));
      return this;
    }

    private Builder setUnlessZero(AirSetting setting, double value) {
      settings.remove(setting);
      return value == 0 ? this : set(setting, value);
    }
  }
}
