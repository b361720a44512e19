package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Kernel;

/**
 * Tells a carrier by how it quietens the noise above the voice band.
 *
 * <p>From IQ, the noise of an empty channel has a known level. Audio may have any, so the squelch
 * compares with the loudest noise that it has heard, and with what lies in the voice band.
 */
public final class NoiseSquelch {
  /** Passes 3500 Hz and up, with a gain of 1 for the power of white noise. */
  private static final Fir HISS = hissFilter();

  /** The power is estimated from one output in so many. */
  private static final int STRIDE = 10;

  /** The hiss of an empty channel in IQ. */
  private static final double IQ_NOISE_POWER = 0.07;

  private static final double OPEN_BELOW = 0.15;
  private static final double CLOSE_ABOVE = 0.4;

  /** Per block: 40 ms, and 400 ms. */
  private static final double QUICK = 0.125;

  private static final double SLOW = 0.0125;

  /** Per block: the loudest noise is forgotten over some minutes. */
  private static final double MEMORY = 1 - 1e-5;

  private final boolean calibrated;
  private final History history = new History(HISS.length() + Signalling.BLOCK);
  private double hiss;
  private double slowHiss;
  private double loudestHiss;
  private double power;
  private boolean open;

  /** Makes a closed squelch for audio that was demodulated from this kind of input. */
  public NoiseSquelch(SampleKind input) {
    calibrated = input == SampleKind.IQ;
    hiss = calibrated ? IQ_NOISE_POWER : 0;
  }

  /** Takes the next {@link Signalling#BLOCK} samples. */
  public void push(float[] audio, int offset) {
    history.add(audio, offset, Signalling.BLOCK);
    int from = history.indexOfLast(HISS.length() + Signalling.BLOCK - STRIDE);
    double sum = 0;
    for (int i = 0; i < Signalling.BLOCK; i += STRIDE) {
      double value = HISS.at(history.values(), from + i);
      sum += value * value;
    }
    double blockPower = history.variance(Signalling.BLOCK);
    // A receiver with its own squelch, and IQ with no signal at all, give exact zeros.
    boolean dead = audio[offset] == 0 && blockPower == 0;
    double blockHiss = dead && calibrated ? IQ_NOISE_POWER : sum * STRIDE / Signalling.BLOCK;
    hiss += QUICK * (blockHiss + Signalling.SILENT_POWER - hiss);
    power += QUICK * (blockPower + Signalling.SILENT_POWER - power);
    slowHiss += SLOW * (hiss - slowHiss);
    loudestHiss = Math.max(loudestHiss * MEMORY, slowHiss);
    double noise = calibrated ? IQ_NOISE_POWER : Math.max(loudestHiss, power / 2);
    open = hiss < noise * (open ? CLOSE_ABOVE : OPEN_BELOW) && (calibrated || !dead);
  }

  public boolean isOpen() {
    return open;
  }

  private static Fir hissFilter() {
    float[] taps = Kernel.lowPass(500.0 / FmVoice.RATE_HZ, 16).sample(-15.5, 32);
    double power = 0;
    for (float tap : taps) {
      power += tap * tap;
    }
    for (int i = 0; i < taps.length; i++) {
      taps[i] *= (float) ((i % 2 == 0 ? 1 : -1) / Math.sqrt(power));
    }
    return new Fir(taps);
  }
}
