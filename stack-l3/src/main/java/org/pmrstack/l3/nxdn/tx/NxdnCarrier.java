package org.pmrstack.l3.nxdn.tx;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.phy.SymbolSink;

/** The carrier of NXDN and the ARIB systems, which starts with a preamble. */
final class NxdnCarrier implements Carrier {
  private static final int FRAME_SYMBOLS = Framing.FRAME_BITS / 2;

  private final SymbolSink air;

  /** Null while the carrier is off. */
  private @Nullable AirFrame last;

  NxdnCarrier(SymbolSink air) {
    this.air = air;
  }

  @Override
  public void keyUp() {
    last = null;
  }

  @Override
  public void send(AirFrame frame) {
    if (last == null) {
      air.send(Framing.PREAMBLE);
    }
    last = frame;
    if (!(frame instanceof Preamble)) {
      air.send(frame.encode());
    }
    if (frame instanceof NxdnFrame.InboundControl) {
      // It is a burst, with guard time after it.
      rest(FRAME_SYMBOLS - frame.symbols());
    }
  }

  /** A control channel stays on the air. */
  @Override
  public void rest(int symbols) {
    if (last instanceof NxdnFrame.Control control) {
      send(
          new NxdnFrame.Control(
              control.lich(),
              false,
              false,
              control.ran(),
              new NxdnMessage.Idle().toBits(),
              CollisionControl.IDLE));
    } else {
      last = null;
      air.pause(symbols);
    }
  }
}
