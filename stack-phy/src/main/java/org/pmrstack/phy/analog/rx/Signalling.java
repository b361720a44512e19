package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/**
 * Finds every kind of analogue signalling in an {@link FmDemodulator}'s audio, at any level. Times
 * are counted in samples of that audio.
 */
public final class Signalling {
  /** The detectors work in steps of 5 ms. */
  public static final int BLOCK = FmVoice.RATE_HZ / 200;

  /** The time of something that has not happened. */
  public static final long NEVER = Long.MIN_VALUE / 2;

  /** Below this there is only rounding. */
  static final double SILENT_POWER = 1e-20;

  /** Where the deviation is known, a tone with less than this is hum or a spur. */
  private static final double MIN_DEVIATION_HZ = 50;

  private final SubAudioReceiver subAudio;
  private final InBandReceiver inBand;

  /** Takes what is found, with the time at which it began or ended. */
  public interface Listener {
    void subAudioFound(SubAudio signal, long since);

    /** The signal last found is over: by its tail, if released. */
    void subAudioEnded(long at, boolean released);

    void dtmf(String keys, long since);

    void selcall(String digits, long since);

    void mpt1327(long codeword, long since);
  }

  /** Makes detectors for audio that was demodulated from this kind of input. */
  public Signalling(SampleKind input, Listener listener) {
    double amplitude = MIN_DEVIATION_HZ / Modulator.AUDIO_FULL_SCALE_HZ;
    double minPower = input == SampleKind.IQ ? amplitude * amplitude / 2 : SILENT_POWER;
    subAudio = new SubAudioReceiver(minPower, listener);
    inBand = new InBandReceiver(minPower, listener);
  }

  /** Takes the next {@link #BLOCK} samples. */
  public void push(float[] audio, int offset) {
    inBand.push(audio, offset);
    subAudio.push(audio, offset, inBand.power());
  }

  /** Until when the sub-audio signal that was last found has been heard. */
  public long subAudioHeardUntil() {
    return subAudio.heardUntil();
  }

  /** The start of the DTMF keys that wait for more to follow, or {@link #NEVER}. */
  public long keyedSince() {
    return inBand.dtmf().since();
  }

  /** The end of the last DTMF key. */
  public long keyedUntil() {
    return inBand.dtmf().until();
  }

  /** Reports the digits that wait for more to follow. */
  public void flushDigits() {
    inBand.flush();
  }

  /** Reports the digits that wait, and drops the sub-audio signal unreported. */
  public void interrupt() {
    flushDigits();
    subAudio.forget();
  }
}
