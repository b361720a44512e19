package org.pmrstack.phy.analog.audio;

import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.Phase;

/** Frequency inversion of speech at 8 kHz: the lower sideband of a carrier. It undoes itself. */
public final class Inverter implements AudioStage {
  private static final int RATE_HZ = 8000;
  private static final int REACH = 31;
  private static final Fir HILBERT = hilbert();

  private final int carrierHz;
  private final History history = new History(2 * REACH + 1);

  /** In turns / RATE_HZ. */
  private int phase;

  public Inverter(int carrierHz) {
    this.carrierHz = carrierHz;
  }

  @Override
  public void process(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      history.add(values[i]);
      int from = history.indexOfLast(HILBERT.length());
      double turns = (double) phase / RATE_HZ;
      values[i] =
          history.values()[from + REACH] * Phase.cosTurns(turns)
              + HILBERT.at(history.values(), from) * Phase.sinTurns(turns);
      phase = (phase + carrierHz) % RATE_HZ;
    }
  }

  private static Fir hilbert() {
    Kernel ideal = age -> age % 2 == 0 ? 0 : 2 / (Math.PI * age);
    Kernel kernel = ideal.windowed(REACH + 1, 5);
    float[] taps = new float[2 * REACH + 1];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) kernel.at(REACH - i);
    }
    return new Fir(taps);
  }
}
