package org.pmrstack.phy.demod;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleKind;

/** The last seconds of the input, at the one rate at which the demodulator works. */
final class Baseband {
  /** Five samples a symbol at the higher symbol rate. A sample at this rate is a tick. */
  static final int RATE_HZ = 24_000;

  /** The most ticks that may be added before the demodulator's clock catches up. */
  static final int MAX_AHEAD = 4096;

  /** How far behind its clock the demodulator may start to read. */
  static final int MEMORY = 2 * RATE_HZ;

  /** Room before that for filters and a sync word's earlier symbols. At first it holds zeros. */
  private static final int MARGIN = 10 * SyncWord.MAX_SYMBOLS_BEFORE + 4096;

  private static final int KEPT = MARGIN + MEMORY + 2 * MAX_AHEAD;

  /** Larger input is cut to this, so that powers stay finite. */
  private static final float MAX_VALUE = 1e7f;

  private final Rail[] rails;
  private @Nullable Rail own;

  Baseband(SampleKind kind) {
    rails = new Rail[kind.valuesPerSample()];
    for (int i = 0; i < rails.length; i++) {
      rails[i] = new Rail();
    }
  }

  boolean isIq() {
    return rails.length == 2;
  }

  /** Adds to the audio or I (rail 0), or to Q (rail 1). */
  void append(int rail, float[] block, int offset, int count) {
    rails[rail].append(block, offset, count);
  }

  /** Makes audio that is another's, until {@link #detach} is called. */
  Baseband(Baseband shown) {
    rails = shown.rails.clone();
  }

  /** Goes back to being another's audio. */
  void attach(Baseband shown) {
    rails[0] = shown.rails[0];
  }

  /** Turns to samples of its own that end at a tick, leaving what lies before to be filled in. */
  void detach(long tick) {
    Rail rail = own == null ? new Rail() : own;
    rail.held = (int) Math.min(KEPT, MARGIN + tick);
    rail.start = tick - rail.held;
    own = rail;
    rails[0] = rail;
  }

  /** The tick after the newest. */
  long end() {
    return rails[0].start + rails[0].held;
  }

  /** Audio, or the I of IQ. See {@link #indexOf}. */
  float[] real() {
    return rails[0].values;
  }

  /** The Q of IQ. */
  float[] imaginary() {
    return rails[1].values;
  }

  /** Where a tick lies in the arrays, until more is added. */
  int indexOf(long tick) {
    return (int) (tick - rails[0].start);
  }

  /** One real signal. It slides along its array, so that any span of it lies in one piece. */
  private static final class Rail {
    final float[] values = new float[KEPT + KEPT / 2];
    long start = -MARGIN;
    int held = MARGIN;

    void append(float[] block, int offset, int count) {
      if (held + count > values.length) {
        System.arraycopy(values, held - KEPT, values, 0, KEPT);
        start += held - KEPT;
        held = KEPT;
      }
      System.arraycopy(block, offset, values, held, count);
      for (int i = held; i < held + count; i++) {
        if (!(Math.abs(values[i]) <= MAX_VALUE)) {
          values[i] = Float.isFinite(values[i]) ? Math.copySign(MAX_VALUE, values[i]) : 0;
        }
      }
      held += count;
    }
  }
}
