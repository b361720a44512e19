package org.pmrstack.sim.report;

import java.io.IOException;

/** What a diagram is drawn on. Units are pixels from the top left, and colours are 0xRRGGBB. */
interface Surface {
  /** The height of text. */
  int FONT_SIZE = 14;

  /**
   * A line through points.
   *
   * @param dash the length of its dashes and gaps; 0 for none
   */
  void line(double[] x, double[] y, int colour, double width, int dash);

  /** A filled polygon. */
  void fill(double[] x, double[] y, int colour);

  /**
   * Black text on a base line.
   *
   * @param anchor the share of its width that lies left of x: 0, 0.5 or 1
   */
  void text(String text, double x, double y, double anchor);

  /** The finished file. */
  byte[] toFile() throws IOException;
}
