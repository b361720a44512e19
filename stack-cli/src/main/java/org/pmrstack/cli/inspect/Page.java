package org.pmrstack.cli.inspect;

import com.google.common.collect.Lists;
import com.google.common.html.HtmlEscapers;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.pmrstack.cli.common.Findings;
import org.pmrstack.cli.common.Impairments;
import org.pmrstack.cli.decode.TextLog;
import org.pmrstack.cli.inspect.Chart.Axis;
import org.pmrstack.cli.inspect.PageEvents.MeasuredFrame;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.internal.SafeText;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.survey.Eye;
import org.pmrstack.phy.survey.Survey;
import org.pmrstack.phy.survey.Waterfall;

/** One HTML page that needs no other file, and runs no script. */
public final class Page {
  public static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 1000px;
             margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.5em; margin-bottom: 0 }
      h2 { font-size: 1.1em; margin: 1.4em 0 .3em }
      svg { display: block; width: 100% }
      svg text { font-size: 12px; fill: #4a5568 }
      summary { font-weight: 600 }
      summary, li { font-family: ui-monospace, monospace; font-size: 13px; white-space: pre-wrap }
      ul { margin: .2em 0 .6em; list-style: none; padding-left: 1.1em }
      .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 20px }
      .why { background: #fff4e0; border-left: 4px solid #d55e00; padding: .6em 1em }
      .frame { fill: none; stroke: #a0aec0 }
      .trace { fill: none; stroke: #0072b2; stroke-opacity: .22 }
      .meter { fill: none; stroke: #718096; stroke-width: 1.5; background: #718096 }
      .call, .good { fill: #0072b2; background: #0072b2 }
      .message { fill: #009e73; background: #009e73 }
      .bad { fill: #d55e00; background: #d55e00 }
      .legend { font-size: 13px; color: #4a5568; margin: 0 0 .4em }
      .legend i { display: inline-block; width: 20px; height: 10px; margin: 0 .4em }
      .legend .good, .legend .bad { width: 7px; height: 7px; border-radius: 50% }
      .legend .message { width: 3px }
      .legend .meter { height: 2px; vertical-align: middle }
      </style>
      """;

  private final String title;
  private final SampleReader input;
  private final Survey survey;
  private final Waterfall waterfall;
  private final PageEvents heard;
  private final StringBuilder html = new StringBuilder(HEAD);

  Page(String title, SampleReader input, Survey survey, Waterfall waterfall, PageEvents heard) {
    this.title = title;
    this.input = input;
    this.survey = survey;
    this.waterfall = waterfall;
    this.heard = heard;
  }

  public static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(SafeText.oneLine(text));
  }

  String html() throws IOException {
    element("title", title);
    element("h1", title);
    summary();
    if (!waterfall.spectra().isEmpty()) {
      Axis time = new Axis("seconds", 0, waterfall.seconds());
      String scale =
          "Power against the strongest: -%s dB<i style='width:140px;background:%s'></i>0 dB"
              .formatted(Figures.WATERFALL_RANGE_DB, Figures.heatScale());
      figure("Waterfall", scale, Figures.waterfall(waterfall, time));
      if (!heard.calls.isEmpty() || !heard.messages.isEmpty()) {
        figure(
            "Timeline",
            key("call", "call") + key("message", "message or signal") + "Point at one to read it.",
            Figures.timeline(heard, time, TextLog::line));
      }
      quality(time);
    }
    eyes(survey.eyes());
    calls();
    return html.append("</html>\n").toString();
  }

  private void summary() {
    element(
        "p",
        String.format(
            Locale.ROOT,
            "%.1f s of %s at %.0f Hz%s%s. Calls: %d. Frames: %d, of which %d good.%s Bits corrected: %d.",
            waterfall.seconds(),
            input.kind() == SampleKind.IQ ? "IQ" : "discriminator audio",
            input.sampleRateHz(),
            input.centreHz().isPresent()
                ? String.format(Locale.ROOT, ", on %.5f MHz", input.centreHz().getAsDouble() / 1e6)
                : "",
            input
                .instantAt(0)
                .map(utc -> ", from " + utc.truncatedTo(ChronoUnit.SECONDS))
                .orElse(""),
            heard.calls.size(),
            heard.frames.count(),
            heard.goodFrames,
            typicalLevel(),
            heard.correctedBits));
    if (heard.frames.count() == 0 && heard.calls.isEmpty() && heard.messages.isEmpty()) {
      warning("Nothing decoded: " + Findings.describe(survey.findings()) + ".");
    } else if (heard.truncated) {
      warning("Only the first calls and messages are shown; pmr decode lists them all.");
    }
    heard.impairments.forEach(found -> warning("Note: " + Impairments.describe(found) + "."));
  }

  private void quality(Axis time) {
    List<MeasuredFrame> frames = heard.frames.kept();
    String dots = key("good", "frame") + key("bad", "frame that failed its check");
    boolean iq = input.kind() == SampleKind.IQ;
    if (!heard.meterDb.kept().isEmpty()) {
      figure(
          iq ? "Level and SNR" : "Level",
          iq
              ? key("meter", "power in 12.5 kHz over full scale") + dots
              : key("meter", "the audio's power over full scale. The carrier's, and SNR, need IQ."),
          Figures.level(heard, time)
              + Figures.quality(
                  frames,
                  time,
                  "SNR, dB",
                  f -> f.level().stream().mapToDouble(SignalLevel::snrDb).findAny()));
    }
    if (!frames.isEmpty()) {
      figure(
          "Signal quality of each frame",
          dots + "Levels lie 2 apart, so an error near 0.5 is noise.",
          Figures.quality(
                  frames, time, "rms symbol error", f -> f.frame().quality().symbolErrorRms())
              + Figures.quality(
                  frames, time, "carrier offset, Hz", f -> f.frame().quality().carrierOffsetHz()));
    }
  }

  /** The medians, which a few bad frames do not move. */
  private String typicalLevel() {
    List<SignalLevel> levels =
        heard.frames.kept().stream().flatMap(f -> f.level().stream()).toList();
    return levels.isEmpty()
        ? ""
        : " Their median level: %s dB, and SNR: %s dB."
            .formatted(
                Math.round(
                    Quantiles.median().compute(Lists.transform(levels, SignalLevel::levelDb))),
                Math.round(
                    Quantiles.median().compute(Lists.transform(levels, SignalLevel::snrDb))));
  }

  private static String key(String style, String meaning) {
    return "<i class='" + style + "'></i>" + meaning + " &emsp;";
  }

  private void eyes(List<Eye> eyes) {
    if (!eyes.isEmpty()) {
      html.append("<div class='pair'><div>");
      String rate = eyes.get(0).symbolRateHz() + " symbols/s";
      figure(
          "Eye at its most open, " + rate, "Good 4FSK shows four knots at 0.", Figures.eye(eyes));
      html.append("</div><div>");
      figure("Symbol levels", "They belong at -3, -1, 1 and 3.", Figures.levels(eyes));
      html.append("</div></div>\n");
    }
  }

  private void calls() {
    List<Event> others = new ArrayList<>(heard.messages);
    if (!heard.calls.isEmpty() || !others.isEmpty()) {
      element("h2", "Calls and their messages");
    }
    for (Call call :
        heard.calls.stream().sorted(Comparator.comparing(c -> c.time().seconds())).toList()) {
      List<Event> own = others.stream().filter(message -> belongs(message, call)).toList();
      others.removeIf(message -> belongs(message, call));
      list(TextLog.line(call), own);
    }
    if (!others.isEmpty()) {
      list("Outside any call", others);
    }
  }

  private static boolean belongs(Event message, Call call) {
    return message.channel().protocol() == call.channel().protocol()
        && message.channel().slot().equals(call.channel().slot())
        && message.time().seconds() >= call.time().seconds()
        && message.time().seconds() < call.end().seconds();
  }

  private void list(String heading, List<Event> messages) {
    html.append(messages.size() <= 20 ? "<details open>" : "<details>");
    element("summary", heading);
    html.append("<ul>");
    messages.forEach(message -> element("li", TextLog.line(message)));
    html.append("</ul></details>\n");
  }

  private void figure(String heading, String legend, String svg) {
    element("h2", heading);
    html.append("<p class='legend'>").append(legend).append("</p>\n");
    html.append(svg).append('\n');
  }

  private void warning(String text) {
    html.append("<p class='why'>").append(escape(text)).append("</p>\n");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }
}
