package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.tx.NxdnComposer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.testkit.Project;

class TransmitterTest {
  private static final CallInfo GROUP = CallInfo.groupCall(1001, 9);

  private final List<Event> heard = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long symbols;

  @ParameterizedTest
  @CsvSource({
    "DMR, false, 3",
    "DMR, true, 3",
    "DPMR, false, 4",
    "NXDN48, false, 4",
    "NXDN96, true, 4"
  })
  void sendsEachFrameAsSoonAsItsSpeechHasCome(Protocol protocol, boolean repeater, int perFrame) {
    long perVoiceFrame = protocol.waveform().orElseThrow().symbolRateHz() / 50;
    send(
        Transmitter.builder(protocol).repeater(repeater),
        protocol,
        transmitter -> {
          try (OutgoingCall call = transmitter.openCall(GROUP)) {
            long start = symbols;
            int pushed = 0;
            for (VoiceFrame frame : Air.speech(36)) {
              call.push(frame);
              pushed++;
              assertThat(symbols - start).isEqualTo(pushed / perFrame * perFrame * perVoiceFrame);
            }
          }
        });
    assertThat(speech(0)).startsWith(Air.speech(36).toArray(VoiceFrame[]::new));
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 7", "false, 8"})
  void servesBothSlotsAtOnce(boolean repeater, int headStart) {
    List<VoiceFrame> first = Air.speech(72 + headStart);
    List<VoiceFrame> second = Air.speech(71);
    send(
        Transmitter.builder(DMR).repeater(repeater),
        DMR,
        transmitter -> {
          OutgoingCall one = transmitter.openCall(GROUP.withAlias("Gate 4"), 1);
          first.subList(0, headStart).forEach(one::push);
          OutgoingCall two = transmitter.openCall(CallInfo.individualCall(5, 6), 2);
          assertThatIllegalStateException().isThrownBy(() -> transmitter.openCall(GROUP, 2));
          for (int i = 0; i < second.size(); i++) {
            two.push(second.get(i));
            one.push(first.get(headStart + i));
          }
          two.close();
          one.push(first.get(first.size() - 1));
          one.close();
        });
    assertThat(speech(1)).startsWith(first.toArray(VoiceFrame[]::new));
    assertThat(speech(2)).startsWith(second.toArray(VoiceFrame[]::new));
    assertThat(Air.only(Call.class, heard))
        .map(
            call ->
                call.channel().slot().orElse(0)
                    + " "
                    + call.info().source().orElse(0)
                    + " "
                    + call.ending())
        .containsExactlyInAnyOrder("1 1001 RELEASED", "2 5 RELEASED");
  }

  @Test
  void aStalledCallDoesNotHoldUpTheOtherSlot() {
    send(
        Transmitter.builder(DMR).repeater(true),
        DMR,
        transmitter -> {
          transmitter.openCall(GROUP, 1);
          OutgoingCall talking = transmitter.openCall(GROUP, 2);
          Air.speech(90).forEach(talking::push);
        });
    assertThat(speech(2)).hasSizeGreaterThan(90 - 12).isSubsetOf(Air.speech(90));
    assertThat(speech(1)).containsOnly(VoiceFrame.SILENCE);
  }

  @Test
  void aShortCallLastsUntilItsPositionAndAliasHaveGone() {
    CallInfo call =
        GROUP.withAlias("North gate, second barrier").withPosition(new Position(-33.5, 151.25));
    send(Transmitter.builder(DMR), DMR, transmitter -> transmitter.sendVoice(call, Air.speech(3)));
    CallInfo info = Air.only(Call.class, heard).get(0).info();
    assertThat(info.alias()).isEqualTo(call.alias());
    assertThat(info.position().orElseThrow().latitude()).isBetween(-33.50002, -33.49998);
    assertThat(info.position().orElseThrow().longitude()).isBetween(151.24998, 151.25002);
    assertThat(Air.only(Frame.class, heard))
        .map(Frame::kind)
        .startsWith("voice_lc_header", "voice_lc_header", "voice_a");
  }

  @Test
  void linkControlRidesInACallAndAControlBlockWaitsForItsEnd() {
    Pdu position = LinkControl.GpsInfo.ofDegrees(1, 2, 0);
    Pdu block = new Csbk.Preamble(false, true, 0, 9, 1001);
    Pdu site = new ShortLc.SystemParameters(77, true, 0);
    send(
        Transmitter.builder(DMR).repeater(true),
        DMR,
        transmitter -> {
          try (OutgoingCall call = transmitter.openCall(GROUP)) {
            List.of(block, position, site).forEach(transmitter::send);
            Air.speech(36).forEach(call::push);
          }
        });
    assertThat(pdus()).contains(site).containsSubsequence(position, block);
    assertThat(speech(1)).isEqualTo(Air.speech(36));
  }

  @Test
  void anAllCallIsABroadcastAndNoOpenChannel() {
    CallInfo all = CallInfo.groupCall(1, 0xFFFFFF).with(CallInfo.Flag.OPEN_CHANNEL, true);
    send(
        Transmitter.builder(DMR).repeater(true),
        DMR,
        transmitter -> transmitter.sendVoice(all, List.of()));
    // Broadcast is bit 3 of the service options (TS 102 361-2 table 7.11).
    assertThat(pdus()).map(Pdu::toBits).contains(Bits.fromHex("000008ffffff000001"));
    assertThat(Air.only(Frame.class, heard))
        .map(Frame::kind)
        .containsOnlyOnce("terminator_with_lc");
    assertThat(warnings).singleElement().asString().contains("open channel");
  }

  @Test
  void nxdnRepeatsItsAliasAndHasNoConventionalBroadcast() {
    CallInfo call =
        GROUP
            .withAlias("Gate 4")
            .with(CallInfo.Flag.BROADCAST, true)
            .withPosition(new Position(1, 2));
    send(
        Transmitter.builder(NXDN48),
        NXDN48,
        transmitter -> transmitter.sendVoice(call, Air.speech(260)));
    assertThat(pdus()).filteredOn(pdu -> pdu.type().equals("talker_alias")).hasSize(3);
    assertThat(pdus().get(0).fields()).containsEntry("call_type", "conference");
    assertThat(speech(0)).isEqualTo(Air.speech(260));
    assertThat(warnings).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "true, udt, opcode, 26",
    "false, udt, opcode, 27",
    "false, etsi_compressed, header_compression, true",
    "false, etsi, header_compression, false",
    "false, motorola, target_ip, 255.255.255.255",
    "false, etsi_compressed, target_ip, 255.255.255.255"
  })
  void aTextToEveryoneHasTheStandardsFields(
      boolean repeater, String format, String key, String value) {
    CallInfo call = CallInfo.groupCall(1, 0xFFFFFF).withDetail("text_format", format);
    send(
        Transmitter.builder(DMR).repeater(repeater),
        DMR,
        transmitter -> transmitter.sendText(call, "Hi"));
    assertThat(Air.only(Message.class, heard))
        .filteredOn(message -> message.fields().containsKey(key))
        .map(message -> message.fields().get(key).toString())
        .containsExactly(value);
  }

