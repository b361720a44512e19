package org.pmrstack.phy;

import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * Turns symbols into a 4FSK signal. Each symbol time taken gives one symbol time of samples, {@link
 * #DELAY_SYMBOLS} late. IQ has amplitude 1, with the power ramped outside each burst.
 */
public final class Modulator implements SymbolSink {
  /** The symbol times by which the signal lags: half the length of a pulse. */
  public static final int DELAY_SYMBOLS = 8;

  /** The deviation for which discriminator audio has the value 1. */
  public static final double AUDIO_FULL_SCALE_HZ = 8000;

  private static final int SPAN = 2 * DELAY_SYMBOLS + 1;
  private static final int STEPS = 64;

  /** A ramp fits DMR's 1.5 ms, 7.2 symbols (ETSI TS 102 361-1 clause 10.2.3). */
  private static final double FULL_POWER_SYMBOLS = 1.5;

  private static final double RAMP_SYMBOLS = 5;

  private final SampleKind kind;
  private final SampleSink sink;
  private final double symbolsPerSample;
  private final double sampleRateHz;

  /** Deviation in Hz for each step through a symbol time and each symbol of the span. */
  private final float[][] pulses = new float[STEPS + 1][SPAN];

  /** The newest first; zero is no carrier. */
  private final float[] levels = new float[SPAN];

  private final float[] block = new float[2048];
  private int filled;
  private long symbolCount;
  private long sampleCount;
  private double phaseTurns;
  private double lastHz;

  /** Makes a modulator that has so far sent nothing. */
  public Modulator(Waveform waveform, SampleKind kind, double sampleRateHz, SampleSink sink) {
    this.kind = kind;
    this.sink = sink;
    this.sampleRateHz = SampleRates.check(sampleRateHz);
    symbolsPerSample = waveform.symbolRateHz() / sampleRateHz;
    Kernel pulse = PulseShape.of(waveform)::transmit;
    for (int step = 0; step <= STEPS; step++) {
      pulses[step] = pulse.sample(timeFromCentre(0, (double) step / STEPS), SPAN);
      for (int age = 0; age < SPAN; age++) {
        pulses[step][age] *= (float) waveform.unitDeviationHz();
      }
    }
  }

  @Override
  public void send(Bits dibits) {
    for (float level : SymbolMap.levels(dibits)) {
      advance(level);
    }
    drain();
  }

  @Override
  public void pause(int symbols) {
    for (int i = 0; i < symbols; i++) {
      advance(0);
    }
    drain();
  }

  /** Pauses until the last symbol and its ramp have come out. */
  public void flush() {
    pause(2 * DELAY_SYMBOLS);
  }

  private void advance(float level) {
    System.arraycopy(levels, 0, levels, 1, SPAN - 1);
    levels[0] = level;
    for (double within; (within = sampleCount * symbolsPerSample - symbolCount) < 1 - 1e-9; ) {
      emit(Math.max(0, within));
      sampleCount++;
    }
    symbolCount++;
  }

  private void emit(double within) {
    double hz = deviationHz(within);
    if (kind == SampleKind.AUDIO) {
      block[filled++] = (float) (hz / AUDIO_FULL_SCALE_HZ);
    } else {
      phaseTurns += (hz + lastHz) / 2 / sampleRateHz;
      phaseTurns -= Math.rint(phaseTurns);
      lastHz = hz;
      double amplitude = amplitude(within);
      block[filled++] = (float) (amplitude * Math.cos(2 * Math.PI * phaseTurns));
      block[filled++] = (float) (amplitude * Math.sin(2 * Math.PI * phaseTurns));
    }
    if (filled == block.length) {
      drain();
    }
  }

  private double deviationHz(double within) {
    int step = (int) (within * STEPS);
    float[] before = pulses[step];
    float[] after = pulses[step + 1];
    float early = 0;
    float late = 0;
    for (int age = 0; age < SPAN; age++) {
      early += levels[age] * before[age];
      late += levels[age] * after[age];
    }
    return early + (late - early) * (within * STEPS - step);
  }

  private double amplitude(double within) {
    if (levels[DELAY_SYMBOLS] != 0) {
      return 1;
    }
    double nearest = SPAN;
    for (int age = 0; age < SPAN; age++) {
      if (levels[age] != 0) {
        nearest = Math.min(nearest, Math.abs(timeFromCentre(age, within)));
      }
    }
    double fallen = Math.max(0, Math.min(1, (nearest - FULL_POWER_SYMBOLS) / RAMP_SYMBOLS));
    return 0.5 + 0.5 * Math.cos(Math.PI * fallen);
  }

  private static double timeFromCentre(int age, double within) {
    return age + within - DELAY_SYMBOLS - 0.5;
  }

  private void drain() {
    int count = filled;
    filled = 0;
    if (count > 0) {
      sink.push(block, 0, count);
    }
  }
}
