package org.pmrstack.l3.radio.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.control.Relay;
import org.pmrstack.l3.radio.control.RepeaterProcedures;
import org.pmrstack.l3.radio.port.Link;

/**
 * A mode 2 repeater. It sends each frame again as a downlink's, and after a voice call it keeps the
 * channel with preservation headers and then disconnects.
 */
public final class DpmrRepeater implements RepeaterProcedures {
  private final int colourCode;
  private final double hangSeconds;
  private final Relay relay;
  private @Nullable Header voiceCall;
  private @Nullable Header preserved;

  /** NaN until the call's last frame has gone out. */
  private double preservedUntilSeconds;

  /** Makes a repeater whose carrier is off. */
  public DpmrRepeater(RepeaterSettings settings, Link link) {
    colourCode = settings.code();
    hangSeconds = settings.seconds(RadioTimer.CALL_HANG);
    relay = new Relay(Protocol.DPMR, link, List.of());
  }

  @Override
  public void advanceTo(double now) {

    relay.advanceTo(now);
    Header call = preserved;
    if (call == null || !relay.isRunningOut()) {
      return;
    }
    if (Double.isNaN(preservedUntilSeconds)) {
      preservedUntilSeconds = now + hangSeconds;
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
  public @Nullable Channel admit(Event event) {
    return event.channel().code().orElse(colourCode) == colourCode ? event.channel() : null;
  }

  /** A frame that fails is passed on as it came: coded afresh, its errors would get a good CRC. */
  @Override
  public void repeat(Event event) {
    if (event instanceof Frame frame && !relay.servesGateway()) {
      AirFrame up =
          frame
              .typed()
              .filter(typed -> !(typed instanceof PacketFrame || typed instanceof AppendedFrame))
              .orElseGet(() -> new AirFrame.Verbatim(frame.received()));
      relay.repeat(frame, downlink(up));
      follow(up);
    }
  }

  @Override
  public boolean send(int slot, AirFrame frame) {
    checkArgument(frame instanceof DpmrFrame, "not a dPMR frame: %s", frame);
    boolean queued = relay.queue(slot, downlink(frame));
    if (queued) {
      follow(frame);
    }
    return queued;
  }

  /** Any frame ends the hang time, and the END of a voice call starts it. */
  private void follow(AirFrame frame) {
    preserved = null;
    if (frame instanceof HeaderFrame opening) {
      Header header = downlink(opening.header());
      boolean voice =
          header.headerType() == Header.Type.COMMUNICATION_START
              && header.communication().mode().hasVoice();
      voiceCall = voice ? header : null;
    } else if (frame instanceof EndFrame) {
      preserved = voiceCall;
      preservedUntilSeconds = Double.NaN;
      voiceCall = null;
    }
  }

  private AirFrame downlink(AirFrame up) {
    if (up instanceof HeaderFrame header) {
      return new HeaderFrame(colourCode, downlink(header.header()));
    } else if (up instanceof PacketFrame packet) {
      return new PacketFrame(colourCode, packet.size(), packet.number(), packet.data());
    } else if (up instanceof AppendedFrame appended) {
      return new AppendedFrame(colourCode, appended.data());
    } else if (up instanceof PayloadFrame payload) {
      ControlChannel control = payload.control();
      return new PayloadFrame(
          payload.colourCode().isPresent() ? OptionalInt.of(colourCode) : OptionalInt.empty(),
          new ControlChannel(
              control.frameNumber(),
              control.idHalf(),
              downlink(control.communication()),
              control.slowData()),
          payload.traffic());
    }
    return up;
  }

  private static Header downlink(Header up) {
    return new Header(
        up.headerType(),
        up.target(),
        up.source(),
        downlink(up.communication()),
        up.preservation(),
        up.ciType(),
        up.ciInfo());
  }

  private static Communication downlink(Communication up) {
    Format format = up.format() == Format.CALL_ALL ? Format.CALL_ALL : Format.DOWNLINK;
    return new Communication(up.mode(), up.version(), format, up.emergency());
  }
}
