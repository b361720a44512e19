package org.pmrstack.sim.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.xml.XmlEscapers;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes SVG, in which text stays text. */
final class SvgSurface implements Surface {
  private final StringBuilder svg = new StringBuilder();

  SvgSurface(int width, int height) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                + " font-family='sans-serif' font-size='%d'>%n"
                + "<rect width='%1$d' height='%2$d' fill='white'/>%n",
            width,
            height,
            FONT_SIZE));
  }

  @Override
  public void line(double[] x, double[] y, int colour, double width, int dash) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<polyline points='%s' fill='none' stroke='#%06x' stroke-width='%.1f'%s/>%n",
            points(x, y),
            colour,
            width,
            dash == 0 ? "" : " stroke-dasharray='" + dash + "'"));
  }

  @Override
  public void fill(double[] x, double[] y, int colour) {
    svg.append(
        String.format(Locale.ROOT, "<polygon points='%s' fill='#%06x'/>%n", points(x, y), colour));
  }

  @Override
  public void text(String text, double x, double y, double anchor) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>%n",
            x,
            y,
            anchor == 0 ? "start" : anchor == 1 ? "end" : "middle",
            XmlEscapers.xmlContentEscaper().escape(text)));
  }

  @Override
  public byte[] toFile() {
    return (svg + "</svg>\n").getBytes(UTF_8);
  }

  private static String points(double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", x[i], y[i]))
        .collect(joining(" "));
  }
}
