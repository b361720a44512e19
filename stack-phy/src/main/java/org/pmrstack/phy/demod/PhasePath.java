package org.pmrstack.phy.demod;

import org.pmrstack.phy.dsp.PulseShape;

/** The phase that known symbols give a signal, in levels: the symbol +1 adds 1 in the end. */
final class PhasePath {
  private static final int REACH = 4;

  private final int perSymbol;

  /** For each sample of a symbol time: how far the symbols around are from a plain step. */
  private final float[][] departures;

  /** For samples that start {@code firstSample} symbols after the centre of the first symbol. */
  PhasePath(PulseShape shape, int perSymbol, double firstSample) {
    this.perSymbol = perSymbol;
    departures = new float[perSymbol][2 * REACH + 1];
    for (int sample = 0; sample < perSymbol; sample++) {
      for (int ahead = -REACH; ahead <= REACH; ahead++) {
        double share = shape.phase(firstSample + (double) sample / perSymbol - ahead);
        departures[sample][ahead + REACH] = (float) (ahead <= 0 ? share - 1 : share);
      }
    }
  }

  /** Fills in the phase at each sample. Symbols outside the run count as zero. */
  void trace(float[] levels, int symbols, float[] phase) {
    float settled = 0;
    for (int k = 0; k < symbols; k++) {
      settled += levels[k];
      int from = Math.max(0, k - REACH);
      int to = Math.min(symbols, k + REACH + 1);
      for (int sample = 0; sample < perSymbol; sample++) {
        float[] shares = departures[sample];
        float sum = settled;
        for (int other = from; other < to; other++) {
          sum += levels[other] * shares[other - k + REACH];
        }
        phase[k * perSymbol + sample] = sum;
      }
    }
  }
}
