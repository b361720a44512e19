package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.phy.Bits;

/** One of the frames that a dPMR transmission is made of. They follow one another with no gap. */
public sealed interface DpmrFrame extends AirFrame
    permits HeaderFrame, PayloadFrame, EndFrame, PacketFrame, AppendedFrame, SysCast {
  @Override
  Bits encode();
}
