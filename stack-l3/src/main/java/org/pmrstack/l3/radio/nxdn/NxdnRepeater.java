package org.pmrstack.l3.radio.nxdn;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.Relay;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.port.Terminal;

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
    relay.precede(frame, new Preamble());
    relay.repeat(frame, outbound(frame));
  }

  /** A frame that fails is passed on as it came: coded afresh, its errors would get a good CRC. */
  private static AirFrame outbound(Frame frame) {
    AirFrame up = frame.typed().filter(typed -> frame.ok()).orElse(null);
    if (up instanceof NxdnFrame.Traffic traffic) {
      return new NxdnFrame.Traffic(
          outbound(traffic.lich()), traffic.sacch(), traffic.first(), traffic.second());
    } else if (up instanceof NxdnFrame.Data data) {
      return new NxdnFrame.Data(outbound(data.lich()), data.ran(), data.message());
    }
    return new AirFrame.Verbatim(frame.received().flip(DIRECTION_BIT));
  }

  private static Lich outbound(Lich lich) {
    return new Lich(lich.value() | 1);
  }
}
