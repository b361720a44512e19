package org.pmrstack.cli.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pmrstack.phy.Impairment;

/** Puts into words a fault that the receiver met, what it did about it, and how to mend it. */
public final class Impairments {
  private Impairments() {}

  public static String describe(Impairment impairment) {
    if (impairment instanceof Impairment.DcSpike) {
      return "a DC spike is being cancelled; to be rid of it, tune beside the channel";
    } else if (impairment instanceof Impairment.SteadyCarrier carrier) {
      return String.format(
          Locale.ROOT,
          "a steady carrier at %+.0f Hz is being cancelled; if the tuner makes it, another rate or"
              + " centre frequency moves it",
          carrier.offsetHz());
    } else if (impairment instanceof Impairment.Clicks) {
      return "clicks (impulse noise) are being blanked; move the antenna away from engines and"
          + " switching supplies";
    } else if (impairment instanceof Impairment.Clipping) {
      return "the samples are clipping, which makes copies of strong signals; lower the gain";
    } else if (impairment instanceof Impairment.AudioFilter filter) {
      return "the audio is filtered"
          + parts(filter)
          + ", which is being undone; for weak signals, record with de-emphasis and filters off";
    } else if (impairment instanceof Impairment.Inversion) {
      return "the signal is inverted, and is read the other way up; this costs nothing, and"
          + " swapping I and Q, or the audio's polarity, ends it";
    } else if (impairment instanceof Impairment.Deviation deviation) {
      return String.format(
          Locale.ROOT,
          "the deviation is %.0f %% of nominal, and is read as it is; align the transmitter",
          100 * deviation.timesNominal());
    }
    return impairment.toString();
  }

  private static String parts(Impairment.AudioFilter filter) {
    List<String> parts = new ArrayList<>();
    filter.highPassHz().ifPresent(hz -> parts.add("high-pass at about " + tens(hz) + " Hz"));
    filter
        .deEmphasisSeconds()
        .ifPresent(tau -> parts.add("de-emphasis of about " + tens(1e6 * tau) + " microseconds"));
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }

  private static long tens(double value) {
    return 10 * Math.round(value / 10);
  }
}
