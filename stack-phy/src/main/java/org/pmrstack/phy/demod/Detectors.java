package org.pmrstack.phy.demod;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Waveform;

/** What the locks on one waveform share. Each detector is built when first needed. */
final class Detectors {
  private static final long ECHO_MEMORY_TICKS = 30L * Baseband.RATE_HZ;

  private final View view;
  private final Tuner tuner;
  private final Waveform waveform;
  private @Nullable DiscriminatorDetector discriminator;
  private @Nullable PhaseSampler sampler;
  private @Nullable SequenceDetector sequence;
  private @Nullable EchoDetector echoes;
  private long echoesUntil;
  private @Nullable LevelMeter levelMeter;

  Detectors(View view, Tuner tuner, Waveform waveform) {
    this.view = view;
    this.tuner = tuner;
    this.waveform = waveform;
  }

  View view() {
    return view;
  }

  Clock clock() {
    return view.shared().clock();
  }

  Tuner tuner() {
    return tuner;
  }

  Waveform waveform() {
    return waveform;
  }

  Effort effort() {
    return view.shared().effort();
  }

  /** IQ gives the deviation in Hz. It may be far above the nominal in a re-modulated recording. */
  boolean isPlausible(double gain, double offset) {
    double ratio = Math.abs(gain) / waveform.unitDeviationHz();
    return tuner.isIq()
        ? ratio > 0.3 && ratio < 4 && Math.abs(offset) < view.shared().maxOffsetHz()
        : ratio > 1e-20;
  }

  /** A frame was best read with echoes, so the channel is likely to have them for a while. */
  void meetEchoes() {
    echoesUntil = clock().now() + ECHO_MEMORY_TICKS;
  }

  boolean metEchoesOfLate() {
    return clock().now() < echoesUntil;
  }

  DiscriminatorDetector discriminator() {
    if (discriminator == null) {
      discriminator = new DiscriminatorDetector(tuner, waveform);
    }
    return discriminator;
  }

  SequenceDetector sequence() {
    if (sequence == null) {
      sequence = new SequenceDetector(sampler(), waveform, tuner.isIq());
    }
    return sequence;
  }

  EchoDetector echoes() {
    if (echoes == null) {
      echoes = new EchoDetector(sampler(), waveform);
    }
    return echoes;
  }

  LevelMeter levelMeter() {
    if (levelMeter == null) {
      levelMeter = LevelMeter.of(waveform);
    }
    return levelMeter;
  }

  CoherentSync newCoherentSync(SyncWord word) {
    return new CoherentSync(sampler(), waveform, tuner.isIq(), word);
  }

  private PhaseSampler sampler() {
    if (sampler == null) {
      sampler = new PhaseSampler(tuner, waveform);
    }
    return sampler;
  }
}
