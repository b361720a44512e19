package org.pmrstack.l3.radio.nxdn;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.Relay;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.port.Terminal;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A conventional NXDN or T102 repeater. It marks each frame as outbound, and has no hang time. */
public final class NxdnRepeater implements Terminal {
  /** The LICH's seventh symbol, which its parity does not cover (TS 1-A clause 5.2). */
  private static final int DIRECTION_BIT = 32;

  private final int ran;
  private final Relay relay;

  /** Makes a repeater whose carrier is off. */
  public NxdnRepeater(Protocol protocol, int ran, Link link) {
    this.ran = ran;
    relay = new Relay(protocol, link);
  }

  @Override
  public void advanceTo(double seconds) {
    relay.advanceTo(seconds);
  }

  @Override
  public void hear(Event event) {
    if (!(event instanceof Frame frame) || !NxdnProcedures.opens(ran, frame.channel())) {
      return;
    }
    // A frame that fails is passed on as it came: coded afresh, its errors would get a good CRC.
    Bits inbound =
        NxdnFrame.decode(SoftBits.of(frame.received()))
            .filter(Received::ok)
            .map(decoded -> decoded.value().encode())
            .orElse(frame.received());
    Bits outbound = inbound.flip(DIRECTION_BIT);
    relay.repeat(
        frame, relay.isFollowedBy(frame) ? outbound : Bits.concat(Framing.PREAMBLE, outbound));
  }
}
