package org.pmrstack.phy.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.dsp.Mixer;

/**
 * Looks at an input without decoding it. It takes snapshots of a tenth of a second: all of them at
 * first and then ever fewer, so a long input costs little, and a brief signal in it can be missed.
 */
public final class Survey implements SampleSink {
  private static final int MAX_SNAPSHOT_SAMPLES = 1 << 18;

  /** After so many snapshots every second one is skipped, and so on. */
  private static final int THINNING = 50;

  private static final int KEPT_EYES = 12;

  private static final double CLIPPED_SHARE = 0.1;

  private final SampleKind kind;
  private final double rateHz;
  private final float[] snapshot;
  private final SampleStatistics levels = new SampleStatistics();
  private final SpectrumWatch spectrum;
  private final EyeSearch eyeSearch = new EyeSearch();
  private final List<Eye> eyes = new ArrayList<>();
  private int filled;
  private long skipping;
  private long elapsedSnapshots;

  public Survey(SampleKind kind, double rateHz) {
    this.kind = kind;
    this.rateHz = rateHz;
    int samples = (int) Math.min(MAX_SNAPSHOT_SAMPLES, rateHz / 10);
    snapshot = new float[samples * kind.valuesPerSample()];
    spectrum = new SpectrumWatch(kind, rateHz);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      int skipped = (int) Math.min(skipping, count - done);
      skipping -= skipped;
      int taken = Math.min(count - done - skipped, snapshot.length - filled);
      System.arraycopy(values, offset + done + skipped, snapshot, filled, taken);
      filled += taken;
      done += skipped + taken;
      if (filled == snapshot.length) {
        examine();
        filled = 0;
        long gap = elapsedSnapshots / THINNING;
        elapsedSnapshots += 1 + gap;
        skipping = gap * snapshot.length;
      }
    }
  }

  /** What was seen, the most telling first. There is at least one. */
  public List<Finding> findings() {
    if (elapsedSnapshots == 0) {
      return List.of(new Finding.TooShort());
    } else if (levels.isConstant()) {
      return List.of(new Finding.Silence());
    } else if (kind == SampleKind.IQ && levels.isOneSignal()) {
      return List.of(new Finding.AudioAsIq());
    } else if (kind == SampleKind.AUDIO && levels.isEachTwice()) {
      return List.of(new Finding.StereoAsMono());
    }
    Finding signal = signal();
    boolean clipped = levels.shareAtPeak() > CLIPPED_SHARE;
    return clipped ? List.of(new Finding.Clipping(levels.shareAtPeak()), signal) : List.of(signal);
  }

  /** The most open eyes that were seen, all at one symbol rate and the best first. */
  public List<Eye> eyes() {
    return eyes.stream().filter(eye -> eye.symbolRateHz() == eyes.get(0).symbolRateHz()).toList();
  }

  private Finding signal() {
    if (kind == SampleKind.IQ && Math.abs(spectrum.strongestHz()) > Demodulator.MAX_OFFSET_HZ) {
      return new Finding.OffCentre(spectrum.strongestHz());
    } else if (!eyes.isEmpty() && eyes.get(0).isOpen()) {
      return new Finding.FourLevel(eyes.get(0).symbolRateHz());
    }
    return spectrum.hasSignal() ? new Finding.OtherSignal() : new Finding.Noise();
  }

  private void examine() {
    for (int i = 0; i < snapshot.length; i++) {
      snapshot[i] = Math.abs(snapshot[i]) < 1e12f ? snapshot[i] : 0;
    }
    levels.add(snapshot);
    removeMean();
    double carrierHz = spectrum.add(snapshot);
    if (kind == SampleKind.IQ && Math.abs(carrierHz) <= Demodulator.MAX_OFFSET_HZ) {
      new Mixer(-carrierHz, rateHz).apply(snapshot, 0, snapshot, 0, snapshot.length);
    }
    eyeSearch.load(rails(), rateHz);
    eyeSearch.best().ifPresent(eyes::add);
    eyes.sort(Comparator.comparingDouble(Eye::errorRms));
    eyes.subList(Math.min(KEPT_EYES, eyes.size()), eyes.size()).clear();
  }

  /** A tuner's DC spike or a discriminator's offset would hide the signal. */
  private void removeMean() {
    int stride = kind.valuesPerSample();
    for (int rail = 0; rail < stride; rail++) {
      double sum = 0;
      for (int i = rail; i < snapshot.length; i += stride) {
        sum += snapshot[i];
      }
      float mean = (float) (sum * stride / snapshot.length);
      for (int i = rail; i < snapshot.length; i += stride) {
        snapshot[i] -= mean;
      }
    }
  }

  private float[][] rails() {
    int stride = kind.valuesPerSample();
    float[][] rails = new float[stride][snapshot.length / stride];
    for (int i = 0; i < snapshot.length; i++) {
      rails[i % stride][i / stride] = snapshot[i];
    }
    return rails;
  }
}
