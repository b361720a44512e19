package org.pmrstack.phy.clean;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * A filter for audio at 24 kHz that is long enough to restore the bass. It has no delay.
 *
 * <p>Its gain in the bass can be a thousand times that in the middle, so taps that were merely cut
 * to length would spill errors all over the band. They are fitted by least squares instead, for
 * audio with the spectrum in hand.
 */
public final class Equaliser {
  /** The samples on either side that an output needs: 31 ms. */
  public static final int REACH = 750;

  /** The outputs that are made at a time. */
  public static final int BLOCK = 480;

  private static final int TAPS = 2 * REACH + 1;
  private static final int RATE_HZ = CarrierCanceller.RATE_HZ;
  private static final int SIZE = 2048;

  /** Above any bass that is cut, and within the narrowest signal. */
  private static final int MIDDLE_HZ = 700;

  private final FloatFFT_1D fft = new FloatFFT_1D(SIZE);

  /** The autocorrelation of the audio that is filtered, from lag 0 to three times the reach. */
  private final double[] autocorrelation;

  /** The tap for a delay of {@code i - REACH} samples. */
  private final double[] taps;

  private final float[] spectrum = new float[SIZE];
  private final float[] work = new float[SIZE];

  /** Wiener's filter, for audio that has this correlation with the wanted output at each tap. */
  private Equaliser(double[] autocorrelation, double[] withWanted) {
    this.autocorrelation = autocorrelation;
    taps = NormalEquations.solveToeplitz(autocorrelation, withWanted);
    for (int i = 0; i < TAPS; i++) {
      spectrum[(i - REACH) & (SIZE - 1)] = (float) taps[i];
    }
    fft.realForward(spectrum);
  }

  /** The filter that changes nothing. */
  public static Equaliser identity() {
    double[] white = new double[3 * REACH + 1];
    double[] withWanted = new double[TAPS];
    white[0] = 1;
    withWanted[REACH] = 1;
    return new Equaliser(white, withWanted);
  }

  /** The filter that undoes a response, as far as its noise allows. */
  public static Equaliser undoing(AudioResponse response) {
    return new Equaliser(
        FineTransform.inverse(response::power, hz -> 0, 0, 3 * REACH + 1),
        FineTransform.inverse(response::restoredGain, hz -> -response.phase(hz), -REACH, TAPS));
  }

  /** This filter and then another, whose taps are laid out in the same way. */
  public Equaliser followedBy(double[] others) {
    double[] both = new double[2 * TAPS - 1];
    for (int i = 0; i < TAPS; i++) {
      for (int j = 0; j < TAPS; j++) {
        both[i + j] += taps[i] * others[j];
      }
    }
    double[] withWanted = new double[TAPS];
    for (int i = 0; i < TAPS; i++) {
      for (int j = 0; j < both.length; j++) {
        withWanted[i] += both[j] * autocorrelation[Math.abs(i + REACH - j)];
      }
    }
    return new Equaliser(autocorrelation, withWanted);
  }

  /** The frequency below which this filter lifts the bass by 3 dB or more, if it does. */
  public OptionalDouble bassCornerHz() {
    int middle = MIDDLE_HZ * SIZE / RATE_HZ;
    for (int bin = middle; bin > 0; bin--) {
      if (gain(bin) > Math.sqrt(2) * gain(middle)) {
        return OptionalDouble.of((double) bin * RATE_HZ / SIZE);
      }
    }
    return OptionalDouble.empty();
  }

  /** Whether the gain rises over the octave above 550 Hz as it must to undo de-emphasis. */
  public boolean liftsTreble() {
    return gain(1100 * SIZE / RATE_HZ) > 1.4 * gain(550 * SIZE / RATE_HZ);
  }

  /** Filters the {@link #BLOCK} samples that start at an index. */
  public void apply(float[] in, int from, float[] out, int outFrom) {
    System.arraycopy(in, from - REACH, work, 0, BLOCK + 2 * REACH);
    Arrays.fill(work, BLOCK + 2 * REACH, SIZE, 0);
    fft.realForward(work);
    // The first two values are those at 0 Hz and at half the rate, which are real.
    work[0] *= spectrum[0];
    work[1] *= spectrum[1];
    for (int i = 2; i < SIZE; i += 2) {
      float re = work[i] * spectrum[i] - work[i + 1] * spectrum[i + 1];
      work[i + 1] = work[i] * spectrum[i + 1] + work[i + 1] * spectrum[i];
      work[i] = re;
    }
    fft.realInverse(work, true);
    System.arraycopy(work, REACH, out, outFrom, BLOCK);
  }

  private double gain(int bin) {
    return Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]);
  }
}
