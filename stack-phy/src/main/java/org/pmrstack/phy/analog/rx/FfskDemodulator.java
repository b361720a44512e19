package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Phase;

/**
 * FFSK is minimum shift keying about the mean of its two tones: over a bit, the phase gains a
 * quarter turn for a 0 and loses one for a 1. The clock follows the changes between the two.
 */
final class FfskDemodulator {
  /** The share of a timing error that one change of bit corrects. */
  private static final double HUNTING_GAIN = 0.35;

  private static final double TRACKING_GAIN = 0.08;

  private final BitSink sink;
  private final double centreTurns;
  private final double bitsPerSample;
  private final int lag;
  private final Fir lowPass;
  private final History mixedRe;
  private final History mixedIm;
  private final History filteredRe;
  private final History filteredIm;

  /** Bits since the last decision. */
  private double clock;

  private float lastTurn;
  private boolean inMessage;

  /** Takes each bit with the time at which it ended. */
  @FunctionalInterface
  interface BitSink {
    /** Returns whether a message is under way. */
    boolean accept(int bit, long at);
  }

  FfskDemodulator(FfskRate rate, BitSink sink) {
    this.sink = sink;
    centreTurns = (rate.toneHz(0) + rate.toneHz(1)) / 2.0 / FmVoice.RATE_HZ;
    bitsPerSample = (double) rate.bitsPerSecond() / FmVoice.RATE_HZ;
    lag = (int) Math.round(1 / bitsPerSample);
    lowPass = Fir.lowPass(0.65 * rate.bitsPerSecond(), FmVoice.RATE_HZ, 16);
    mixedRe = new History(lowPass.length());
    mixedIm = new History(lowPass.length());
    filteredRe = new History(lag + 1);
    filteredIm = new History(lag + 1);
  }

  boolean isInMessage() {
    return inMessage;
  }

  /** Takes samples, of which the first has this time. */
  void push(float[] audio, int offset, int count, long time) {
    for (int i = 0; i < count; i++) {
      // Both centre frequencies make whole turns in a second.
      double turns = (time + i) % FmVoice.RATE_HZ * centreTurns;
      float re = filter(audio[offset + i] * Phase.cosTurns(turns), mixedRe, filteredRe);
      float im = filter(-audio[offset + i] * Phase.sinTurns(turns), mixedIm, filteredIm);
      int before = filteredRe.indexOfLast(lag + 1);
      decide(im * filteredRe.values()[before] - re * filteredIm.values()[before], time + i);
    }
  }

  private float filter(float value, History in, History out) {
    in.add(value);
    float filtered = lowPass.at(in.values(), in.indexOfLast(lowPass.length()));
    out.add(filtered);
    return filtered;
  }

  private void decide(float turn, long time) {
    clock += bitsPerSample;
    if (turn > 0 != lastTurn > 0) {
      double crossing = clock - bitsPerSample * turn / (turn - lastTurn);
      clock -= (inMessage ? TRACKING_GAIN : HUNTING_GAIN) * (crossing - Math.floor(crossing) - 0.5);
    }
    if (clock >= 1) {
      clock -= 1;
      double atDecision = turn - (turn - lastTurn) * Math.min(1, clock / bitsPerSample);
      inMessage = sink.accept(atDecision > 0 ? 0 : 1, time - lowPass.length() / 2);
    }
    lastTurn = turn;
  }
}
