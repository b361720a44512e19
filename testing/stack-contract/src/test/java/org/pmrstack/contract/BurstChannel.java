package org.pmrstack.contract;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.FrameReceiver;
import org.pmrstack.l3.radio.port.Link;

/**
 * Joins DMR call controls by their data bursts, with no modulation. It loses the ones it is told
 * to.
 */
final class BurstChannel {
  private static final double STEP_SECONDS = 0.015;
  private static final double BURST_SECONDS = 0.0275;

  private final Predicate<Payload> lost;
  private final List<CallControl> radios = new ArrayList<>();
  private final List<FrameReceiver> receivers = new ArrayList<>();
  private final Deque<Sent> onAir = new ArrayDeque<>();
  private long steps;

  private record Sent(int sender, AirFrame burst, double startSeconds) {}

  BurstChannel(Predicate<Payload> lost) {
    this.lost = lost;
  }

  CallControl join(RadioSettings settings) {
    int sender = radios.size();
    Link link =
        new Link() {
          @Override
          public double leadSeconds() {
            return STEP_SECONDS;
          }

          @Override
          public void transmit(AirFrame frame, double startSeconds) {
            onAir.add(new Sent(sender, frame, startSeconds));
          }
        };
    CallControl radio = new CallControl(settings, link);
    radios.add(radio);
    receivers.add(new FrameReceiver(Protocol.DMR, radio::hear));
    return radio;
  }

  Outcome outcomeOf(CompletableFuture<Outcome> request) {
    for (long limit = steps + Math.round(600 / STEP_SECONDS); !request.isDone(); steps++) {
      if (steps > limit) {
        throw new AssertionError("the request never ends");
      }
      double now = steps * STEP_SECONDS;
      radios.forEach(radio -> radio.advanceTo(now));
      while (!onAir.isEmpty() && onAir.peek().startSeconds + BURST_SECONDS <= now) {
        deliver(onAir.remove());
      }
    }
    return request.join();
  }

  private void deliver(Sent sent) {
    Payload payload = ((DataBurst) sent.burst).payload();
    if (lost.test(payload)) {
      return;
    }

    for (int i = 0; i < radios.size(); i++) {
      if (i != sent.sender) {
        receivers.get(i).hear(sent.burst, sent.startSeconds);
      }
    }
  }
}
