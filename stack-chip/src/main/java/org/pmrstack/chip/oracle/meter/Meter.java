package org.pmrstack.chip.oracle.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Waveform;

/** Measures a waveform over its frames, and holds it against the standards' limits. */
public final class Meter {
  /** Uncertainties are so many standard errors, so that noise fails no chip. */
  private static final double COVERAGE = 5;

  /** What filters and a fit to the nearest levels leave wrong, however clean the signal. */
  private static final double DEVIATION_FLOOR = 0.01;

  private static final double TIMING_FLOOR_SYMBOLS = 0.1;
  private static final double SINGLE_FRAME_PPM = 150;

  /** The rms slope of a 4FSK signal after its filter, in levels for each symbol time. */
  private static final double SLOPE = 3.5;

  /** So far into a frame the receive filter still feels the power ramp. */
  private static final int FILTER_SYMBOLS = 6;

  /** A frame, so many nominal symbols after the start of its run. */
  private record Mark(FrameSymbols reading, double nominal) {
    double middle() {
      return nominal + (reading.symbols() - 1) / 2.0;
    }

    double lateness() {
      return reading.fit().time((reading.symbols() - 1) / 2.0) - middle();
    }

    /** Wrong decisions make it grow faster than the noise does. */
    double timingError() {
      double noise = Math.max(0.05, reading.errorRms());
      return noise * (1 + 8 * noise * noise) / SLOPE / Math.sqrt(reading.symbols());
    }
  }

  /** The excess of the symbol period over the nominal one, as a share of it. */
  private record Clock(double excess, double error) {}

  private final Protocol protocol;
  private final Waveform waveform;
  private final Levels levels;
  private final Instruments instruments;

  /** Each holds frames that follow one another on one clock. */
  private final List<List<Mark>> runs = new ArrayList<>();

  private double nominal;
  private boolean broken = true;
  private double periodSum;
  private int periodCount;
  private boolean base;

  public Meter(Protocol protocol, Levels levels, Instruments instruments) {
    this.protocol = protocol;
    this.levels = levels;
    this.instruments = instruments;
    waveform = protocol.waveform().orElseThrow();
  }

  /** Takes a frame, with the nominal symbols since the last if it is of the same transmission. */
  public void add(FrameSymbols reading, OptionalInt afterSymbols) {
    nominal += afterSymbols.orElse(0);
    broken |= afterSymbols.isEmpty();
    // The fit to a frame that is half noise would spoil the means.
    if (reading.present()) {
      if (broken) {
        runs.add(new ArrayList<>());
        nominal = 0;
        broken = false;
      }
      runs.get(runs.size() - 1).add(new Mark(reading, nominal));
      periodSum += reading.fit().period();
      periodCount++;
    }
  }

  /** The symbol period so far, by which the next frame is expected. */
  public double period() {
    return periodCount == 0 ? 1 : periodSum / periodCount;
  }

  /**
   * Adds what can be measured to a verdict.
   *
   * @param tone whether the signal is the deviation pattern, whose peak is wanted
   */
  public void report(Ledger ledger, boolean tone, boolean slotted) {
    if (runs.isEmpty()) {
      return;
    }
    Clock clock = clock();
    if (levels.isHard()) {
      ledger.note("the recording holds symbols, so its waveform is not measured");
    } else {
      reportLevels(ledger, tone);
      double ppm = 1e6 * (1 / (1 + clock.excess) - 1);
      double doubt = 1e6 * COVERAGE * clock.error + instruments.clockTolerancePpm();
      ledger.add(
          Stage.SYMBOL_RATE,
          new Measurement("symbol_rate", ppm, "ppm", doubt, Limits.clockPpm(protocol)));
    }
    if (slotted && runs.stream().anyMatch(run -> run.size() > 1)) {
      reportSlots(ledger, clock);
    }
    if (!levels.isHard()) {
      double percent = 100 * mean(mark -> mark.reading.errorRms()) / 3;
      double doubt = ledger.hasLimit("symbol_error") ? percent - ownErrorPercent() : 0;
      ledger.add(
          Stage.SYMBOL_ERROR,
          new Measurement("symbol_error", percent, "%", doubt, Optional.empty()));
      List<FrameSymbols> frames = marks().map(Mark::reading).toList();
      instruments.plots().accept(Plots.symbols(levels, frames, waveform));
      instruments.plots().accept(Plots.eye(levels, frames));
    }
  }

  /** Holds the carrier to a DMR base station's limit. */
  public void expectBaseStation() {
    base = true;
  }

  /** The part of the symbol error that the way to the recorder cannot have made. */
  private double ownErrorPercent() {
    return 100 * mean(mark -> ownError(mark.reading)) / 3;
  }

