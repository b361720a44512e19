package org.pmrstack.phy.analog;

import static org.pmrstack.phy.analog.FmVoice.RATE_HZ;

/** Makes a CTCSS tone or a DCS code, and its tail. */
final class SubAudioGenerator {
  private final boolean coded;
  private final int word;
  private final double step;

  /** Cycles of the tone, or bits of the code. */
  private double position;

  private boolean tail;

  SubAudioGenerator(SubAudio signal) {
    coded = signal instanceof Dcs;
    word = signal instanceof Dcs dcs ? dcs.word() : 0;
    step = (signal instanceof Ctcss tone ? tone.hz() : Dcs.BIT_RATE_HZ) / RATE_HZ;
  }

  void startTail() {
    tail = true;
  }

  void addTo(float[] values, int count, double level) {
    for (int i = 0; i < count; i++) {
      values[i] += (float) (level * (coded && !tail ? code() : tone()));
      position += step;
      if (position >= Dcs.WORD_BITS) {
        position -= Dcs.WORD_BITS;
      }
    }
  }

  private double tone() {
    return Math.sin(2 * Math.PI * (tail ? -position : position));
  }

  /** Half a cosine from one bit to the next keeps the code out of the voice band. */
  private double code() {
    int bit = (int) position;
    int now = 2 * (word >>> bit & 1) - 1;
    int before = 2 * (word >>> ((bit + Dcs.WORD_BITS - 1) % Dcs.WORD_BITS) & 1) - 1;
    double risen = Math.min(1, (position - bit) / 0.7);
    return now == before ? now : before * Math.cos(Math.PI * risen);
  }
}
