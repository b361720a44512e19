package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.phy.SampleSink;

/** A simulated channel, for tests between software radios through real modulation. */
abstract class OnAir {
  static final int ALICE = 1001;
  static final int BOB = 1002;
  static final int CAROL = 1003;
  static final int GROUP = 9;
  static final Destination TO_GROUP = Destination.group(GROUP);
  static final Destination TO_BOB = Destination.individual(BOB);
  static final List<VoiceFrame> WORDS = Operator.words(30);

  SimulatedChannel channel = new SimulatedChannel();

  /** What an independent receiver has heard since {@link #monitor}. */
  final List<Event> heard = new ArrayList<>();

  static RadioSettings.Builder settings(Protocol protocol, int id) {
    return RadioSettings.builder(protocol, id).groups(GROUP);
  }

  /** Octets that are no text, and in which no two blocks are alike. */
  static byte[] octets(int count) {
    byte[] octets = new byte[count];
    new Random(count).nextBytes(octets);
    octets[0] = 0;
    return octets;
  }

  Operator join(RadioSettings.Builder settings) {
    return new Operator(channel.addRadio(settings.build()));
  }

  /** Adds a radio that hears nothing while a condition holds. */
  Operator join(RadioSettings.Builder settings, BooleanSupplier faded) {
    SoftwareRadio[] made = new SoftwareRadio[1];
    channel.attach(
        settings.build().mode(),
        antenna -> {
          SampleSink radio =
              made[0] =
                  SoftwareRadio.builder(settings.build())
                      .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
                      .latencySeconds(SimulatedChannel.LATENCY_SECONDS)
                      .build(antenna);
          return (iq, offset, count) ->
              radio.push(faded.getAsBoolean() ? new float[offset + count] : iq, offset, count);
        });
    return new Operator(made[0]);
  }

  BooleanSupplier during(double fromSeconds, double toSeconds) {
    return () -> channel.seconds() > fromSeconds && channel.seconds() <= toSeconds;
  }

  void monitor(Protocol protocol) {
    channel.monitor(
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(protocol))
            .build(heard::add));
  }

  List<Frame> frames() {
    return heard.stream().filter(Frame.class::isInstance).map(Frame.class::cast).toList();
  }

  List<Frame> frames(String kind) {
    return frames().stream().filter(frame -> frame.kind().equals(kind)).toList();
  }

  <P> List<P> pdus(Class<P> type) {
    return heard.stream()
        .flatMap(event -> event instanceof Message m ? Stream.of(m.pdu()) : Stream.empty())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  void await(BooleanSupplier condition) {
    assertThat(channel.runUntil(condition, 60)).as("it happens in time").isTrue();
  }

  /** Runs until a request has ended and the others have heard that, through a repeater too. */
  Outcome outcomeOf(CompletableFuture<Outcome> request) {
    await(request::isDone);
    channel.run(0.25);
    return request.join();
  }
}
