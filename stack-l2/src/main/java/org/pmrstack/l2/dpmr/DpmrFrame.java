package org.pmrstack.l2.dpmr;

import org.pmrstack.phy.Bits;

/** One of the frames that a dPMR transmission is made of. They follow one another with no gap. */
public sealed interface DpmrFrame
    permits HeaderFrame, PayloadFrame, EndFrame, PacketFrame, AppendedFrame, SysCast {
  /** The bits in the order sent, two to a symbol. */
  Bits encode();
}
