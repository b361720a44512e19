package org.pmrstack.phy.demod;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Waveform;

/** What the locks on one waveform share. Each detector is built when first needed. */
final class Detectors {
  private final Clock clock;
  private final Tuner tuner;
  private final Waveform waveform;
  private final Effort effort;
  private final double maxOffsetHz;
  private @Nullable DiscriminatorDetector discriminator;
  private @Nullable PhaseSampler sampler;
  private @Nullable SequenceDetector sequence;

  Detectors(Clock clock, Tuner tuner, Waveform waveform, Effort effort, double maxOffsetHz) {
    this.maxOffsetHz = maxOffsetHz;
    this.clock = clock;
    this.tuner = tuner;
    this.waveform = waveform;
    this.effort = effort;
  }

  Clock clock() {
    return clock;
  }

  Tuner tuner() {
    return tuner;
  }

  Waveform waveform() {
    return waveform;
  }

  Effort effort() {
    return effort;
  }

  /** IQ gives the deviation in Hz. It may be far above the nominal in a re-modulated recording. */
  boolean isPlausible(double gain, double offset) {
    double ratio = Math.abs(gain) / waveform.unitDeviationHz();
    return tuner.isIq()
        ? ratio > 0.3 && ratio < 4 && Math.abs(offset) < maxOffsetHz
        : ratio > 1e-20;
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