  private double ownError(FrameSymbols frame) {
    double noise =
        IntStream.range(FILTER_SYMBOLS, frame.symbols() - FILTER_SYMBOLS)
            .mapToDouble(
                i -> Math.pow(levels.disturbance(frame.fit().time(i)) / frame.fit().gain(), 2))
            .average()
            .orElse(Double.POSITIVE_INFINITY);
    double unitHz = levels.hzPerUnit().orElse(0) * frame.fit().gain();
    if (unitHz > Levels.MOST_DEVIATION * waveform.unitDeviationHz()) {
      return 0;
    }
    return Math.sqrt(Math.max(0, frame.errorRms() * frame.errorRms() - 2 * noise));
  }

  private void reportLevels(Ledger ledger, boolean tone) {
    if (levels.hzPerUnit().isEmpty()) {
      ledger.note("deviation and carrier offset need IQ, or audio whose full scale in Hz is given");
      return;
    }
    double hz = levels.hzPerUnit().getAsDouble();
    double unitHz = hz * mean(mark -> mark.reading.fit().gain());
    double noise = mean(mark -> mark.reading.errorRms());
    double error = noise / Math.sqrt(marks().mapToInt(mark -> mark.reading.symbols()).sum());
    // Noise makes a discriminator's output smaller, the more so the nearer its threshold.
    double share = DEVIATION_FLOOR + COVERAGE * error / 2 + noise * noise / 2;
    double scale = tone ? Limits.tonePeak(waveform) : 3;
    ledger.add(
        Stage.DEVIATION,
        new Measurement(
            tone ? "peak_deviation" : "deviation",
            scale * unitHz,
            "Hz",
            share * scale * unitHz,
            Limits.deviationHz(protocol, scale * waveform.unitDeviationHz())));
    if (!levels.isOnChannel()) {
      ledger.skip("carrier_offset", "the channel is off centre; give its offset");
      return;
    }
    ledger.add(
        Stage.CARRIER_OFFSET,
        new Measurement(
            "carrier_offset",
            levels.centreHz() + hz * mean(mark -> mark.reading.fit().offset()),
            "Hz",
            share * unitHz + instruments.tuningToleranceHz(),
            Limits.carrierHz(protocol, instruments.carrierHz(), base)));
  }

  /** The burst that is furthest from its place, where the first of its run sets the grid. */
  private void reportSlots(Ledger ledger, Clock clock) {
    double worst = 0;
    double longest = 0;
    for (List<Mark> run : runs) {
      Mark first = run.get(0);
      for (Mark mark : run) {
        double late = mark.lateness() - first.lateness() - clock.excess * mark.nominal;
        worst = Math.abs(late) > Math.abs(worst) ? late : worst;
        longest = Math.max(longest, mark.nominal);
      }
    }
    double micros = 1e6 / waveform.symbolRateHz();
    double doubt =
        TIMING_FLOOR_SYMBOLS + COVERAGE * (2 * mean(Mark::timingError) + clock.error * longest);
    ledger.add(
        Stage.SLOT_TIMING,
        new Measurement(
            "slot_timing",
            worst * micros,
            "us",
            (levels.isHard() ? 1 : doubt) * micros,
            Limits.slotMicros(longest * micros)));
  }

  /**
   * The spacing of frames gives the clock far more finely than the symbols within them do, but only
   * if the frames keep to that clock.
   */
  private Clock clock() {
    if (levels.isHard()) {
      return new Clock(0, 0);
    }
    double frames = marks().count();
    double spread = mean(mark -> mark.timingError() * Math.sqrt(12) / mark.reading.symbols());
    Clock within =
        new Clock(
            mean(mark -> mark.reading.fit().period() - 1),
            spread / Math.sqrt(frames) + 1e-6 * SINGLE_FRAME_PPM / COVERAGE);
    double weight = 0;
    double sum = 0;
    double worst = 0;
    for (List<Mark> run : runs) {
      Regression line = new Regression();
      run.forEach(mark -> line.add(mark.middle(), mark.lateness(), 1));
      weight += line.spread();
      sum += line.spread() * line.slope();
      for (Mark mark : run) {
        worst = Math.max(worst, Math.abs(mark.lateness() - line.at(mark.middle())));
      }
    }
    double error = mean(Mark::timingError);
    boolean steady =
        weight > 0
            && worst < TIMING_FLOOR_SYMBOLS + 2 * COVERAGE * error
            && Math.abs(sum / weight - within.excess) < COVERAGE * within.error;
    return steady ? new Clock(sum / weight, error / Math.sqrt(weight)) : within;
  }

  private Stream<Mark> marks() {
    return runs.stream().flatMap(List::stream);
  }

  /** Over the frames, weighted by their lengths. */
  private double mean(ToDoubleFunction<Mark> value) {
    return marks().mapToDouble(mark -> value.applyAsDouble(mark) * mark.reading.symbols()).sum()
        / marks().mapToInt(mark -> mark.reading.symbols()).sum();
  }
}
