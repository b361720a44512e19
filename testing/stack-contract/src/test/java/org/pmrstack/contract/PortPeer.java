package org.pmrstack.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.FrameReceiver;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;

/** The far side of one radio's frame port. It sends what a test says, and notes the answers. */
final class PortPeer implements Link {
  private static final double STEP_SECONDS = 0.005;

  final List<AirFrame> sent = new ArrayList<>();
  final Operator user;
  private final CallControl radio;
  private final FrameReceiver input;
  private double seconds;

  PortPeer(RadioSettings.Builder settings) {
    radio = new CallControl(settings.build(), this);
    input = new FrameReceiver(radio.settings().protocol(), radio::hear);
    user = new Operator(radio);
    run(0.3);
  }

  @Override
  public double leadSeconds() {
    return STEP_SECONDS;
  }

  @Override
  public void transmit(AirFrame frame, double startSeconds) {
    sent.add(frame);
  }

  /** Lets the radio hear a frame, which it knows of once so much time has passed. */
  void send(AirFrame frame, double lastsSeconds) {
    double start = seconds;
    run(lastsSeconds);
    input.hear(frame, start);
  }

  /** Sends DMR data bursts as a handheld does, and leaves time for an answer. */
  void send(List<Payload> payloads) {
    for (Payload payload : payloads) {
      send(new DataBurst(Sync.MS_DATA, 1, payload), 0.03);
      run(0.03);
    }
    run(0.3);
  }

  void run(double more) {
    for (long left = Math.round(more / STEP_SECONDS); left > 0; left--) {
      seconds += STEP_SECONDS;
      radio.advanceTo(seconds);
    }
  }

  /** The information bits of the DMR bursts of one type that the radio has sent. */
  List<Bits> sent(DataType type) {
    return sent.stream()
        .flatMap(
            frame -> frame instanceof DataBurst data ? Stream.of(data.payload()) : Stream.empty())
        .filter(payload -> payload.type() == type)
        .map(Payload::info)
        .toList();
  }
}
