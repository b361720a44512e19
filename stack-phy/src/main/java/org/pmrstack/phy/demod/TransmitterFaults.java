package org.pmrstack.phy.demod;

import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;

/** Reports inversion, and a deviation far from nominal, once frames have shown them. */
final class TransmitterFaults {
  /** The standards allow 10 %, and the measurement in a weak signal is as far off again. */
  private static final double MAX_DEVIATION_ERROR = 0.25;

  /** The deviation is judged by the mean of so many frames in a row. */
  private static final int FRAMES = 4;

  private final Consumer<Impairment> impairments;
  private boolean inversionReported;
  private boolean deviationReported;
  private int oddFrames;
  private double oddSum;

  TransmitterFaults(Consumer<Impairment> impairments) {
    this.impairments = impairments;
  }

  void confirmed(Confirmation confirmation, boolean polarityKnown) {
    double gain = confirmation.detection().fit().gain().value();
    if (gain < 0 && polarityKnown && !inversionReported) {
      inversionReported = true;
      impairments.accept(new Impairment.Inversion());
    }
    Detectors detectors = confirmation.detectors();
    if (detectors.tuner().isIq() && !deviationReported) {
      double timesNominal = Math.abs(gain) / detectors.waveform().unitDeviationHz();
      boolean odd = Math.abs(timesNominal - 1) > MAX_DEVIATION_ERROR;
      oddFrames = odd ? oddFrames + 1 : 0;
      oddSum = odd ? oddSum + timesNominal : 0;
      if (oddFrames == FRAMES) {
        deviationReported = true;
        impairments.accept(new Impairment.Deviation(oddSum / FRAMES));
      }
    }
  }
}
