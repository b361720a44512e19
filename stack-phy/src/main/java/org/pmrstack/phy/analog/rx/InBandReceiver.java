package org.pmrstack.phy.analog.rx;

import static org.pmrstack.phy.analog.rx.Signalling.BLOCK;

import java.util.Arrays;
import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.analog.audio.Iir;

/** Runs the detectors of the voice band, but only while it holds something other than noise. */
final class InBandReceiver {
  /** The tone detectors see 20 ms at a time. */
  static final int WINDOW = 4 * BLOCK;

  /** The band in which a tone must stand alone. */
  static final double BOTTOM_HZ = 380;

  static final double TOP_HZ = 3000;

  /** The modems run on for 40 ms after the gate has shut and their message has ended. */
  private static final int HANG = 8 * BLOCK;

  /** The gate opens late, so the modems start 60 ms back. */
  private static final int LOOK_BACK = 12 * BLOCK;

  private final double minPower;
  private final Iir highPass = Iir.highPass(2, 500, FmVoice.RATE_HZ);
  private final History history = new History(LOOK_BACK);
  private final ToneGate gate = new ToneGate();
  private final Spectrum spectrum = new Spectrum(WINDOW, 256, FmVoice.RATE_HZ, TOP_HZ);
  private final DtmfDetector dtmf;
  private final SelcallDetector selcall;
  private final FfskDemodulator[] modems;
  private final float[] block = new float[BLOCK];
  private long now;
  private long openAt = Signalling.NEVER;
  private long demodulatedTo;

  InBandReceiver(double minPower, Signalling.Listener listener) {
    this.minPower = minPower;
    dtmf = new DtmfDetector(listener);
    selcall = new SelcallDetector(listener);
    modems =
        Arrays.stream(FfskRate.values())
            .map(rate -> new FfskDemodulator(rate, new Mpt1327Framer(rate, listener)))
            .toArray(FfskDemodulator[]::new);
  }

  void push(float[] audio, int offset) {
    System.arraycopy(audio, offset, block, 0, BLOCK);
    highPass.process(block, BLOCK);
    history.add(block, 0, BLOCK);
    now += BLOCK;
    gate.measure(history);
    if (gate.power() > minPower && gate.isOpen()) {
      openAt = now;
      spectrum.measure(history);
      double power = spectrum.powerAbove(BOTTOM_HZ);
      dtmf.look(spectrum, power, now);
      selcall.look(spectrum, power, now);
    } else {
      dtmf.hearNothing(now);
      selcall.hearNothing(now);
    }
    if (now - openAt < HANG) {
      int count = (int) Math.min(LOOK_BACK, now - demodulatedTo);
      for (FfskDemodulator modem : modems) {
        modem.push(history.values(), history.indexOfLast(count), count, now - count);
        if (modem.isInMessage()) {
          openAt = now;
        }
      }
      demodulatedTo = now;
    }
  }

  /** The power of the last few blocks. */
  double power() {
    return gate.power();
  }

  DtmfDetector dtmf() {
    return dtmf;
  }

  SelcallDetector selcall() {
    return selcall;
  }

  void flush() {
    selcall.flush();
    dtmf.flush();
  }
}
