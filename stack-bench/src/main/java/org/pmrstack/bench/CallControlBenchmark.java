package org.pmrstack.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.port.Link;

/** One session, a short voice call and 500 confirmed octets: in layer 3 alone, and through IQ. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CallControlBenchmark extends Timed {
  private static final int CALLER = 1;
  private static final int CALLED = 2;
  private static final double STEP_SECONDS = 0.005;
  private static final Content DATA = new Content.Data(Content.Bearer.PACKET, new byte[500]);

  @Param({"DMR", "DPMR", "NXDN48"})
  Protocol protocol;

  private final List<Heard> heard = new ArrayList<>();

  private record Heard(double seconds, Event event) {}

  private record Sink(Blackhole hole) implements Link {
    @Override
    public double leadSeconds() {
      return STEP_SECONDS;
    }

    @Override
    public void transmit(AirFrame frame, double startSeconds) {
      hole.consume(frame.encode());
    }
  }

  @Setup
  public void listenToASession() {
    SimulatedChannel channel = new SimulatedChannel();
    channel.monitor(
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(protocol))
            .build(event -> heard.add(new Heard(channel.seconds(), event))));
    hold(channel);
  }

  /** Matching, speech events, reassembly and the answers. */
  @Benchmark
  public void answer(Blackhole hole) {
    CallControl called = new CallControl(RadioSettings.of(protocol, CALLED), new Sink(hole));
    called.addListener(hole::consume);
    for (Heard next : heard) {
      called.advanceTo(next.seconds);
      called.hear(next.event);
    }
  }

  /** The same requests unconfirmed, with the coding of their frames. */
  @Benchmark
  public Outcome send(Blackhole hole) {
    CallControl caller = new CallControl(RadioSettings.of(protocol, CALLER), new Sink(hole));
    CompletableFuture<Outcome> done = request(caller, Destination.individual(CALLED));
    for (int step = 0; !done.isDone(); step++) {
      caller.advanceTo(step * STEP_SECONDS);
    }
    return done.join();
  }

  /** Both radios whole, with their modems and the noise. */
  @Benchmark
  public Outcome simulate() {
    return hold(new SimulatedChannel());
  }

  private Outcome hold(SimulatedChannel channel) {
    Radio caller = channel.addRadio(RadioSettings.of(protocol, CALLER));
    channel.addRadio(RadioSettings.of(protocol, CALLED));
    CompletableFuture<Outcome> done = request(caller, Destination.individual(CALLED).confirmed());
    if (!channel.runUntil(done::isDone, 60) || done.join() != Outcome.CONFIRMED) {
      throw new IllegalStateException("the session failed: " + done);
    }
    return done.join();
  }

  private static CompletableFuture<Outcome> request(Radio caller, Destination forData) {
    CompletableFuture<Outcome> call = caller.startCall(Destination.individual(CALLED));
    caller.stopCall();
    return call.thenCompose(sent -> caller.send(forData, DATA));
  }
}
