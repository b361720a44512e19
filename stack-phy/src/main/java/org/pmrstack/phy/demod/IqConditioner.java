package org.pmrstack.phy.demod;

import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.clean.CarrierCanceller;

/** Takes steady carriers out of IQ, in place. */
final class IqConditioner implements Conditioner {
  private static final int STEP = Clock.STEP_TICKS;

  private final Baseband baseband;
  private final Clock clock;
  private final View view;
  private final CarrierCanceller canceller;
  private final float[] re = new float[STEP];
  private final float[] im = new float[STEP];
  private final float[] iq = new float[2 * STEP];

  IqConditioner(Baseband baseband, View.Shared shared, Consumer<Impairment> impairments) {
    this.baseband = baseband;
    clock = shared.clock();
    view = new View(baseband, shared);
    canceller = new CarrierCanceller(impairments);
  }

  @Override
  public long step() {
    long from = clock.now() - STEP;
    int revised = canceller.clean(baseband.real(), baseband.imaginary(), baseband.indexOf(from));
    return revised > 0 ? from - (long) revised * STEP : NONE;
  }

  @Override
  public void copyStep(int ticks, SampleSink sink) {
    int from = baseband.indexOf(clock.now() - STEP);
    System.arraycopy(baseband.real(), from, re, 0, STEP);
    System.arraycopy(baseband.imaginary(), from, im, 0, STEP);
    canceller.restoreOwnCarriers(re, im);
    for (int n = 0; n < STEP; n++) {
      iq[2 * n] = re[n];
      iq[2 * n + 1] = im[n];
    }
    sink.push(iq, 0, 2 * ticks);
  }

  @Override
  public void search(long fromTick, long toTick) {
    view.search(fromTick, toTick);
  }

  @Override
  public boolean keepsPolarity() {
    return true;
  }

  @Override
  public void confirmed(Confirmation confirmation) {
    canceller.signalConfirmed(confirmation.detection().errorRms() <= SampleLock.CLEAN_ERROR_RMS);
  }
}
