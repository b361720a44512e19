package org.pmrstack.chip.oracle.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.SignalPlot.Point;
import org.pmrstack.phy.Waveform;

/** The pictures of a waveform's frames. Each has few enough points to fit in a page. */
final class Plots {
  private static final int MOST_POINTS = 3000;
  private static final int EYE_TRACES = 200;

  private Plots() {}

  static List<Point> level(double from, double to, double y) {
    return List.of(new Point(from, y), new Point(to, y));
  }

  static SignalPlot eye(Levels levels, List<FrameSymbols> frames) {
    List<List<Point>> traces = new ArrayList<>();
    for (int n = 0; n < EYE_TRACES; n++) {
      FrameSymbols frame = frames.get(n * frames.size() / EYE_TRACES);
      int symbol = 2 + 7 * n % (frame.symbols() - 4);
      traces.add(
          IntStream.rangeClosed(-8, 8)
              .mapToObj(i -> new Point(i / 8.0, frame.fit().level(levels, symbol + i / 8.0)))
              .toList());
    }
    return new SignalPlot("Eye", "symbols", "level", false, traces, fourLevels(-1, 1, 1));
  }

  /** In Hz from the channel's centre if the scale is known, so that errors of both show. */
  static SignalPlot symbols(Levels levels, List<FrameSymbols> frames, Waveform waveform) {
    int stride = 1 + frames.stream().mapToInt(FrameSymbols::symbols).sum() / MOST_POINTS;
    OptionalDouble hz = levels.hzPerUnit();
    double centreHz = levels.isOnChannel() ? levels.centreHz() : 0;
    List<Point> points = new ArrayList<>();
    for (FrameSymbols frame : frames) {
      for (int i = points.size() % stride; i < frame.symbols(); i += stride) {
        double time = frame.fit().time(i);
        double value =
            hz.isPresent()
                ? centreHz + hz.getAsDouble() * levels.at(time)
                : frame.fit().level(levels, i);
        points.add(new Point(time / waveform.symbolRateHz(), value));
      }
    }
    double unit = hz.isPresent() ? waveform.unitDeviationHz() : 1;
    return new SignalPlot(
        "Symbols, and the nominal levels",
        "seconds",
        hz.isPresent() ? "Hz" : "level",
        true,
        List.of(points),
        fourLevels(0, levels.length() / waveform.symbolRateHz(), unit));
  }

  private static List<List<Point>> fourLevels(double from, double to, double unit) {
    return IntStream.of(-3, -1, 1, 3).mapToObj(n -> level(from, to, n * unit)).toList();
  }
}
