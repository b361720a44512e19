package org.pmrstack.chip.oracle.meter;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.phy.Waveform;

/**
 * Holds the power of DMR bursts against the mask of TS 102 361-1 figure 10.3. The bursts are
 * averaged, each against its own mean, so that noise and fading count for little.
 */
public final class BurstMeter {
  /** What it measures. */
  public static final List<String> NAMES =
      List.of("burst_power_peak", "burst_power_dip", "ramp_overshoot", "ramp_off_power");

  private static final int LEAST_BURSTS = 3;
  private static final int BURST = Burst.BITS / 2;

  /** The symbols that are looked at on either side: half of the way to the next burst. */
  private static final int SIDE = 78;

  /** The mask's 1.5 ms are 7.2 symbols, and our channel filter blurs an edge by about one. */
  private static final int RAMP = 8;

  private static final double COVERAGE = 5;
  private static final double MILLIS_PER_SYMBOL = 1000.0 / Waveform.DMR.symbolRateHz();

  private final double[] mean = new double[BURST + 2 * SIDE];
  private final double[] variance = new double[mean.length];
  private final int count;
  private double carrier;

  private BurstMeter(Levels levels, List<FrameFit> bursts) {
    count = bursts.size();
    for (FrameFit fit : bursts) {
      double level = levels.power(fit.start(), fit.time(BURST - 1));
      carrier += level / count;
      for (int i = 0; i < mean.length; i++) {
        double power = levels.power(fit.time(i - SIDE - 0.5), fit.time(i - SIDE + 0.5)) / level;
        mean[i] += power / count;
        variance[i] += power * power / count;
      }
    }
    Arrays.setAll(variance, i -> Math.max(0, variance[i] - mean[i] * mean[i]));
  }

  /** Measures these bursts, which have no other in the slots beside them. */
  public static void report(
      Levels levels, List<FrameFit> alone, Instruments instruments, Ledger ledger) {
    List<FrameFit> bursts =
        alone.stream()
            .filter(fit -> fit.time(-SIDE) > 0 && fit.time(BURST + SIDE) < levels.length())
            .toList();
    if (!levels.hasPower() || bursts.size() < LEAST_BURSTS) {
      String why =
          levels.hasPower() ? "needs three bursts with the other timeslot empty" : "needs IQ";
      NAMES.forEach(name -> ledger.skip(name, why));
      return;
    }
    BurstMeter meter = new BurstMeter(levels, bursts);
    meter.reportOn(ledger);
    meter.reportOff(levels, bursts, instruments, ledger);
    instruments.plots().accept(meter.plot());
  }

  private void reportOn(Ledger ledger) {
    DoubleSummaryStatistics flat =
        Arrays.stream(mean, SIDE + 1, SIDE + BURST - 1).summaryStatistics();
    double spread = Arrays.stream(variance, SIDE, SIDE + BURST).average().orElseThrow();
    double doubt = COVERAGE * Math.sqrt(spread / (count - 1));
    double peak = flat.getMax();
    double dip = flat.getMin();
    double ramp = outside(0, RAMP).mapToDouble(i -> mean[i]).max().orElseThrow();
    Stream.of(
            Decibels.upTo(NAMES.get(0), peak, peak - doubt, Limits.BURST_PEAK_DB),
            Decibels.upTo(
                NAMES.get(1),
                1 / Math.max(1e-9, dip),
                1 / (dip + doubt + 1e-9),
                Limits.BURST_DIP_DB),
            Decibels.upTo(NAMES.get(2), ramp, ramp - 2 * doubt, Limits.RAMP_PEAK_DB))
        .forEach(measured -> ledger.add(Stage.BURST_POWER, measured));
  }

  /** What is there before and after the transmissions is not the transmitter's. */
  private void reportOff(
      Levels levels, List<FrameFit> bursts, Instruments instruments, Ledger ledger) {
    DoubleSummaryStatistics off = outside(RAMP, SIDE).mapToDouble(i -> mean[i]).summaryStatistics();
    double first = bursts.stream().mapToDouble(FrameFit::start).min().orElseThrow() - SIDE;
    double last = bursts.stream().mapToDouble(FrameFit::start).max().orElseThrow() + BURST + SIDE;
    double[] idle =
        DoubleStream.iterate(0, time -> time + SIDE < levels.length(), time -> time + SIDE)
            .filter(time -> time + SIDE < first || time > last)
            .map(time -> levels.power(time, time + SIDE) / carrier)
            .sorted()
            .toArray();
    double noise = Math.min(off.getMin(), idle.length == 0 ? 1 : idle[idle.length / 2]);
    double others = noise * (2 + 2 * COVERAGE / Math.sqrt(count)) + instruments.ownNoise();
    ledger.add(
        Stage.BURST_POWER,
        Decibels.upTo(NAMES.get(3), off.getMax(), off.getMax() - others, Limits.OFF_DB));
  }

  /** The places from so many symbols outside the burst to so many, on both sides. */
  private static IntStream outside(int from, int to) {
    return IntStream.range(from, to).flatMap(i -> IntStream.of(SIDE - 1 - i, SIDE + BURST + i));
  }

  private SignalPlot plot() {
    List<SignalPlot.Point> power =
        IntStream.range(SIDE - 30, SIDE + BURST + 30)
            .mapToObj(
                i ->
                    new SignalPlot.Point(
                        (i - (mean.length - 1) / 2.0) * MILLIS_PER_SYMBOL,
                        Math.max(-70, Decibels.of(mean[i]))))
            .toList();
    double off = Limits.OFF_DB.high();
    double[] millis = {-20, -15.25, -15.25, -13.75, -13.75, 13.75, 13.75, 15.25, 15.25, 20};
    double[] db = {off, off, 4, 4, 1, 1, 4, 4, off, off};
    List<SignalPlot.Point> upper =
        IntStream.range(0, db.length)
            .mapToObj(i -> new SignalPlot.Point(millis[i], db[i]))
            .toList();
    return new SignalPlot(
        "Power of the mean burst, and the standard's mask",
        "ms from the slot's centre",
        "dB",
        false,
        List.of(power),
        List.of(upper, Plots.level(-13.75, 13.75, -3)));
  }
}
