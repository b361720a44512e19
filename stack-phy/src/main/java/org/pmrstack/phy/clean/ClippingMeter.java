package org.pmrstack.phy.clean;

import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;

/**
 * Tells when a tuner's converter is overloaded. A carrier that merely fills the scale stays on the
 * unit circle; a clipped one runs along the square around it.
 */
final class ClippingMeter {
  /** Too few samples reach full scale below this mean power. */
  private static final float MIN_POWER = 0.15f;

  /** The largest 8-bit value is 127/128. */
  private static final float FULL_SCALE = 0.99f;

  private static final float OFF_CIRCLE_POWER = 1.05f;

  /** Samples are judged so many at a time, and so many of a cell are looked at. */
  private static final int BATCH = 1024;

  private static final int SAMPLES_A_CELL = 24;

  /** Clipping 1 % of the samples makes products about 35 dB down, which can be decoded. */
  private static final int MIN_CLIPPED = BATCH / 100;

  /** The verdict is held for two seconds, which bridges the gaps between bursts. */
  private static final int HOLD_CELLS = 4000;

  private final Consumer<Impairment> impairments;
  private int seen;
  private int clipped;
  private int holding;
  private boolean otherScale;
  private boolean reported;

  ClippingMeter(Consumer<Impairment> impairments) {
    this.impairments = impairments;
  }

  boolean isClipping() {
    return holding > 0;
  }

  void look(float[] iq, int from, int count, float meanPower) {
    holding = Math.max(0, holding - 1);
    if (meanPower < MIN_POWER || otherScale) {
      return;
    }
    int end = from + Math.min(count, 2 * SAMPLES_A_CELL);
    for (int i = from; i < end; i += 2, seen++) {
      if (iq[i] * iq[i] + iq[i + 1] * iq[i + 1] > OFF_CIRCLE_POWER) {
        float larger = Math.max(Math.abs(iq[i]), Math.abs(iq[i + 1]));
        otherScale |= larger > 1.01f;
        clipped += larger > FULL_SCALE ? 1 : 0;
      }
    }
    if (seen >= BATCH && !otherScale) {
      holding = clipped >= MIN_CLIPPED ? HOLD_CELLS : holding;
      seen = 0;
      clipped = 0;
      if (isClipping() && !reported) {
        reported = true;
        impairments.accept(new Impairment.Clipping());
      }
    }
  }
}
