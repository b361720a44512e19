package org.pmrstack.phy.clean;

import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleSink;

/**
 * Cuts clicks out of IQ at its own rate, before any filter can smear them.
 *
 * <p>The stream is cut into cells of half a millisecond. The level at a cell is the median power of
 * five, which a click does not move and a carrier's onset moves at once. Only a cell that stands
 * above that level is looked into. Such a cell waits for two more, and no sample is lost.
 */
public final class ImpulseBlanker implements SampleSink {
  private static final double CELL_SECONDS = 0.0005;

  /** With fewer samples, the power of noise would vary too much from cell to cell. */
  private static final int MIN_CELL_SAMPLES = 24;

  /** The cells on either side that give the level. */
  private static final int REACH = 2;

  /** A click that adds less to its cell's power does no harm. */
  private static final float MIN_CELL_RISE = 1.5f;

  /** Times the level. Gaussian noise passes this in about one sample of a million. */
  private static final float CLICK_POWER = 16;

  /** A click reaches as far as its neighbours stay above this. */
  private static final float SKIRT_POWER = 4;

  /** Clicks are reported when so many, each this far beyond doubt, have come. */
  private static final int CLICKS_TO_REPORT = 3;

  private static final float SURE_CLICK_POWER = 40;

  /** Larger input counts as zero, so that powers stay finite. */
  private static final float MAX_VALUE = 1e12f;

  private final int cellValues;
  private final SampleSink sink;
  private final Consumer<Impairment> impairments;
  private final ClippingMeter clipping;

  /** The last sample that was handed on, and then those that wait. */
  private final float[] held;

  /** The mean power of the newest cells, the newest first. */
  private final float[] powers = new float[2 * REACH + 1];

  private int heldValues = 2;
  private int measuredTo = 2;
  private long cells;
  private int sureClicks;

  /** Makes a blanker that also reports clipping, as it sees the samples before any filter. */
  public ImpulseBlanker(double sampleRateHz, SampleSink sink, Consumer<Impairment> impairments) {
    cellValues = 2 * Math.max(MIN_CELL_SAMPLES, (int) (CELL_SECONDS * sampleRateHz) & ~1);
    held = new float[2 + (REACH + 1) * cellValues + 4096];
    clipping = new ClippingMeter(impairments);
    this.sink = sink;
    this.impairments = impairments;
  }

  /** The most samples that are held back. */
  public int delaySamples() {
    return (REACH + 1) * cellValues / 2;
  }

  /** Whether the input has been clipping of late. */
  public boolean isClipping() {
    return clipping.isClipping();
  }

  @Override
  public void push(float[] iq, int offset, int count) {
    for (int done = 0; done < count; ) {
      int taken = Math.min(count - done, held.length - heldValues);
      System.arraycopy(iq, offset + done, held, heldValues, taken);
      heldValues += taken;
      done += taken;
      for (; measuredTo + cellValues <= heldValues; measuredTo += cellValues) {
        takeCell();
      }
      handOn(measuredTo - cellsInDoubt() * cellValues);
    }
  }

  /** Hands on what is held back. */
  public void flush() {
    sanitise(measuredTo, heldValues);
    measuredTo = heldValues;
    handOn(heldValues);
  }

  private void takeCell() {
    float power = meanPower(measuredTo);
    if (!(power < MAX_VALUE * MAX_VALUE / cellValues)) {
      sanitise(measuredTo, measuredTo + cellValues);
      power = meanPower(measuredTo);
    }
    clipping.look(held, measuredTo, cellValues, power);
    float earliest = powers[3];
    float earlier = powers[2];
    float middle = powers[1];
    float later = powers[0];
    powers[4] = earliest;
    powers[3] = earlier;
    powers[2] = middle;
    powers[1] = later;
    powers[0] = power;
    float least = middle / MIN_CELL_RISE;
    int lower = below(earliest, least) + below(earlier, least) + below(later, least);
    if (++cells > 2 * REACH && lower + below(power, least) > REACH) {
      blank(measuredTo - REACH * cellValues, medianPower());
    }
  }

  private void sanitise(int from, int to) {
    for (int i = from; i < to; i++) {
      held[i] = Math.abs(held[i]) < MAX_VALUE ? held[i] : 0;
    }
  }

  /** The newest cells that may yet be blanked, as one stands above a cell before it. */
  private int cellsInDoubt() {
    for (int age = REACH - 1; age >= 0; age--) {
      if (Math.min(powers[age + 1], powers[age + 2]) < powers[age] / MIN_CELL_RISE) {
        return age + 1;
      }
    }
    return 0;
  }

  private static int below(float value, float limit) {
    return Float.floatToRawIntBits(value - limit) >>> 31;
  }

  private float meanPower(int from) {
    float re = 0;
    float im = 0;
    // Cells have an even count of samples.
    for (int i = from; i < from + cellValues; i += 4) {
      re += held[i] * held[i] + held[i + 2] * held[i + 2];
      im += held[i + 1] * held[i + 1] + held[i + 3] * held[i + 3];
    }
    return (re + im) * 2 / cellValues;
  }

  /** Of the five cells, when the middle one is known to lie above three. */
  private float medianPower() {
    float most = Math.min(Math.max(powers[0], powers[1]), Math.max(powers[3], powers[4]));
    float least = Math.max(Math.min(powers[0], powers[1]), Math.min(powers[3], powers[4]));
    return Math.max(most, least);
  }

  private void blank(int from, float level) {
    int limit = from + 2 * cellValues;
    for (int i = from; i < from + cellValues; i += 2) {
      float peak = powerAt(i);
      if (peak > CLICK_POWER * level) {
        int first = i;
        while (first > from && powerAt(first - 2) > SKIRT_POWER * level) {
          first -= 2;
        }
        while (i + 2 < limit && powerAt(i + 2) > SKIRT_POWER * level) {
          i += 2;
          peak = Math.max(peak, powerAt(i));
        }
        bridge(first - 2, i + 2);
        if (peak > SURE_CLICK_POWER * level && level > 0 && ++sureClicks == CLICKS_TO_REPORT) {
          impairments.accept(new Impairment.Clicks());
        }
      }
    }
  }

  /** Draws a line between two samples. Zeros would make a new click in a strong carrier. */
  private void bridge(int before, int after) {
    for (int i = before + 2; i < after; i += 2) {
      float share = (float) (i - before) / (after - before);
      held[i] = held[before] + share * (held[after] - held[before]);
      held[i + 1] = held[before + 1] + share * (held[after + 1] - held[before + 1]);
    }
  }

  private float powerAt(int i) {
    return held[i] * held[i] + held[i + 1] * held[i + 1];
  }

  private void handOn(int to) {
    int count = to - 2;
    if (count > 0) {
      sink.push(held, 2, count);
      System.arraycopy(held, count, held, 0, heldValues - count);
      heldValues -= count;
      measuredTo -= count;
    }
  }
}
