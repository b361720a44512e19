package org.pmrstack.chip.mmdvm.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.phy.Bits;

/**
 * Simplex DMR, and NXDN: the first queued frame keys up with a preamble, and an empty queue unkeys.
 */
final class QueueSender {
  final Deque<Bits> queue = new ArrayDeque<>();
  private final MmdvmMode mode;
  private final Exciter exciter;
  private boolean sending;
  private double hangUntil;

  QueueSender(MmdvmMode mode, Exciter exciter) {
    this.mode = mode;
    this.exciter = exciter;
  }

  boolean isTransmitting() {
    return sending || exciter.seconds() < hangUntil;
  }

  void advance(double preambleSeconds, double hangSeconds) {
    if (!sending && !queue.isEmpty()) {
      exciter.keyUp();
      if (!isTransmitting()) {
        exciter.send(Exciter.dotting(exciter.symbols(preambleSeconds)));
      }
      if (mode == MmdvmMode.NXDN) {
        exciter.send(Framing.PREAMBLE);
      }
      sending = true;
    }
    while (sending && exciter.isDue()) {
      Bits frame = queue.poll();
      if (frame == null) {
        sending = false;
        hangUntil = exciter.nextSeconds() + hangSeconds;
      } else {
        // The carrier stays on between DMR's bursts.
        long rest = exciter.symbols(mode.periodSeconds()) - frame.length() / 2;
        exciter.send(Bits.concat(frame, Exciter.dotting(rest)));
      }
    }
  }
}
