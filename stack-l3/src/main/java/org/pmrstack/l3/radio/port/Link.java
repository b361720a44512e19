package org.pmrstack.l3.radio.port;

import org.pmrstack.l2.AirFrame;

/** Where call control's frames go: to a modulator, or to a chip's layer 2. */
public interface Link {
  /** How long before its start a frame must be handed over. It does not change. */
  double leadSeconds();

  /**
   * Takes one burst or frame, which the port codes if its hardware does not. Frames come in time
   * order, no sooner than the lead asks, and never overlap. A DMR handheld gives a {@code Burst}
   * every 60 ms or one {@code ReverseBurst}, and a repeater an {@code OutboundBurst} every 30 ms.
   * NXDN's {@code Preamble} is a frame of its own.
   *
   * @param startSeconds when its first symbol starts, on the clock of {@link Layer3#advanceTo}
   */
  void transmit(AirFrame frame, double startSeconds);
}
