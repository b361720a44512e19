package org.pmrstack.l3.radio.dpmr;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.Relay;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.port.Terminal;

/**
 * A mode 2 repeater. It sends each frame again as a downlink's, and after a voice call it keeps the
 * channel with preservation headers and then disconnects.
 */
public final class DpmrRepeater implements Terminal {
  private final int colourCode;
  private final double hangSeconds;
  private final Relay relay;
  private @Nullable Header voiceCall;
  private @Nullable Header preserved;
  private double preservedUntilSeconds;
  private double seconds;

  /** Makes a repeater whose carrier is off. */
  public DpmrRepeater(int colourCode, double hangSeconds, Link link) {
    this.colourCode = colourCode;
    this.hangSeconds = hangSeconds;
    relay = new Relay(Protocol.DPMR, link);
  }

  @Override
  public void advanceTo(double now) {
    seconds = now;
    relay.advanceTo(now);
    Header call = preserved;
    if (call == null || !relay.isRunningOut()) {
      return;
    }
    if (now < preservedUntilSeconds) {
      Header hold =
          new Header(
              Header.Type.SYSTEM_REQUEST,
              call.target(),
              call.source(),
              call.communication(),
              true,
              0,
              0);
      relay.append(new HeaderFrame(colourCode, hold));
    } else {
      DpmrComposer.disconnect(new HeaderFrame(colourCode, call)).forEach(relay::append);
      preserved = null;
    }
  }

  @Override
  public void hear(Event event) {
    if (event instanceof Frame frame && frame.channel().code().orElse(colourCode) == colourCode) {
      preserved = null;
      relay.repeat(frame, regenerate(frame));
    }
  }

  /** A frame that fails is passed on as it came: coded afresh, its errors would get a good CRC. */
  private AirFrame regenerate(Frame frame) {
    AirFrame up = frame.typed().orElse(null);
    if (up instanceof HeaderFrame header) {
      return open(header.header());
    } else if (up instanceof PayloadFrame payload) {
      return carry(payload);
    }
    return up instanceof EndFrame end ? close(end) : new AirFrame.Verbatim(frame.received());
  }

  private AirFrame open(Header up) {
    Header down =
        new Header(
            up.headerType(),
            up.target(),
            up.source(),
            downlink(up.communication()),
            up.preservation(),
            up.ciType(),
            up.ciInfo());
    boolean voice =
        up.headerType() == Header.Type.COMMUNICATION_START && up.communication().mode().hasVoice();
    voiceCall = voice ? down : null;
    return new HeaderFrame(colourCode, down);
  }

  private static AirFrame carry(PayloadFrame frame) {
    ControlChannel up = frame.control();
    ControlChannel down =
        new ControlChannel(
            up.frameNumber(), up.idHalf(), downlink(up.communication()), up.slowData());
    return new PayloadFrame(frame.colourCode(), down, frame.traffic());
  }

  private AirFrame close(EndFrame end) {
    preserved = voiceCall;
    preservedUntilSeconds = seconds + Relay.DELAY_SECONDS + hangSeconds;
    voiceCall = null;
    return end;
  }

  private static Communication downlink(Communication up) {
    Format format = up.format() == Format.CALL_ALL ? Format.CALL_ALL : Format.DOWNLINK;
    return new Communication(up.mode(), up.version(), format, up.emergency());
  }
}
