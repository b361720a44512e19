package org.pmrstack.cli.inspect;

import com.google.common.primitives.Floats;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.pmrstack.cli.inspect.Chart.Axis;
import org.pmrstack.cli.inspect.PageEvents.MeasuredFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.survey.Eye;
import org.pmrstack.phy.survey.Waterfall;

/** The page's pictures. */
final class Figures {
  private static final int WIDE = 1000;
  private static final int HALF = 490;
  static final int WATERFALL_RANGE_DB = 60;
  private static final double METER_SECONDS = 0.1;
  private static final double METER_RANGE_DB = 80;
  private static final double METER_FLOOR_DB = -150;
  private static final Axis LEVELS = new Axis("level", -5, 5);

  private Figures() {}

  /** Time runs along, like that of the figures under it. */
  static String waterfall(Waterfall waterfall, Axis time) throws IOException {
    List<float[]> spectra = waterfall.spectra();
    int bins = spectra.get(0).length;
    float strongest = Float.MIN_NORMAL;
    for (float[] spectrum : spectra) {
      for (float power : spectrum) {
        strongest = Math.max(strongest, power);
      }
    }
    BufferedImage image = new BufferedImage(spectra.size(), bins, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < spectra.size(); x++) {
      for (int bin = 0; bin < bins; bin++) {
        double db = 10 * Math.log10(spectra.get(x)[bin] / strongest);
        image.setRGB(x, bins - 1 - bin, heat(1 + db / WATERFALL_RANGE_DB));
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    }
    Axis frequency = new Axis("kHz", waterfall.lowestHz() / 1000, waterfall.highestHz() / 1000);
    Chart chart = new Chart(WIDE, 300, time, frequency);
    chart.image("data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
    return chart.svg();
  }

  /** One row for each system and slot: calls as bars, and messages as ticks under them. */
  static String timeline(PageEvents heard, Axis time, Function<Event, String> describe) {
    List<String> rows =
        Stream.concat(heard.calls.stream(), heard.messages.stream())
            .map(event -> rowOf(event.channel()))
            .distinct()
            .sorted()
            .toList();
    Chart chart = new Chart(WIDE, 50 + 34 * rows.size(), time, new Axis("", 0, rows.size()));
    for (int i = 0; i < rows.size(); i++) {
      chart.rowLabel(rows.size() - i - 0.5, rows.get(i));
    }
    for (Call call : heard.calls) {
      int top = rows.size() - rows.indexOf(rowOf(call.channel()));
      chart.bar(
          call.time().seconds(),
          call.end().seconds(),
          top - 0.6,
          top - 0.1,
          "call",
          describe.apply(call));
    }
    for (Event message : heard.messages) {
      int top = rows.size() - rows.indexOf(rowOf(message.channel()));
      double at = message.time().seconds();
      chart.bar(at, at, top - 0.92, top - 0.64, "message", describe.apply(message));
    }
    return chart.svg();
  }

  /** The waterfall's colours, as a CSS gradient. */
  static String heatScale() {
    return IntStream.rangeClosed(0, 12)
        .mapToObj(step -> String.format(Locale.ROOT, "#%06x", heat(step / 12.0)))
        .collect(Collectors.joining(",", "linear-gradient(to right,", ")"));
  }

  /** The meter as a line, under a dot for each frame's own level. */
  static String level(PageEvents heard, Axis time) {
    float[] meter = Floats.toArray(heard.meterDb.kept());
    double top = Math.max(METER_FLOOR_DB, Floats.max(meter));
    for (int i = 0; i < meter.length; i++) {
      meter[i] = (float) Math.max(meter[i], top - METER_RANGE_DB);
    }
    Chart chart = new Chart(WIDE, 170, time, new Axis("level, dB", Floats.min(meter) - 5, top + 8));
    chart.line(METER_SECONDS / 2, METER_SECONDS * heard.meterDb.stride(), meter, "meter");
    for (MeasuredFrame measured : heard.frames.kept()) {
      measured.level().ifPresent(level -> dot(chart, measured.frame(), level.levelDb()));
    }
    return chart.svg();
  }

  /** A dot for each frame that has the value; nothing if none has. */
  static String quality(
      List<MeasuredFrame> frames,
      Axis time,
      String label,
      Function<MeasuredFrame, OptionalDouble> value) {
    DoubleSummaryStatistics range =
        frames.stream()
            .flatMapToDouble(f -> value.apply(f).stream())
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return "";
    }
    double margin = 0.1 * (range.getMax() - Math.min(0, range.getMin())) + 0.01;
    Axis axis =
        new Axis(label, Math.min(0, range.getMin() - margin), Math.max(0, range.getMax() + margin));
    Chart chart = new Chart(WIDE, 170, time, axis);
    frames.forEach(f -> value.apply(f).ifPresent(y -> dot(chart, f.frame(), y)));
    return chart.svg();
  }

  private static void dot(Chart chart, Frame frame, double value) {
    if (Double.isFinite(value)) {
      chart.dot(frame.time().seconds(), value, frame.ok() ? "good" : "bad");
    }
  }

  static String eye(List<Eye> eyes) {
    int step = Eye.SAMPLES_PER_SYMBOL;
    Chart chart = new Chart(HALF, 300, new Axis("symbols", -1, 1), LEVELS);
    for (Eye eye : eyes.subList(0, Math.min(6, eyes.size()))) {
      float[] trace = eye.trace();
      for (int from = 0; from + 2 * step < trace.length; from += 2 * step) {
        chart.line(-1, 1.0 / step, Arrays.copyOfRange(trace, from, from + 2 * step + 1), "trace");
      }
    }
    return chart.svg();
  }

  static String levels(List<Eye> eyes) {
    int[] counts = new int[80];
    for (Eye eye : eyes) {
      float[] trace = eye.trace();
      for (int n = 0; n < trace.length; n += Eye.SAMPLES_PER_SYMBOL) {
        counts[(int) (LEVELS.share(trace[n]) * (counts.length - 1e-6))]++;
      }
    }
    int most = Arrays.stream(counts).max().orElseThrow();
    Chart chart = new Chart(HALF, 300, LEVELS, new Axis("symbols", 0, 1.05 * most));
    double width = (LEVELS.to() - LEVELS.from()) / counts.length;
    for (int i = 0; i < counts.length; i++) {
      double from = LEVELS.from() + i * width;
      chart.bar(from, from + width, 0, counts[i], "call", counts[i] + " symbols");
    }
    return chart.svg();
  }

  private static String rowOf(Channel channel) {
    return channel.protocol().id()
        + (channel.slot().isPresent() ? " " + channel.slot().getAsInt() : "");
  }

  /** From black through blue and orange to white, in 48 steps so that the picture packs well. */
  private static int heat(double share) {
    double x = Math.round(48 * Math.max(0, Math.min(1, share))) / 48.0;
    double red = Math.min(1, Math.max(0, 2.2 * x - 0.6));
    double blue = x < 0.35 ? 1.7 * x : x < 0.75 ? 0.6 - 1.25 * (x - 0.35) : 0.1 + 3.2 * (x - 0.75);
    return (int) (255 * red) << 16 | (int) (255 * x * x) << 8 | (int) (255 * blue);
  }
}
