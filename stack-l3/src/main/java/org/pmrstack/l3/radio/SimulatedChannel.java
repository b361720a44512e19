package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.soft.Ether;
import org.pmrstack.l3.radio.soft.Ether.Frequency;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * Joins radios and a repeater through modulated IQ and white noise, with no hardware. Time passes
 * only in {@link #run}, as fast as it can be computed, and the same seed gives the same run.
 *
 * <p>All signals are equally strong, so two at once spoil each other. A channel is not for use by
 * two threads at once.
 */
public final class SimulatedChannel {
  /** The rate of the IQ that {@link #attach} and {@link #monitor} deal in. */
  public static final int SAMPLE_RATE_HZ = Ether.SAMPLE_RATE_HZ;

  /** The time from a station's sending a sample to the others' hearing it. */
  public static final double LATENCY_SECONDS = 1.0 / SoftModem.TICKS_PER_SECOND;

  private static final double NOISE_BANDWIDTH_HZ = 12_500;

  private static final double DEFAULT_SNR_DB = 30;

  /** A carrier has power 1, so noise passes for one below an SNR of about 5 dB. */
  private static final SoftModem.Samples SAMPLES =
      new SoftModem.Samples(SampleKind.IQ, SAMPLE_RATE_HZ, LATENCY_SECONDS, 0.9);

  private final Ether ether;
  private long steps;
  private boolean running;

  /** An empty channel with an SNR of 30 dB. */
  public SimulatedChannel() {
    this(0);
  }

  /** The same, with the seed of its noise. */
  public SimulatedChannel(long seed) {
    ether = new Ether(seed);
    setSnrDb(DEFAULT_SNR_DB);
  }

  /** Sets each signal's ratio to the noise in 12.5 kHz from now on, at -100 dB or more. */
  public void setSnrDb(double db) {
    checkArgument(db >= -100, "the SNR is -100 dB or more, not %s", db);
    ether.setNoisePower(Math.pow(10, -db / 10) * SAMPLE_RATE_HZ / NOISE_BANDWIDTH_HZ);
  }

  /** Switches a software radio on. Its own clock starts now. */
  public Radio addRadio(RadioSettings settings) {
    SoftwareRadio[] made = new SoftwareRadio[1];
    attach(settings.mode(), antenna -> made[0] = new SoftwareRadio(settings, SAMPLES, antenna));
    return made[0];
  }

  /** Adds a repeater with a hang time of 3 s and no time-out. */
  public void addRepeater(Protocol protocol, int code) {
    addRepeater(protocol, code, RadioTimer.CALL_HANG.defaultSeconds());
  }

  /**
   * Adds a repeater for the radios in {@link Mode#REPEATER}. DCR and analogue FM have none.
   *
   * @param code its colour code, RAN or user code
   * @param hangSeconds how long, up to a minute, a DMR or dPMR one keeps the channel for the
   *     parties of a call
   */
  public void addRepeater(Protocol protocol, int code, double hangSeconds) {
    addRepeater(
        RepeaterSettings.of(protocol, code)
            .withTimer(RadioTimer.CALL_HANG, hangSeconds)
            .withTimer(RadioTimer.TIME_OUT, 0));
  }

  /** Switches a software repeater on. */
  public Repeater addRepeater(RepeaterSettings settings) {
    SoftwareRepeater.Builder builder =
        SoftwareRepeater.builder(settings)
            .sampleRateHz(SAMPLE_RATE_HZ)
            .latencySeconds(LATENCY_SECONDS);
    SoftwareRepeater[] made = new SoftwareRepeater[1];
    ether.join(Frequency.OUTBOUND, Frequency.INBOUND, antenna -> made[0] = builder.build(antenna));
    return made[0];
  }

  /**
   * Joins anything else that takes and gives IQ, such as a chip's emulator or a recording.
   *
   * @param mode whether it sends to a repeater or to the others directly
   * @param station is given its antenna, and returns the sink for what it hears
   */
  public void attach(Mode mode, UnaryOperator<SampleSink> station) {
    Frequency sends = mode == Mode.REPEATER ? Frequency.INBOUND : Frequency.OUTBOUND;
    ether.join(sends, Frequency.OUTBOUND, station);
  }

  /** The same in a repeater's place: it hears the radios in {@link Mode#REPEATER}. */
  public void attachRepeater(UnaryOperator<SampleSink> station) {
    ether.join(Frequency.OUTBOUND, Frequency.INBOUND, station);
  }

  /** Hands over the IQ that a radio would hear, to be recorded or decoded. */
  public void monitor(SampleSink iq) {
    attach(Mode.DIRECT, antenna -> iq);
  }

  /** The time that has been run. */
  public double seconds() {
    return (double) steps / SoftModem.TICKS_PER_SECOND;
  }

  /** Lets time pass. */
  public void run(double seconds) {
    runUntil(() -> false, seconds);
  }

  /** Lets time pass until a condition holds or the time is up, and says whether it holds. */
  public boolean runUntil(BooleanSupplier condition, double maxSeconds) {
    checkArgument(
        maxSeconds >= 0 && Double.isFinite(maxSeconds), "cannot run for %s seconds", maxSeconds);
    checkState(!running, "a listener cannot run the channel that calls it");
    running = true;
    try {
      for (long left = Math.round(maxSeconds * SoftModem.TICKS_PER_SECOND); left > 0; left--) {
        if (condition.getAsBoolean()) {
          return true;
        }
        steps++;
        ether.step();
      }
      return condition.getAsBoolean();
    } finally {
      running = false;
    }
  }
}
