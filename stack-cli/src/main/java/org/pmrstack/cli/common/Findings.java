package org.pmrstack.cli.common;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pmrstack.phy.survey.Finding;

/** Puts into words what an input looked like, and what to try. */
public final class Findings {
  private Findings() {}

  public static String describe(List<Finding> findings) {
    return findings.stream().map(Findings::describe).collect(Collectors.joining("; and "));
  }

  private static String describe(Finding finding) {
    if (finding instanceof Finding.TooShort) {
      return "the input is under a tenth of a second long; check --rate";
    } else if (finding instanceof Finding.Silence) {
      return "the input is silence";
    } else if (finding instanceof Finding.Noise) {
      return "the input looks like noise; check the frequency, and --format";
    } else if (finding instanceof Finding.Clipping clipping) {
      return format(
          "%.0f %% of the samples are clipping, so lower the gain", 100 * clipping.share());
    } else if (finding instanceof Finding.AudioAsIq) {
      return "this looks like audio passed as IQ; try --format s16, or --stereo left";
    } else if (finding instanceof Finding.OffCentre off) {
      return format(
          "a signal lies %+.1f kHz off centre; decode it with --wideband", off.offsetHz() / 1000);
    } else if (finding instanceof Finding.StereoAsMono) {
      return "every sample comes twice, as in gqrx's stereo stream; add --stereo left";
    } else if (finding instanceof Finding.FourLevel fourLevel) {
      return format(
          "this is 4FSK at %d symbols/s of another system%s; or --protocol left it out, or --rate is wrong",
          fourLevel.symbolRateHz(),
          fourLevel.symbolRateHz() == 4800 ? ", such as P25 or System Fusion" : "");
    }
    return "there is a signal, but no clear 4FSK: it is analogue or too weak, or --rate is wrong";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
