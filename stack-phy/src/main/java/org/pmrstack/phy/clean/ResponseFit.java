package org.pmrstack.phy.clean;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the audio response that best explains a spectrum, by Whittle's likelihood, and an eye. */
public final class ResponseFit {
  /**
   * The log odds by which a new response must beat the one in use. Chance gives a few; the rest
   * allows for signals that repeat themselves, whose spectra are not quite flat.
   */
  private static final double MIN_LOG_ODDS = 8;

  /** A response that works is only roughly what training has made of it. */
  private static final double MIN_LOG_ODDS_OVER_PROVEN = 22;

  /** What each part of a response must add to the log odds, so that the simplest one wins. */
  private static final double LOG_ODDS_A_PART = 1;

  /** Where nothing is read at all, a wrong guess costs little: one that fits no worse is tried. */
  private static final double MIN_LOG_ODDS_UNREAD = -LOG_ODDS_A_PART;

  /** The window and the segments' overlap leave this share of the bins independent. */
  private static final double INDEPENDENT_SHARE = 0.6;

  /** Even the true response misfits by a half for each cell. */
  private static final double BY_CHANCE = BassSpectrum.CELLS / 2.0;

  /** The parameters, as natural logarithms but for the droop. */
  private static final int CUTOFF = 0;

  private static final int DAMPING = 1;
  private static final int POLE = 2;
  private static final int FLOOR = 3;

  /** The signal's own spectrum falls by up to 2.5 dB at the top, by its pulse shape. */
  private static final int DROOP = 4;

  /** De-emphasis with a higher pole, 200 µs or less, is left to training. */
  private static final double[] LEAST = {Math.log(8), Math.log(0.4), Math.log(30), -17, 0};

  private static final double[] MOST = {Math.log(700), Math.log(2), Math.log(800), -4, 0.8};

  private static final double[] FIRST_STEPS = {0.2, 0.2, 0.4, 2, 0.2};

  /** How far the damping is expected to be from Butterworth's, as a logarithm. */
  private static final double DAMPING_SPREAD = 0.2;

  /**
   * The eye is costly to judge, so only so many of the best kinds of response are refined by it.
   */
  private static final int KINDS_REFINED = 4;

  /** A high-pass filter as steep as this may be an FIR filter. The spectrum cannot tell. */
  private static final int MIN_FIR_ORDER = 5;

  private final BassSpectrum spectrum;
  private final double weight;

  /** A kind of response, and its parameters. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trial(
      int order, boolean deEmphasised, boolean linearPhase, double[] at, double cost) {
    AudioResponse response() {
      if (order == 0 && !deEmphasised) {
        return AudioResponse.FLAT;
      }
      double poleHz = deEmphasised ? Math.exp(at[POLE]) : Double.POSITIVE_INFINITY;
      // Two single poles give the same shape either way round, and coupling is the lower one.
      double cutoffHz = order == 1 ? Math.min(Math.exp(at[CUTOFF]), poleHz) : Math.exp(at[CUTOFF]);
      return new AudioResponse(
          order, cutoffHz, Math.exp(at[DAMPING]), poleHz, Math.exp(at[FLOOR]), linearPhase);
    }

    Trial with(int parameter, double value, ToDoubleFunction<Trial> costs) {
      double[] moved = at.clone();
      moved[parameter] = Math.max(LEAST[parameter], Math.min(MOST[parameter], value));
      return new Trial(order, deEmphasised, linearPhase, moved, 0).costed(costs);
    }

    Trial costed(ToDoubleFunction<Trial> costs) {
      return new Trial(order, deEmphasised, linearPhase, at, costs.applyAsDouble(this));
    }

    /** The same gain as that of an FIR filter, if it is steep enough for one. */
    Trial asFir() {
      return order < MIN_FIR_ORDER ? this : new Trial(order, deEmphasised, true, at, cost);
    }

    Trial orBetter(Trial other) {
      return other.cost < cost ? other : this;
    }

