package org.pmrstack.phy.demod;

import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.dsp.Resampler;

/** The last seconds of the input, at the one rate at which the demodulator works. */
final class Baseband {
  /** Five samples a symbol at the higher symbol rate. A sample at this rate is a tick. */
  static final int RATE_HZ = 24_000;

  /** The most ticks that may be added before the demodulator's clock catches up. */
  static final int MAX_AHEAD = 4096;

  /** How far behind its clock the demodulator may start to read. */
  static final int MEMORY = 2 * RATE_HZ;

  /** Room before that for filters and a sync word's earlier symbols. At first it holds zeros. */
  private static final int MARGIN = 10 * SyncWord.MAX_SYMBOLS_BEFORE + 2048;

  private static final int KEPT = MARGIN + MEMORY + 2 * MAX_AHEAD;

  /** A 12.5 kHz channel 5 kHz off centre. */
  private static final double IQ_PASS_HZ = 9000;

  private static final double AUDIO_PASS_HZ = 4000;

  /** Larger input is cut to this, so that powers stay finite. */
  private static final float MAX_VALUE = 1e7f;

  private final SampleKind kind;
  private final double inputRateHz;
  private final Rail[] rails;
  private final float[] scratch;

  Baseband(SampleKind kind, double inputRateHz) {
    this.kind = kind;
    this.inputRateHz = inputRateHz;
    rails = new Rail[kind.valuesPerSample()];
    for (int i = 0; i < rails.length; i++) {
      rails[i] = new Rail(inputRateHz, kind == SampleKind.IQ ? IQ_PASS_HZ : AUDIO_PASS_HZ);
    }
    scratch = new float[(int) Math.min(4096, MAX_AHEAD / 2 * inputRateHz / RATE_HZ)];
  }

  boolean isIq() {
    return kind == SampleKind.IQ;
  }

  /** Adds some of these floats, at most {@link #MAX_AHEAD} ticks' worth, and says how many. */
  int offer(float[] values, int offset, int count) {
    int stride = rails.length;
    int samples = Math.min(count / stride, scratch.length);
    if (!isIq()) {
      rails[0].resampler.push(values, offset, samples);
      return samples;
    }
    for (int rail = 0; rail < stride; rail++) {
      for (int i = 0; i < samples; i++) {
        scratch[i] = values[offset + rail + 2 * i];
      }
      rails[rail].resampler.push(scratch, 0, samples);
    }
    return samples * stride;
  }

  /**
   * Brings out what the resampler holds, adds so many ticks of silence, and returns their start.
   */
  long finish(int silentTicks) {
    for (Rail rail : rails) {
      rail.resampler.flush();
    }
    long end = end();
    for (Rail rail : rails) {
      rail.append(new float[silentTicks], 0, silentTicks);
    }
    return end;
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

  Timestamp timeOf(double tick) {
    return Timestamp.ofSample(Math.max(0, Math.round(tick * inputRateHz / RATE_HZ)), inputRateHz);
  }

  /** One real signal. It slides along its array, so that any span of it lies in one piece. */
  private static final class Rail {
    final Resampler resampler;
    final float[] values = new float[2 * KEPT];
    long start = -MARGIN;
    int held = MARGIN;

    Rail(double inputRateHz, double passHz) {
      resampler = new Resampler(inputRateHz, RATE_HZ, passHz, this::append);
    }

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
