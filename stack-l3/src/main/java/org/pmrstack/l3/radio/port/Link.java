package org.pmrstack.l3.radio.port;

import org.pmrstack.phy.Bits;

/** Where call control's frames go: to a modulator, or to a chip's layer 2. */
public interface Link {
  /** How long before its start a frame must be handed over. It does not change. */
  double leadSeconds();

  /**
   * Takes one burst or frame, coded as on air; a chip's driver decodes it to get the payload. They
   * come in time order, no sooner than the lead asks, and never overlap. A handheld's DMR bursts
   * have 264 bits (96 on the reverse channel), and those of one transmission are 60 ms apart.
   *
   * @param startSeconds when its first symbol starts, on the clock of {@link Terminal#advanceTo}
   */
  void transmit(Bits dibits, double startSeconds);
}
