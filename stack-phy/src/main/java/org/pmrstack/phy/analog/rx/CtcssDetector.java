package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.rx.SubAudioReceiver.HOP;
import static org.pmrstack.phy.analog.rx.SubAudioReceiver.RATE_HZ;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.audio.History;

/**
 * Finds a tone as one line that stands far above all others below the voice band. Noise has no such
 * line, and the frames of a digital signal make a comb of them. A short window is quick; a long one
 * finds weak tones, and measures those that are not standard.
 */
final class CtcssDetector {
  /** 950 ms and 180 ms. */
  static final int LONG_WINDOW = 1024;

  private static final int SHORT_WINDOW = 192;

  /** The leads, as power ratios, that find a tone. The short one keeps neighbours 5 sigma apart. */
  private static final double SHORT_LEAD = 25;

  private static final double LONG_LEAD = 6;

  /** The lead that keeps a tone, or makes the detector look at every hop. */
  private static final double HINT_LEAD = 3;

  private static final int IDLE_HOPS = 4;
  private static final int LONG_HOPS = 16;

  /** Rivals count from here: below it lie drift and the swing of a keying transmitter. */
  private static final double RIVALS_FROM_HZ = 30;

  /** 60 ms, which fits into the shortest tail. */
  private static final int TAIL_WINDOW = 64;

  private final History history;
  private final Spectrum quick = new Spectrum(SHORT_WINDOW, 256, RATE_HZ, Ctcss.MAX_HZ + 10);
  private final Spectrum fine = new Spectrum(LONG_WINDOW, LONG_WINDOW, RATE_HZ, Ctcss.MAX_HZ + 10);
  private long hops;
  private boolean alert;

  /**
   * What each window saw at its last look, or zero. A tone must stand still from one to the next.
   */
  private double quickHz;

  private double fineHz;
  private @Nullable Ctcss tone;
  private double toneHz;
  private boolean strong;

  CtcssDetector(History history) {
    this.history = history;
  }

  void reset() {
    tone = null;
    strong = false;
    quickHz = 0;
    fineHz = 0;
  }

  /** Whether the short window can follow the tone. */
  boolean isStrong() {
    return strong;
  }

  /** The tone last seen, as measured. */
  double toneHz() {
    return toneHz;
  }

  /** Called at every hop. */
  @Nullable Sighting look(double leastPower) {
    hops++;
    Sighting seen = alert || hops % IDLE_HOPS == 0 ? lookQuickly(leastPower) : null;
    return seen == null && !strong && hops % LONG_HOPS == 0 ? lookLong(leastPower) : seen;
  }

  /** Whether the tone goes on as strong as before, but more than a quarter turn out of phase. */
  boolean hearsReversal() {
    if (!strong) {
      return false;
    }
    Phasor before = Phasor.of(history, toneHz, 2 * TAIL_WINDOW + HOP, TAIL_WINDOW);
    Phasor after = Phasor.of(history, toneHz, TAIL_WINDOW, TAIL_WINDOW);
    return after.opposes(before)
        && Math.abs(Math.log(after.power() / before.power())) < 0.7
        && after.power() > 0.7 * history.variance(TAIL_WINDOW);
  }

  private @Nullable Sighting lookQuickly(double leastPower) {
    quick.measure(history);
    int peak = quick.peak(Ctcss.MIN_HZ, Ctcss.MAX_HZ);
    double lead = quick.lead(peak, RIVALS_FROM_HZ);
    double lastHz = quickHz;
    alert = lead > HINT_LEAD && quick.tonePower(peak) > leastPower;
    quickHz = alert ? quick.toneHz(peak) : 0;
    if (lead > SHORT_LEAD && alert && Math.abs(quickHz - lastHz) < 0.25 && fillsWindow()) {
      Ctcss named = tone != null && Math.abs(quickHz - toneHz) < 1.2 ? tone : standard(quickHz);
      if (named != null) {
        toneHz = named.equals(tone) ? toneHz + 0.1 * (quickHz - toneHz) : quickHz;
        tone = named;
        strong = true;
      }
    }
    return tone != null && Math.abs(quickHz - toneHz) < 1.5
        ? new Sighting(tone, SHORT_WINDOW + HOP, SHORT_WINDOW / 2)
        : null;
  }

  /** The start of a DCS code may alternate for a dozen bits, and so be 67.2 Hz for a while. */
  private boolean fillsWindow() {
    int third = SHORT_WINDOW / 3;
    return Phasor.of(history, quickHz, SHORT_WINDOW, third).power()
        > 0.4 * Phasor.of(history, quickHz, third, third).power();
  }

  private @Nullable Sighting lookLong(double leastPower) {
    fine.measure(history);
    int peak = fine.peak(Ctcss.MIN_HZ, Ctcss.MAX_HZ);
    double lead = fine.tonePower(peak) > leastPower ? fine.lead(peak, RIVALS_FROM_HZ) : 0;
    double lastHz = fineHz;
    fineHz = lead > HINT_LEAD ? fine.toneHz(peak) : 0;
    boolean same = tone != null && Math.abs(fineHz - toneHz) < 1.2;
    if (!same && lead > LONG_LEAD && Math.abs(fineHz - lastHz) < 0.25) {
      double rounded = Math.max(Ctcss.MIN_HZ, Math.min(Ctcss.MAX_HZ, Math.rint(10 * fineHz) / 10));
      Ctcss named = standard(fineHz);
      tone = named != null ? named : new Ctcss(rounded);
      toneHz = fineHz;
      same = true;
    }
    return same && tone != null ? new Sighting(tone, LONG_WINDOW, LONG_WINDOW / 2) : null;
  }

  private static @Nullable Ctcss standard(double hz) {
    if (hz < Ctcss.MIN_HZ || hz > Ctcss.MAX_HZ) {
      return null;
    }
    return Ctcss.STANDARD.stream().filter(new Ctcss(hz)::matches).findFirst().orElse(null);
  }
}
