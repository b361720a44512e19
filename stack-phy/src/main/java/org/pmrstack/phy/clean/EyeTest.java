package org.pmrstack.phy.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * Tells how well undoing a response opens the eye of some frames, without knowing their symbols.
 * Four even levels have a kurtosis of 1.64, and any smearing takes them towards the 3 of noise
 * (Shalvi and Weinstein, 1990). Unlike the spectrum, this is not misled by repeated data.
 */
public final class EyeTest {
  private static final int SIZE = 2048;
  private static final int PER_SYMBOL = 5;

  /** The samples at either end that fade, and leave room for the equaliser's tails. */
  private static final int TAPER = 640;

  private static final int MAX_SYMBOLS = (SIZE - 2 * TAPER) / PER_SYMBOL - 2;

  /** The signal lies below 0.6 of the symbol rate. */
  private static final int BINS = SIZE * 6 / 10 / PER_SYMBOL;

  /** So short a segment cannot restore what lies below this bin. */
  private static final int LOWEST_BIN = 3;

  /** About the log odds that a symbol gives for each unit of kurtosis. */
  private static final double LOG_ODDS_A_SYMBOL = 0.4;

  private final FloatFFT_1D fft = new FloatFFT_1D(SIZE);
  private final double[] matchedFilter = new double[BINS];
  private final int stride;
  private final double binHz;
  private final List<Frame> frames = new ArrayList<>();
  private final float[] inverse = new float[2 * BINS];
  private final float[] work = new float[SIZE];

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Frame(float[] spectrum, int symbols) {}

  /** Starts with no frames, which tell nothing. */
  public EyeTest(Waveform waveform) {
    PulseShape shape = PulseShape.of(waveform);
    Arrays.setAll(matchedFilter, bin -> shape.receiveGain((double) bin * PER_SYMBOL / SIZE));
    stride = CarrierCanceller.RATE_HZ / PER_SYMBOL / waveform.symbolRateHz();
    binHz = (double) PER_SYMBOL * waveform.symbolRateHz() / SIZE;
  }

  /** The samples at 24 kHz that are read on either side of a frame's middle. */
  public int reach() {
    return stride * SIZE / 2;
  }

  /** Adds a frame of so many symbols, whose middle is at an index of the audio. */
  public void add(float[] audio, int middle, int symbols) {
    float[] spectrum = new float[SIZE];
    float mean = 0;
    for (int n = 0, at = middle - reach(); n < SIZE; n++, at += stride) {
      spectrum[n] = audio[at] + audio[at + stride - 1];
      mean += spectrum[n] / SIZE;
    }
    for (int n = 0; n < SIZE; n++) {
      float rise = Phase.sinTurns(Math.min(TAPER, Math.min(n, SIZE - 1 - n)) / (4.0 * TAPER));
      spectrum[n] = (spectrum[n] - mean) * rise * rise;
    }
    fft.realForward(spectrum);
    frames.add(new Frame(spectrum, Math.min(MAX_SYMBOLS, symbols - 8)));
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  /** The log odds against a response, plus a constant. */
  double misfit(AudioResponse response) {
    double noise = response.order() == 0 ? 0 : response.power(LOWEST_BIN * binHz);
    for (int bin = 1; bin < BINS; bin++) {
      double hz = bin * binHz;
      double gain = response.restoredGain(hz) / (response.power(hz) + noise);
      gain *= matchedFilter[bin];
      double turns = -response.phase(hz) / (2 * Math.PI);
      inverse[2 * bin] = (float) (gain * Phase.cosTurns(turns));
      inverse[2 * bin + 1] = (float) (gain * Phase.sinTurns(turns));
    }
    double misfit = 0;
    for (Frame frame : frames) {
      Arrays.fill(work, 0);
      for (int i = 2; i < 2 * BINS; i += 2) {
        work[i] = frame.spectrum[i] * inverse[i] - frame.spectrum[i + 1] * inverse[i + 1];
        work[i + 1] = frame.spectrum[i] * inverse[i + 1] + frame.spectrum[i + 1] * inverse[i];
      }
      fft.realInverse(work, true);
      misfit += LOG_ODDS_A_SYMBOL * frame.symbols * kurtosisAtBestTiming(frame.symbols);
    }
    return misfit;
  }

  /** Over the symbol time, the kurtosis is nearly a sine wave: this is its trough. */
  private double kurtosisAtBestTiming(int symbols) {
    double mean = 0;
    double cos = 0;
    double sin = 0;
    for (int phase = 0; phase < PER_SYMBOL; phase++) {
      double kurtosis = kurtosis((SIZE - symbols * PER_SYMBOL) / 2 + phase, symbols);
      mean += kurtosis / PER_SYMBOL;
      cos += kurtosis * Phase.cosTurns((double) phase / PER_SYMBOL);
      sin += kurtosis * Phase.sinTurns((double) phase / PER_SYMBOL);
    }
    return mean - 2 * Math.hypot(cos, sin) / PER_SYMBOL;
  }

  private double kurtosis(int first, int symbols) {
    double mean = 0;
    for (int k = 0; k < symbols; k++) {
      mean += work[first + k * PER_SYMBOL] / symbols;
    }
    double squares = 0;
    double fourths = 0;
    for (int k = 0; k < symbols; k++) {
      double value = work[first + k * PER_SYMBOL] - mean;
      squares += value * value;
      fourths += value * value * value * value;
    }
    return squares > 0 ? fourths / squares * symbols / squares : 3;
  }
}