  @Test
  void shortDataHolds1508Octets() {
    Packet packet =
        Segmenter.rawShortData(
            new Parties(1, 2, false), 0, 0, false, Rate.FULL, Bits.zeros(8 * 1508).flip(77));
    send(Transmitter.builder(DMR), DMR, transmitter -> transmitter.send(packet));
    assertThat(pdus()).contains(packet);
  }

  @Test
  void nxdnAcknowledgesDataInAUserDataChannel() {
    CallHead head = CallHead.of(CallHead.CallType.INDIVIDUAL, 1, 2);
    NxdnMessage ack = new DataMessage.DcallAck(head, DataMessage.Response.ACK, 0, 0);
    NxdnFrame frame =
        (NxdnFrame) new NxdnComposer(NXDN48, 1, false).messages(head, List.of(ack)).get(1);
    assertThat(frame.lich().content()).contains(Lich.Content.UDCH);
  }

  @Test
  void readsTypeDsOutboundFrameWithGuardTime() {
    Half idle = Half.Facch1.of(new NxdnMessage.Idle());
    AirFrame frame =
        new NxdnFrame.TypeD(new Lich(0x63), new Scch.Info2(0, 1, 9, 0), idle, Half.UNUSED);
    send(
        Transmitter.builder(NXDN48),
        NXDN48,
        transmitter -> Collections.nCopies(3, frame).forEach(transmitter::sendFrame));
    assertThat(Air.only(Frame.class, heard))
        .hasSize(3)
        .allMatch(each -> each.ok() && each.typed().equals(Optional.of(frame)));
  }

