package org.pmrstack.chip.oracle.meter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

/**
 * One frame's symbols as the recording has them.
 *
 * @param bits whose ratios say, in nats, how unlikely it is that the channel changed each
 * @param errorRms the distance from the nearest of the four levels
 * @param whole whether the recording has all of it
 * @param present whether it looks more like 4FSK than like noise or silence
 */
public record FrameSymbols(
    FrameFit fit, SoftBits bits, double errorRms, boolean whole, boolean present) {
  /** The bit error rate that decided symbols are taken to have, unless they show a greater. */
  public static final double HARD_ERROR_RATE = 0.02;

  /** Noise alone is 0.69 from the nearest level, however the levels are chosen. */
  private static final double MAX_ERROR_RMS = 0.52;

  /** Even noise that a receiver has clipped stays above this. */
  private static final double CLEAR_ERROR_RMS = 0.4;

  /** Noise that pushes one symbol to another level leaves others well off theirs. */
  private static final double CLEAN_ERROR = 0.4;

  private static final double DISTURBED_ERROR = 0.6;
  private static final int DISTURBANCE_REACH = 2;

  /** A discriminator's clicks are far likelier than a Gaussian's tails, hence these caps. */
  private static final double CLEAN_NATS = 30;

  private static final double FIRM_NATS = 4.5;
  private static final double DOUBTFUL_NATS = 2;

  /**
   * Reads without knowing what was sent.
   *
   * @param before the frame before, whose levels are tried too
   */
  public static FrameSymbols at(
      Levels levels, double start, int symbols, @Nullable FrameFit before) {
    FrameSymbols fresh =
        of(levels, FrameFit.guess(levels, start, symbols).refine(levels, symbols, null), symbols);
    if (before == null || levels.isHard()) {
      return fresh;
    }
    FrameSymbols followed =
        of(levels, before.startingAt(start).refine(levels, symbols, null), symbols);
    FrameSymbols best = followed.errorRms < fresh.errorRms ? followed : fresh;
    boolean faint = best.fit.gain() < 0.3 * before.gain();
    return faint ? new FrameSymbols(best.fit, best.bits, best.errorRms, best.whole, false) : best;
  }

  public static FrameSymbols of(Levels levels, FrameFit fit, int symbols) {
    int[] dibits = new int[symbols];
    double[] errors = new double[symbols];
    double squares = 0;
    for (int i = 0; i < symbols; i++) {
      double value = fit.level(levels, i);
      dibits[i] = SymbolMap.dibit((float) value);
      errors[i] = Math.abs(value - SymbolMap.level(dibits[i]));
      squares += Math.min(4, errors[i] * errors[i]);
    }
    double rms = Math.sqrt(squares / symbols);
    boolean clean = Arrays.stream(errors).allMatch(error -> error < CLEAN_ERROR);
    float[] ratios = new float[2 * symbols];
    for (int i = 0; i < symbols; i++) {
      double nats =
          levels.isHard() ? hardNats(HARD_ERROR_RATE) : clean ? CLEAN_NATS : nats(errors, i, rms);
      ratios[2 * i] = (float) (dibits[i] < 2 ? nats : -nats);
      ratios[2 * i + 1] = (float) (dibits[i] % 2 == 0 ? nats : -nats);
    }
    boolean inside = fit.start() > -1 && fit.time(symbols - 2) < levels.length();
    boolean signal = levels.isHard() ? isBusy(dibits) : rms < MAX_ERROR_RMS;
    return new FrameSymbols(fit, SoftBits.of(ratios), rms, inside, inside && signal);
  }

  public static double hardNats(double bitErrorRate) {
    return Math.log((1 - bitErrorRate) / bitErrorRate);
  }

  /** Whether it is 4FSK beyond doubt, whatever it says. */
  public boolean isClear() {
    return present && errorRms < CLEAR_ERROR_RMS;
  }

  public int symbols() {
    return bits.length() / 2;
  }

  private static double nats(double[] errors, int symbol, double rms) {
    boolean doubtful =
        Arrays.stream(
                errors,
                Math.max(0, symbol - DISTURBANCE_REACH),
                Math.min(errors.length, symbol + DISTURBANCE_REACH + 1))
            .anyMatch(error -> !(error < DISTURBED_ERROR));
    double gaussian = 2 * (1 - errors[symbol]) / (rms * rms);
    return gaussian > 0.1 ? Math.min(doubtful ? DOUBTFUL_NATS : FIRM_NATS, gaussian) : 0.1;
  }

  /** In a file of symbols, a pause is a run of one dibit. */
  private static boolean isBusy(int[] dibits) {
    long changes =
        IntStream.range(1, dibits.length).filter(i -> dibits[i] != dibits[i - 1]).count();
    return changes > dibits.length / 5;
  }
}