    /** Whether the parameter changes the filter that undoes this response by much. */
    boolean isShapedBy(int parameter) {
      return switch (parameter) {
        case CUTOFF -> order > 0;
        case DAMPING -> order > 1;
        case POLE -> deEmphasised;
        default -> false;
      };
    }
  }

  private ResponseFit(BassSpectrum spectrum) {
    this.spectrum = spectrum;
    weight = INDEPENDENT_SHARE * spectrum.segments();
  }

  /**
   * The response that fits best, if it fits far better than the one in use.
   *
   * @param proven whether the last frames were read well through the one in use
   * @param eye frames that were badly read through the one in use, if there are any
   * @param fir whether to take a steep filter as of linear phase, where no eye can tell
   */
  public static Optional<AudioResponse> betterThan(
      AudioResponse inUse,
      boolean proven,
      BassSpectrum spectrum,
      Supplier<EyeTest> eye,
      boolean fir) {
    ResponseFit fit = new ResponseFit(spectrum);
    double margin = proven ? MIN_LOG_ODDS_OVER_PROVEN : MIN_LOG_ODDS;
    double toBeat = Double.POSITIVE_INFINITY;
    for (double droop = LEAST[DROOP]; droop < MOST[DROOP] + 0.1; droop += 0.2) {
      // The floor moves with the signal's level, while the filters stay.
      for (double times = 0.01; times < 101; times *= Math.sqrt(10)) {
        toBeat = Math.min(toBeat, fit.misfit(inUse.withFloorTimes(times), droop) - margin);
      }
    }
    // No response can do much better than chance. This spares plain audio the search.
    boolean explained = !(toBeat > BY_CHANCE / 2);
    if (explained && (proven || inUse.equals(AudioResponse.FLAT))) {
      return Optional.empty();
    }
    EyeTest frames = eye.get();
    if (explained && frames.isEmpty()) {
      return Optional.empty();
    }
    Stream<Trial> trials = fit.bestOfEachKind();
    if (frames.isEmpty() && !proven) {
      toBeat += margin - MIN_LOG_ODDS_UNREAD;
      trials =
          trials
              .map(trial -> fir ? trial.asFir() : trial)
              .filter(trial -> !trial.response().equals(inUse));
    } else if (!frames.isEmpty()) {
      toBeat += frames.misfit(inUse);
      ToDoubleFunction<Trial> costs = trial -> fit.cost(trial) + frames.misfit(trial.response());
      trials =
          trials
              .flatMap(trial -> Stream.of(trial, trial.asFir()).distinct())
              .map(trial -> trial.costed(costs))
              .sorted(Comparator.comparingDouble(Trial::cost))
              .limit(KINDS_REFINED)
              .map(trial -> descend(trial, trial::isShapedBy, costs));
    }
    Trial best = trials.reduce(Trial::orBetter).orElseThrow();
    return best.cost < toBeat ? Optional.of(best.response()) : Optional.empty();
  }

  private Stream<Trial> bestOfEachKind() {
    return IntStream.rangeClosed(0, 2 * AudioResponse.MAX_ORDER + 1)
        .mapToObj(kind -> bestOfGrid(kind / 2, kind % 2 == 1))
        .map(start -> descend(start, i -> i >= FLOOR || start.isShapedBy(i), this::cost));
  }

  private Trial bestOfGrid(int order, boolean deEmphasised) {
    double[] start = {0, 0, Math.log(250), 0, 0.2};
    Trial best = new Trial(order, deEmphasised, false, start, Double.POSITIVE_INFINITY);
    for (double cutoff = Math.log(20); cutoff < MOST[CUTOFF]; cutoff += 0.5) {
      Trial row = best.with(CUTOFF, cutoff, trial -> 0);
      for (double floor = LEAST[FLOOR] + 1; floor < MOST[FLOOR]; floor += 4) {
        best = best.orBetter(row.with(FLOOR, floor, this::cost));
      }
    }
    return best;
  }

  /** A pattern search. */
  private static Trial descend(Trial start, IntPredicate free, ToDoubleFunction<Trial> costs) {
    Trial best = start;
    for (int round = 0, halvings = 0; halvings < 4 && round < 30; round++) {
      double before = best.cost;
      for (int i = 0; i < FIRST_STEPS.length; i++) {
        for (int sign = -1; sign <= 1 && free.test(i); sign += 2) {
          double step = sign * FIRST_STEPS[i] / (1 << halvings);
          best = best.orBetter(best.with(i, best.at[i] + step, costs));
        }
      }
      halvings += best.cost < before - 0.1 ? 0 : 1;
    }
    return best;
  }

  private double cost(Trial trial) {
    int parts = (trial.order + 1) / 2 + (trial.deEmphasised ? 1 : 0);
    double oddness = trial.at[DAMPING] / DAMPING_SPREAD;
    return misfit(trial.response(), trial.at[DROOP])
        + LOG_ODDS_A_PART * parts
        + oddness * oddness / 2;
  }

  /**
   * The log odds against a response at its best level. A signal that repeats itself scatters by
   * more than chance does, so the scatter is judged from what the response leaves unexplained.
   */
  private double misfit(AudioResponse response, double droop) {
    double ratios = 0;
    double logRatios = 0;
    int bins = 0;
    for (int band = 0; band < BassSpectrum.BANDS; ) {
      double cellRatios = 0;
      int cellBins = 0;
      int cell = BassSpectrum.cell(band);
      for (; band < BassSpectrum.BANDS && BassSpectrum.cell(band) == cell; band++) {
        double hz = BassSpectrum.centreHz(band);
        double x = hz * (1 / BassSpectrum.TOP_HZ);
        double ratio = spectrum.power(band) * (1 + droop * x * x) / response.power(hz);
        cellRatios += BassSpectrum.bins(band) * ratio;
        cellBins += BassSpectrum.bins(band);
      }
      ratios += cellRatios;
      logRatios += cellBins * Math.log(cellRatios / cellBins);
      bins += cellBins;
    }
    double deviance = weight * (bins * Math.log(ratios / bins) - logRatios);
    return deviance < BY_CHANCE ? deviance : BY_CHANCE * (1 + Math.log(deviance / BY_CHANCE));
  }
}
