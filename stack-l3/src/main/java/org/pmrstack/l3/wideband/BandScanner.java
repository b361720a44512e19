package org.pmrstack.l3.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import org.pmrstack.phy.Channeliser;
import org.pmrstack.phy.dsp.PowerSpectrum;

/** Finds the carriers in the newest block, as humps that stand above the band's noise. */
final class BandScanner {
  /** Bins for each channel, of which the middle half are used: 200 to 400 Hz each. */
  private static final int BINS = 256;

  private static final int USED = BINS / 2;

  /** The noise is judged over so many channels, as the level that a fifth of the bins are under. */
  private static final int FLOOR_CHANNELS = 8;

  /** A hump must be this many times the noise. An Eb/N0 of 4 dB gives about six. */
  private static final float MIN_RISE = 2.8f;

  /** Below the strongest carrier by this much there are only its own images. */
  private static final float DYNAMIC_RANGE = 1e-6f;

  private static final double SMOOTHING_HZ = 1500;

  /** A hump is the highest point for this far around: half the narrowest raster. */
  private static final double HUMP_HZ = 3125;

  /** Three bins hold this much of a hump that is a steady carrier, and half as much of 4FSK. */
  private static final float MIN_LINE_SHARE = 0.7f;

  /** Clear of a line's leakage. A station here takes over where the one on the line leaves off. */
  private static final double BESIDE_LINE_HZ = 4000;

  private static final int PART_CHANNELS = 8;

  private final Channeliser bank;
  private final SharedWork work;
  private final List<Part> parts = new ArrayList<>();
  private final double binHz;

  /** The whole band, starting at 0 Hz and wrapping round. */
  private final float[] power;

  private final float[] smoothed;

  private record Hump(double offsetHz, float power) {}

  /** Some neighbouring channels, whose spectra one thread measures. */
  private final class Part {
    private final PowerSpectrum analyser = new PowerSpectrum(BINS);
    private final float[] channelPower = new float[BINS];
    private final int firstChannel;

    Part(int firstChannel) {
      this.firstChannel = firstChannel;
    }

    void measure(ChannelBlocks blocks, int samples) {
      int first = ChannelBlocks.firstSample(blocks.newest());
      int end = Math.min(bank.channelCount(), firstChannel + PART_CHANNELS);
      for (int channel = firstChannel; channel < end; channel++) {
        analyser.measure(blocks.iq(channel), first, samples, BINS, channelPower);
        for (int i = 0; i < USED; i++) {
          power[wrap(channel * USED + i - USED / 2)] = channelPower[USED / 2 + i];
        }
      }
    }
  }

  BandScanner(Channeliser bank, Executor executor) {
    work = new SharedWork(executor);
    for (int channel = 0; channel < bank.channelCount(); channel += PART_CHANNELS) {
      parts.add(new Part(channel));
    }
    this.bank = bank;
    binHz = bank.spacingHz() / USED;
    power = new float[USED * bank.channelCount()];
    smoothed = new float[power.length];
  }

  /** The carriers' distances from the centre, the strongest first. */
  List<Double> scan(ChannelBlocks blocks) {
    int samples = blocks.newestSamples();
    if (samples < BINS) {
      return List.of();
    }
    for (Part part : parts) {
      work.start(() -> part.measure(blocks, samples));
    }
    work.finish();
    float strongest = smooth();
    List<Hump> humps = new ArrayList<>();
    int stretch = Math.min(power.length, FLOOR_CHANNELS * USED);
    for (int from = 0; from < power.length; from += stretch) {
      float floor = noiseFloor(from, from + stretch);
      float threshold = Math.max(MIN_RISE * floor, DYNAMIC_RANGE * strongest);
      for (int bin = from; bin < from + stretch; bin++) {
        if (smoothed[bin] > threshold && isHighest(bin)) {
          humps.add(new Hump(centreHz(bin), smoothed[bin]));
          addHidden(bin, threshold, humps);
        }
      }
    }
    humps.sort(Comparator.comparingDouble(hump -> -hump.power));
    return humps.stream().map(Hump::offsetHz).toList();
  }

  /** A steady carrier, or a DC spike, hides the hump of a weaker signal beside it. */
  private void addHidden(int top, float threshold, List<Hump> humps) {
    int reach = bins(SMOOTHING_HZ);
    int line = top;
    for (int bin = top - reach; bin <= top + reach; bin++) {
      line = power[wrap(bin)] > power[wrap(line)] ? bin : line;
    }
    float linePower = power[wrap(line - 1)] + power[wrap(line)] + power[wrap(line + 1)];
    if (linePower > MIN_LINE_SHARE * (2 * reach + 1) * smoothed[top]) {
      for (int side : new int[] {line - bins(BESIDE_LINE_HZ), line + bins(BESIDE_LINE_HZ)}) {
        if (smoothed[wrap(side)] > threshold) {
          humps.add(new Hump(offsetHz(side), smoothed[wrap(side)]));
        }
      }
    }
  }

  /** The power about a frequency, in the last block that was scanned. */
  float powerAt(double offsetHz) {
    return smoothed[wrap((int) Math.round(offsetHz / binHz))];
  }

  private float smooth() {
    int reach = bins(SMOOTHING_HZ);
    float strongest = 0;
    for (int bin = 0; bin < power.length; bin++) {
      float sum = 0;
      for (int other = bin - reach; other <= bin + reach; other++) {
        sum += power[wrap(other)];
      }
      smoothed[bin] = sum / (2 * reach + 1);
      strongest = smoothed[bin] > strongest ? smoothed[bin] : strongest;
    }
    return strongest;
  }

  private float noiseFloor(int from, int to) {
    float[] some = new float[(to - from) / 4];
    for (int i = 0; i < some.length; i++) {
      some[i] = smoothed[from + 4 * i];
    }
    Arrays.sort(some);
    return some[some.length / 5];
  }

  private boolean isHighest(int bin) {
    for (int away = bins(HUMP_HZ); away > 0; away--) {
      if (smoothed[wrap(bin - away)] >= smoothed[bin]
          || smoothed[wrap(bin + away)] > smoothed[bin]) {
        return false;
      }
    }
    return true;
  }

  /** Midway between the hump's two flanks, which the data moves less than it moves the top. */
  private double centreHz(int top) {
    return offsetHz(top + (flank(top, 1) - flank(top, -1)) / 2.0);
  }

  private double offsetHz(double bin) {
    return binHz * (bin < power.length / 2.0 ? bin : bin - power.length);
  }

  /** The bins from the top to where the hump has fallen 6 dB, or to a dip before a neighbour. */
  private int flank(int top, int direction) {
    int lowest = 0;
    for (int away = 1; away <= 2 * bins(HUMP_HZ); away++) {
      float level = smoothed[wrap(top + direction * away)];
      if (level < smoothed[top] / 4) {
        return away;
      }
      lowest = level < smoothed[wrap(top + direction * lowest)] ? away : lowest;
    }
    return lowest;
  }

  private int bins(double hz) {
    return (int) Math.max(1, Math.round(hz / binHz));
  }

  private int wrap(int bin) {
    return bin & (power.length - 1);
  }
}
