package org.pmrstack.l3.radio.nxdn;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.control.Relay;
import org.pmrstack.l3.radio.control.RepeaterProcedures;
import org.pmrstack.l3.radio.port.Link;

/** A conventional NXDN or T102 repeater. It marks each frame as outbound, and has no hang time. */
public final class NxdnRepeater implements RepeaterProcedures {
  /** The LICH's seventh symbol, which its parity does not cover (TS 1-A clause 5.2). */
  private static final int DIRECTION_BIT = 32;

  private final int ran;
  private final Relay relay;

  /** Makes a repeater whose carrier is off. */
  public NxdnRepeater(RepeaterSettings settings, Link link) {
    ran = settings.code();
    relay = new Relay(settings.protocol(), link, List.of(new Preamble()));
  }

  @Override
  public void advanceTo(double seconds) {
    relay.advanceTo(seconds);
  }

  @Override
  public @Nullable Channel admit(Event event) {
    return NxdnProcedures.opens(ran, event.channel()) ? event.channel() : null;
  }

  /** A frame that fails is passed on as it came: coded afresh, its errors would get a good CRC. */
  @Override
  public void repeat(Event event) {
    if (event instanceof Frame frame && !relay.servesGateway()) {
      AirFrame down =
          frame
              .typed()
              .filter(up -> frame.ok())
              .map(up -> outbound(up, frame.channel().code().orElse(ran)))
              .orElse(null);
      relay.repeat(
          frame, down != null ? down : new AirFrame.Verbatim(frame.received().flip(DIRECTION_BIT)));
    }
  }

  @Override
  public boolean send(int slot, AirFrame frame) {
    if (frame instanceof Preamble) {
      return true; // The relay sends its own.
    }
    AirFrame down = outbound(frame, ran);
    if (down == null) {
      throw new IllegalArgumentException("not a conventional NXDN frame: " + frame);
    }
    return relay.queue(slot, down);
  }

  private static @Nullable AirFrame outbound(AirFrame up, int code) {
    if (up instanceof NxdnFrame.Traffic traffic) {
      Sacch sacch = new Sacch(traffic.sacch().structure(), code, traffic.sacch().data());
      return new NxdnFrame.Traffic(
          outbound(traffic.lich()), sacch, traffic.first(), traffic.second());
    }
    return up instanceof NxdnFrame.Data data
        ? new NxdnFrame.Data(outbound(data.lich()), code, data.message())
        : null;
  }

  private static Lich outbound(Lich lich) {
    return new Lich(lich.value() | 1);
  }
}
