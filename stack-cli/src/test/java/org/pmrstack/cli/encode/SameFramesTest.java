package org.pmrstack.cli.encode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.cli.Run;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.OutgoingCall;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** A transmitter, whole or streaming, a radio and encode lay a call out alike. */
class SameFramesTest {
  private static final List<VoiceFrame> SPEECH = Collections.nCopies(20, VoiceFrame.TONE_1031_HZ);

  @ParameterizedTest
  @EnumSource(names = "ANALOG", mode = EnumSource.Mode.EXCLUDE)
  void forAVoiceCall(Protocol protocol) {
    boolean addressed = protocol != Protocol.DCR && protocol != Protocol.T102;
    CallInfo bare = CallInfo.of(CallInfo.Service.VOICE);
    CallInfo call =
        addressed
            ? CallInfo.groupCall(1001, 9)
            : protocol == Protocol.DCR ? bare.withCallSign("000001001") : bare;
    List<Bits> whole =
        frames(protocol, air -> Transmitter.builder(protocol).build(air).sendVoice(call, SPEECH));
    assertThat(whole).hasSizeGreaterThanOrEqualTo(7);

    assertThat(
            frames(
                protocol,
                air -> {
                  try (OutgoingCall open =
                      Transmitter.builder(protocol).build(air).openCall(call)) {
                    SPEECH.forEach(open::push);
                  }
                }))
        .isEqualTo(whole);
    String flags =
        addressed
            ? " --source 1001 --target 9 --group"
            : protocol == Protocol.DCR ? " --call-sign 000001001" : "";
    assertThat(encoded(protocol, "--seconds 0.4" + flags)).isEqualTo(whole);
    assertThat(
            ofRadio(
                protocol,
                radio -> {
                  radio.startCall(addressed ? Destination.group(9) : Destination.everyone());
                  SPEECH.forEach(radio::talk);
                  radio.stopCall();
                }))
        .isEqualTo(whole);
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void forAText(Protocol protocol) {
    List<Bits> whole =
        frames(
            protocol,
            air ->
                Transmitter.builder(protocol)
                    .build(air)
                    .sendText(CallInfo.groupCall(1001, 9), "Hello"));
    assertThat(whole).hasSizeGreaterThanOrEqualTo(3);
    assertThat(encoded(protocol, "--text Hello --source 1001 --target 9 --group")).isEqualTo(whole);
    assertThat(ofRadio(protocol, radio -> radio.sendText(Destination.group(9), "Hello")))
        .isEqualTo(whole);
  }

  private static List<Bits> encoded(Protocol protocol, String flags) {
    String dibits =
        Run.of(("encode --format dibits -o - --protocol " + protocol.id() + " " + flags).split(" "))
            .out()
            .strip();
    return frames(protocol, air -> air.send(Bits.fromDibits(dibits)));
  }

  private static List<Bits> ofRadio(Protocol protocol, Consumer<Radio> use) {
    List<Bits> frames = new ArrayList<>();
    SimulatedChannel channel = new SimulatedChannel();
    Receiver monitor =
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(protocol))
            .build(collect(frames));
    channel.monitor(monitor);
    use.accept(channel.addRadio(RadioSettings.builder(protocol, 1001).code(1).build()));
    channel.run(1.8);
    monitor.flush();
    return frames;
  }

  private static List<Bits> frames(Protocol protocol, Consumer<SymbolSink> sender) {
    List<Bits> frames = new ArrayList<>();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(protocol), collect(frames));
    sender.accept(receiver);
    receiver.flush();
    return frames;
  }

  private static Consumer<Event> collect(List<Bits> frames) {
    return event -> {
      if (event instanceof Frame frame) {
        frames.add(frame.typed().orElseThrow().encode());
      }
    };
  }
}