  /** Speech is on slot 2 of the first recording, and on slot 1 of the second. */
  @ParameterizedTest
  @CsvSource({"dmr-repeater-voice.s16, 48000, 2", "mmdvm-dmr-duplex.s16, 24000, 1"})
  void setsTheBusyBitAsRealRepeatersDo(String recording, int rateHz, int slot) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(Project.shared("captures/" + recording)))
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] audio = new float[Math.min(bytes.remaining() / 2, 4 * rateHz)];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = bytes.getShort();
    }
    List<Event> real = new ArrayList<>();
    Receiver receiver =
        Receiver.builder()
            .input(SampleKind.AUDIO)
            .sampleRateHz(rateHz)
            .protocols(Set.of(DMR))
            .build(real::add);
    receiver.push(audio, 0, audio.length);
    receiver.flush();
    assertThat(busyBits(real))
        .containsExactly("slot " + slot + " speech, free", "slot " + (3 - slot) + " idle, busy");

    send(
        Transmitter.builder(DMR).repeater(true).slot(slot),
        DMR,
        transmitter -> transmitter.sendVoice(GROUP, Air.speech(36)));
    assertThat(busyBits(heard)).isEqualTo(busyBits(real));

    List<Event> repeated = new ArrayList<>();
    SimulatedChannel channel = new SimulatedChannel();
    channel.addRepeater(DMR, 1);
    channel.monitor(
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(DMR))
            .build(repeated::add));
    channel
        .addRadio(
            RadioSettings.builder(DMR, 1001)
                .code(1)
                .mode(RadioSettings.Mode.REPEATER)
                .slot(slot)
                .build())
        .startCall(Destination.group(9));
    channel.run(1.8);
    assertThat(busyBits(repeated)).isEqualTo(busyBits(real));
  }

  /** The AT bits that come before each burst of speech, and before the burst that follows it. */
  private static List<String> busyBits(List<Event> events) {
    List<Frame> frames = Air.only(Frame.class, events);
    return IntStream.range(0, frames.size() - 1)
        .filter(i -> !frames.get(i).voice().isEmpty() && frames.get(i + 1).kind().equals("idle"))
        .boxed()
        .flatMap(i -> Stream.of(frames.get(i), frames.get(i + 1)))
        .map(
            frame ->
                "slot "
                    + frame.channel().slot().orElseThrow()
                    + (frame.voice().isEmpty() ? " idle, " : " speech, ")
                    + (((OutboundBurst) frame.typed().orElseThrow()).cach().busy()
                        ? "busy"
                        : "free"))
        .distinct()
        .toList();
  }

  private void send(Transmitter.Builder settings, Protocol protocol, Consumer<Transmitter> use) {
    SymbolReceiver receiver = new SymbolReceiver(Set.of(protocol), heard::add);
    use.accept(
        settings
            .warnings(warnings::add)
            .build(
                new SymbolSink() {
                  @Override
                  public void send(Bits dibits) {
                    symbols += dibits.length() / 2;
                    receiver.send(dibits);
                  }

                  @Override
                  public void pause(int count) {
                    symbols += count;
                    receiver.pause(count);
                  }
                }));
    receiver.flush();
  }

  private List<Pdu> pdus() {
    return Air.only(Message.class, heard).stream().map(Message::pdu).toList();
  }

  /** Of one slot, or with 0 of all. */
  private List<VoiceFrame> speech(int slot) {
    return Air.only(Frame.class, heard).stream()
        .filter(frame -> slot == 0 || frame.channel().slot().equals(OptionalInt.of(slot)))
        .flatMap(frame -> frame.voice().stream().map(Received::value))
        .toList();
  }
}
