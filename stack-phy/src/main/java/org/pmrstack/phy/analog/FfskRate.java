package org.pmrstack.phy.analog;

/** Fast frequency shift keying of an audio tone: 1200 Hz for a 1, and half a cycle more for a 0. */
public enum FfskRate {
  BPS_1200(1200),
  BPS_2400(2400);

  private final int bitsPerSecond;

  FfskRate(int bitsPerSecond) {
    this.bitsPerSecond = bitsPerSecond;
  }

  public int bitsPerSecond() {
    return bitsPerSecond;
  }

  /** The tone that stands for a bit. */
  public int toneHz(int bit) {
    return bit == 1 ? 1200 : 1200 + bitsPerSecond / 2;
  }
}
