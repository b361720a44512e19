package org.pmrstack.l3.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.csbk.AbsoluteChannel;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;

class SignallingTest {
  private static final Parties PARTIES = new Parties(7, 9, false);
  private static final CallInfo DATA_CALL =
      CallInfo.individualCall(7, 9).withService(CallInfo.Service.DATA);

  private final Scene scene = new Scene();

  @ParameterizedTest
  @EnumSource
  void aTextIsADataCall(TextMessage.Format format) {
    Transmitter.builder(Protocol.DMR)
        .repeater(format.ordinal() % 2 == 0)
        .build(scene.air)
        .sendText(DATA_CALL.withDetail("text_format", format.name()), "Grüße 你好");
    assertThat(scene.calls()).containsExactly(DATA_CALL);
    assertThat(scene.messages("text_message"))
        .singleElement()
        .satisfies(
            message ->
                assertThat(message.pdu().fields())
                    .contains(entry("text", "Grüße 你好"), entry("source", 7), entry("target", 9)));
  }

  @ParameterizedTest
  @EnumSource
  void aListenerFollowsASelectiveRetry(Rate rate) {
    Bits datagram =
        new TextMessage(TextMessage.Format.ETSI, "Try, try again").toUdp(PARTIES).toBits();
    Packet packet =
        Segmenter.confirmed(PARTIES, DataHeader.SAP_IP, rate, 3, false, datagram).get(0);
    List<Payload> sent = new ArrayList<>(packet.toPayloads());
    sent.set(2, new Payload(rate.dataType(), sent.get(2).bits().flip(40)));
    sent.addAll(Segmenter.selectiveAck(packet.header(), Set.of(1)).toPayloads());
    sent.addAll(packet.retry(Set.of(1)));
    sent.addAll(packet.retry(Set.of(1)));
    scene.sendPayloads(Framing.HANDHELD, sent);
    assertThat(scene.messages("text_message")).hasSize(1);
    assertThat(scene.messages("data_dropped")).isEmpty();
    assertThat(scene.all(Frame.class))
        .hasSize(sent.size())
        .filteredOn(frame -> !frame.ok())
        .hasSize(1);
  }

  @Test
  void aPacketThatNeverEndsIsDroppedInTime() {
    scene
        .sendPayloads(
            Framing.HANDHELD,
            Segmenter.unconfirmed(PARTIES, 4, Rate.HALF, Bits.zeros(800))
                .toPayloads()
                .subList(0, 3))
        .air
        .pause(6000);
    assertThat(scene.events)
        .last()
        .isInstanceOfSatisfying(
            Call.class, call -> assertThat(call.ending()).isEqualTo(Call.Ending.LOST));
    assertThat(scene.messages("data_dropped"))
        .singleElement()
        .extracting(message -> message.pdu().fields())
        .isEqualTo(Map.of("source", 7, "target", 9, "reason", "incomplete"));
  }

  @Test
  void oneWrongCrcIsNoMessageAndManyAreRestrictedAccess() {
    Payload good = new Csbk.Preamble(false, false, 0, 9, 7).toPayload();
    Payload bad = new Payload(DataType.CSBK, good.bits().flip(90));
    assertThat(new Scene().sendPayloads(Framing.REPEATER, List.of(bad, good)).messages("preamble"))
        .map(Message::verified)
        .containsExactly(true);
    assertThat(
            scene.sendPayloads(Framing.REPEATER, Collections.nCopies(4, bad)).messages("preamble"))
        .map(Message::verified)
        .containsExactly(false, false);
  }

  @Test
  void aMultiBlockMessageComesOutWhole() {
    Mbc move =
        Mbc.of(
            new Tier3.Move(0, true, 1, Tier3.ABSOLUTE_CHANNEL, 0),
            new AbsoluteChannel(1, 2, 450_000_000, 460_012_500));
    assertThat(scene.sendPayloads(Framing.REPEATER, move.toPayloads()).all(Message.class))
        .map(Message::pdu)
        .containsExactly(move);
  }

  @Test
  void theCachCarriesAShortLc() {
    ShortLc site = new ShortLc.CapacityPlusSite(3, 1);
    Framer framer = new Framer(Framing.REPEATER, 1, scene.air);
    framer.announce(site.toBits());
    Collections.nCopies(4, Payload.IDLE).forEach(framer::send);
    assertThat(scene.all(Message.class)).map(Message::pdu).containsExactly(site, site);
  }

  @Test
  void aRadioInContinuousModeHasACachToo() {
    ShortLc activity =
        new ShortLc.ActivityUpdate(
            ShortLc.Activity.GROUP_VOICE, ShortLc.Activity.GROUP_VOICE, 3, 3);
    LinkControl lc = Scene.groupCall(7, 9);
    List<Burst> bursts = Scene.call(Framing.CONTINUOUS, lc, lc, lc, lc);
    float[] iq =
        Air.modulate(
            Protocol.DMR,
            Air.RATE_HZ,
            air -> {
              Framer framer = new Framer(Framing.CONTINUOUS, Scene.COLOUR_CODE, air);
              framer.announce(activity.toBits());
              bursts.forEach(framer::send);
            });

    scene.events.addAll(Air.receive(SampleKind.IQ, Air.noisy(iq, 0.2)));

    assertThat(scene.calls()).containsExactly(CallInfo.groupCall(7, 9));
    assertThat(scene.all(Frame.class))
        .hasSameSizeAs(bursts)
        .allMatch(frame -> frame.received().length() == Burst.BITS);
    // Ten are sent, and the first four bursts of each slot go to finding the CACH.
    assertThat(scene.messages("activity_update"))
        .hasSize(8)
        .allMatch(
            message ->
                message.pdu().equals(activity)
                    && message.channel().code().getAsInt() == Scene.COLOUR_CODE);
  }

  @Test
  void theReverseChannelIsHeardInAllThreePlaces() {
    List<VoiceFrame> silence = Collections.nCopies(3, VoiceFrame.SILENCE);
    scene.send(
        Framing.REPEATER,
        List.of(
            Scene.IDLE,
            new DataBurst(new ReverseChannel(1).toEmbedded(5), 5, Payload.IDLE),
            new VoiceBurst(new ReverseChannel(2).toEmbedded(5), silence)));
    scene.air.pause(4000);
    scene.air.send(new ReverseChannel(4).toStandaloneBurst(5));
    assertThat(scene.messages("reverse_channel"))
        .map(message -> message.pdu().fields().get("command"))
        .containsExactly(1, 2, 4);
  }

  @Test
  void randomBlocksWithGoodChecksNeverThrow() {
    Random random = new Random(1);
    DmrBurstReceiver receiver =
        new DmrBurstReceiver(
            event -> {
              if (event instanceof Message message) {
                assertThat(message.pdu().fields())
                    .doesNotContainKeys("event", "type", "time", "payload");
              }
              scene.events.add(event);
            });
    for (int i = 0; i < 6000; i++) {
      DataType type = i % 5 == 0 ? DataType.DATA_HEADER : DataType.values()[random.nextInt(16)];
      Bits.Builder info = Bits.builder(192);
      // Few ones, so that small counts and the standard feature set are common.
      IntStream.range(0, 3).forEach(word -> info.append(random.nextLong() & random.nextLong(), 64));
      receiver.push(
          Scene.data(Framing.REPEATER, Payload.of(type, info.build().slice(0, type.infoBits())))
              .encode());
    }
    receiver.flush();
    assertThat(scene.all(Frame.class)).hasSize(6000);
  }
}
