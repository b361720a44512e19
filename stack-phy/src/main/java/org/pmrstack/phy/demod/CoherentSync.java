package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Parabola;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * Checks a doubtful find against the sync word's waveform, phase and all. This rejects nearly all
 * the noise that the discriminator let through, and measures the timing, frequency and deviation of
 * a signal in which the discriminator cannot.
 */
final class CoherentSync {
  /** Samples a symbol. Every other one is correlated, which gives timing in quarter symbols. */
  private static final int OVERSAMPLING = 4;

  private static final int MAX_SHIFT = 1;

  /** Frequencies are tried up to so many unit levels from the discriminator's estimate. */
  private static final double MAX_LEVEL_ERROR = 0.7;

  /** The share of the power that the word must explain. At an Eb/N0 of 3 dB it is about 0.65. */
  private static final double MIN_COHERENCE = 0.45;

  /** Other deviations are tried in such steps, for as long as they fit better. */
  private static final double GAIN_STEP = 1.09;

  private static final int MAX_GAIN_STEPS = 3;

  /** Noise shrinks a discriminator's output, so audio's true gain is mostly above the estimate. */
  private static final double AUDIO_GAIN = 1.07;

  private final PhaseSampler sampler;
  private final Waveform waveform;
  private final boolean iq;
  private final List<Run> runs = new ArrayList<>();
  private final double levelStep;
  private final int levelSteps;
  private final int sampleCount;
  private final float[] restRe;
  private final float[] restIm;

  /** Known symbols with no gap. Runs add in power, because the phase between them is unknown. */
  private static final class Run {
    final int firstSymbol;
    final float[] path;
    final float[] re;
    final float[] im;

    Run(int firstSymbol, float[] levels, PhasePath tracer) {
      this.firstSymbol = firstSymbol;
      path = new float[2 * levels.length];
      tracer.trace(levels, levels.length, path);
      re = new float[OVERSAMPLING * levels.length + 2 * MAX_SHIFT];
      im = new float[re.length];
    }
  }

  private record Trial(double coherence, double levelError, double gain) {}

  CoherentSync(PhaseSampler sampler, Waveform waveform, boolean iq, SyncWord word) {
    this.sampler = sampler;
    this.waveform = waveform;
    this.iq = iq;
    PhasePath tracer = new PhasePath(PulseShape.of(waveform), 2, -0.25);
    int longest = 0;
    for (int from = 0, to = 1; from < word.knownSymbols(); to++) {
      if (to == word.knownSymbols() || word.position(to) != word.position(to - 1) + 1) {
        runs.add(new Run(word.position(from), word.levels(from, to), tracer));
        longest = Math.max(longest, to - from);
        from = to;
      }
    }
    sampleCount = 2 * word.knownSymbols();
    restRe = new float[2 * longest];
    restIm = new float[2 * longest];
    // Half a turn over the run, from one frequency to the next, loses under 1 dB.
    levelStep = 0.4 / longest / (waveform.unitDeviationHz() / waveform.symbolRateHz());
    levelSteps = (int) Math.ceil(MAX_LEVEL_ERROR / levelStep);
  }

  /** A better fit than the discriminator's, or null if the word is not there. */
  @Nullable Fit refine(Fit rough) {
    Fit start =
        iq
            ? rough.withGain(Math.copySign(waveform.unitDeviationHz(), rough.gain().value()))
            : rough;
    for (Run run : runs) {
      double first = run.firstSymbol - 0.25 - (double) MAX_SHIFT / OVERSAMPLING;
      sampler.sample(start, first, OVERSAMPLING, run.re.length);
      System.arraycopy(sampler.re, 0, run.re, 0, run.re.length);
      System.arraycopy(sampler.im, 0, run.im, 0, run.im.length);
    }
    double turnsPerLevel = sampler.turnsPerLevel(start);
    Trial best = bestFrequency(0, iq ? 1 : AUDIO_GAIN, turnsPerLevel);
    if (best.coherence < 0.55 * MIN_COHERENCE) {
      return null;
    }
    Trial wider = climb(best, GAIN_STEP, turnsPerLevel);
    best = wider.gain > best.gain ? wider : climb(best, 1 / GAIN_STEP, turnsPerLevel);
    if (best.coherence < 0.85 * MIN_COHERENCE) {
      return null;
    }
    Trial early = bestFrequency(-1, best.gain, turnsPerLevel);
    Trial late = bestFrequency(1, best.gain, turnsPerLevel);
    double shift = Parabola.vertex(early.coherence, best.coherence, late.coherence);
    best = better(best, better(early, late));
    if (best.coherence < MIN_COHERENCE) {
      return null;
    }
    double unit = start.gain().value();
    return new Fit(
        start.anchor(),
        KalmanState.within(
            start.tick().value() + shift * start.period() / OVERSAMPLING, 0.1 * start.period()),
        start.period(),
        KalmanState.within(unit * best.gain, 0.06 * unit),
        KalmanState.within(start.offset().value() + best.levelError * unit, 0.1 * unit));
  }

  private Trial climb(Trial from, double factor, double turnsPerLevel) {
    Trial best = from;
    for (int step = 0; step < MAX_GAIN_STEPS; step++) {
      Trial next = bestFrequency(0, best.gain * factor, turnsPerLevel);
      if (next.coherence <= best.coherence) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Trial bestFrequency(int shift, double gain, double turnsPerLevel) {
    double[] sizes = new double[2 * levelSteps + 1];
    for (Run run : runs) {
      for (int n = 0; n < run.path.length; n++) {
        float cos = Phase.cosTurns(run.path[n] * gain * turnsPerLevel);
        float sin = Phase.sinTurns(run.path[n] * gain * turnsPerLevel);
        int at = 2 * n + MAX_SHIFT + shift;
        restRe[n] = run.re[at] * cos + run.im[at] * sin;
        restIm[n] = run.im[at] * cos - run.re[at] * sin;
      }
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] += toneSize(run.path.length, (i - levelSteps) * levelStep * turnsPerLevel / 2);
      }
    }
    int peak = 0;
    for (int i = 1; i < sizes.length; i++) {
      peak = sizes[i] > sizes[peak] ? i : peak;
    }
    boolean inside = peak > 0 && peak < sizes.length - 1;
    double between = inside ? Parabola.vertex(sizes[peak - 1], sizes[peak], sizes[peak + 1]) : 0;
    double amplitude = sizes[peak] / sampleCount;
    return new Trial(amplitude * amplitude, (peak - levelSteps + between) * levelStep, gain);
  }

  private double toneSize(int count, double turnsPerSample) {
    float x = 0;
    float y = 0;
    double turns = 0;
    for (int n = 0; n < count; n++, turns += turnsPerSample) {
      float cos = Phase.cosTurns(turns);
      float sin = Phase.sinTurns(turns);
      x += restRe[n] * cos + restIm[n] * sin;
      y += restIm[n] * cos - restRe[n] * sin;
    }
    return Math.sqrt(x * x + y * y);
  }

  private static Trial better(Trial one, Trial other) {
    return other.coherence > one.coherence ? other : one;
  }
}
