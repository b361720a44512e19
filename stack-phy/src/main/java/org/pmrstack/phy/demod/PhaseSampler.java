package org.pmrstack.phy.demod;

import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Interpolator;
import org.pmrstack.phy.dsp.Kernel;

/**
 * Gives a signal as complex samples on its symbol clock, centred, upright and of unit power. Audio
 * is turned back into phase for this. The arrays hold each result until the next call.
 */
final class PhaseSampler {
  /** The symbols on either side that the low-pass filter needs. */
  static final int REACH_SYMBOLS = 3;

  /** In symbol rates. At two samples a symbol this leaves the noise nearly white. */
  private static final double CUTOFF = 0.92;

  private final Tuner tuner;
  private final Waveform waveform;
  private final Interpolator lowPass;

  float[] re = {};
  float[] im = {};

  PhaseSampler(Tuner tuner, Waveform waveform) {
    this.tuner = tuner;
    this.waveform = waveform;
    int reach = REACH_SYMBOLS * tuner.ticksPerSymbol();
    lowPass = new Interpolator(Kernel.lowPass(CUTOFF / tuner.ticksPerSymbol(), reach), reach, 16);
  }

  /** The phase that the symbol +1 adds, in turns. Audio is scaled to give the nominal one. */
  double turnsPerLevel(Fit fit) {
    double unitHz = tuner.isIq() ? Math.abs(fit.gain().value()) : waveform.unitDeviationHz();
    return unitHz / waveform.symbolRateHz();
  }

  /** Takes so many samples, {@code perSymbol} a symbol, the first at a time in symbols. */
  void sample(Fit fit, double firstSymbol, int perSymbol, int count) {
    double step = fit.period() / perSymbol;
    double first = fit.tick().value() + (firstSymbol - fit.anchor()) * fit.period();
    long fromTick = (long) Math.floor(first) - lowPass.reach() - 1;
    int ticks = (int) (count * step) + 2 * lowPass.reach() + 3;
    double at = first - fromTick;
    if (tuner.isIq()) {
      tuner.mix(fit.offset().value(), fromTick, ticks);
    } else {
      double hzPerUnit = waveform.unitDeviationHz() / Math.abs(fit.gain().value());
      tuner.remodulate(fit.offset().value(), hzPerUnit, fromTick, ticks);
      at -= 0.5;
    }
    re = Tuner.atLeast(re, count);
    im = Tuner.atLeast(im, count);
    lowPass.sample(tuner.re, at, fit.period(), perSymbol, re, count);
    lowPass.sample(tuner.im, at, fit.period(), perSymbol, im, count);
    double power = Double.MIN_NORMAL;
    for (int n = 0; n < count; n++) {
      power += (double) re[n] * re[n] + (double) im[n] * im[n];
    }
    float scale = (float) Math.min(1e30, Math.sqrt(count / power));
    float upright = Math.copySign(scale, (float) fit.gain().value());
    for (int n = 0; n < count; n++) {
      re[n] *= scale;
      im[n] *= upright;
    }
  }
}
