package org.pmrstack.bench;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.clean.AudioResponse;
import org.pmrstack.phy.clean.BassSpectrum;
import org.pmrstack.phy.clean.CarrierCanceller;
import org.pmrstack.phy.clean.Equaliser;
import org.pmrstack.phy.clean.EyeTest;
import org.pmrstack.phy.clean.ImpulseBlanker;
import org.pmrstack.phy.clean.ResponseFit;
import org.pmrstack.phy.demod.LevelMeter;
import org.pmrstack.phy.dsp.Convolver;
import org.pmrstack.phy.dsp.Discriminator;
import org.pmrstack.phy.dsp.Fir;

/** The stages before the detectors, each on one second at 24 kHz that has the fault it mends. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CleaningBenchmark extends Timed {
  private static final int RATE_HZ = CarrierCanceller.RATE_HZ;
  private static final int LENGTH = CarrierCanceller.REACH + RATE_HZ;
  private static final AudioResponse SPEAKER = new AudioResponse(4, 250, 1, 265, 1e-6, false);

  private final float[] re = new float[LENGTH];
  private final float[] im = new float[LENGTH];
  private final float[] dull = new float[LENGTH];
  private final float[] clicky = new float[2 * RATE_HZ];
  private final float[] outRe = new float[LENGTH];
  private final float[] outIm = new float[LENGTH];
  private final Fir channelFilter = Fir.lowPass(4000, RATE_HZ, 30);
  private final Convolver convolver = new Convolver();
  private final Discriminator discriminator = new Discriminator();
  private final LevelMeter meter = new LevelMeter(6000);
  private final CarrierCanceller canceller = new CarrierCanceller(impairment -> {});
  private final Equaliser equaliser = Equaliser.undoing(SPEAKER);
  private ImpulseBlanker blanker;

  @Setup
  public void start(Blackhole sink) {
    Random random = new Random(1);
    for (int n = 1; n < LENGTH; n++) {
      re[n] = (float) (3 + random.nextGaussian());
      im[n] = (float) random.nextGaussian();
      dull[n] = 0.93f * dull[n - 1] + im[n];
    }
    for (int i = 0; i < clicky.length; i++) {
      clicky[i] = (float) random.nextGaussian() + (i % 240 == 0 ? 40 : 0);
    }
    blanker = new ImpulseBlanker(RATE_HZ, (v, from, n) -> sink.consume(v[from]), impairment -> {});
  }

  @Benchmark
  public void blankClicks() {
    blanker.push(clicky, 0, clicky.length);
  }

  @Benchmark
  public float[] cancelDcSpike() {
    System.arraycopy(re, 0, outRe, 0, LENGTH);
    System.arraycopy(im, 0, outIm, 0, LENGTH);
    for (int at = CarrierCanceller.REACH; at < LENGTH; at += CarrierCanceller.BLOCK) {
      canceller.clean(outRe, outIm, at);
    }
    return outRe;
  }

  @Benchmark
  public Optional<Equaliser> guessAudioFilter() {
    BassSpectrum spectrum = new BassSpectrum();
    spectrum.add(dull, LENGTH);
    return ResponseFit.betterThan(
            AudioResponse.FLAT, false, spectrum, () -> new EyeTest(Waveform.DMR), false)
        .map(Equaliser::undoing);
  }

  @Benchmark
  public float[] equaliseAudio() {
    for (int at = Equaliser.REACH; at < Equaliser.REACH + RATE_HZ; at += Equaliser.BLOCK) {
      equaliser.apply(dull, at, outRe, at);
    }
    return outRe;
  }

  @Benchmark
  public float[] filterChannel() {
    convolver.apply(channelFilter, re, 0, 1, outRe, 0, RATE_HZ);
    convolver.apply(channelFilter, im, 0, 1, outIm, 0, RATE_HZ);
    return outRe;
  }

  @Benchmark
  public float[] discriminate() {
    discriminator.run(re, im, 1, 0, outRe, RATE_HZ);
    return outRe;
  }

  @Benchmark
  public Optional<SignalLevel> measureLevel() {
    return meter.measure(re, im, RATE_HZ);
  }
}
