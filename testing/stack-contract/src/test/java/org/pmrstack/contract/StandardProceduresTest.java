package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.radio.RadioSettings.Access.POLITE_TO_ALL;
import static org.pmrstack.l3.radio.RadioSettings.Mode.REPEATER;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.DataHeader.Verdict;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.StatusMessage;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.phy.Bits;

/** What ETSI TS 102 361 (P1 to P3 are its parts) and NXDN TS 1-A ask of a radio. */
class StandardProceduresTest extends OnAir {
  private static final Parties TO_BOB_FROM_ALICE = new Parties(ALICE, BOB, false);

  private static RadioSettings.Builder dmr(int id) {
    return settings(Protocol.DMR, id);
  }

  /** P2 6.1: within a superframe and a burst, and with a terminator. */
  @Test
  void aCallEndsAtItsTimeOutIfOneIsSet() {
    PortPeer limited = new PortPeer(dmr(ALICE).timer(RadioTimer.TIME_OUT, 180));
    PortPeer asReleased = new PortPeer(dmr(ALICE));
    CompletableFuture<Outcome> cut = limited.user.radio().startCall(TO_GROUP);
    CompletableFuture<Outcome> endless = asReleased.user.radio().startCall(TO_GROUP);
    limited.run(240);
    asReleased.run(240);

    assertThat(cut).isCompletedWithValue(Outcome.TIMED_OUT);
    assertThat(limited.sent).hasSizeBetween(3000, 3007);
    assertThat(limited.sent(DataType.TERMINATOR_WITH_LC)).hasSize(1);
    assertThat(endless).isNotDone();
    CompletableFuture<Outcome> next = limited.user.say(TO_GROUP, WORDS);
    limited.run(2);
    assertThat(next).isCompletedWithValue(Outcome.SENT);
  }

  @Test
  void dataEndsAtOnceAtTheTimeOut() {
    PortPeer air = new PortPeer(dmr(ALICE).timer(RadioTimer.TIME_OUT, 0.6));
    CompletableFuture<Outcome> text = air.user.radio().sendText(TO_BOB, "x".repeat(300));
    air.run(2);
    assertThat(text).isCompletedWithValue(Outcome.TIMED_OUT);
    assertThat(air.sent).hasSize(10);
  }

  @ParameterizedTest
  @EnumSource(names = {"DPMR", "NXDN48", "DCR", "ANALOG"})
  void theTimeOutHoldsInEverySystem(Protocol protocol) {
    Radio radio = join(settings(protocol, ALICE).timer(RadioTimer.TIME_OUT, 0.5)).radio();
    assertThat(outcomeOf(radio.startCall(Destination.everyone()))).isEqualTo(Outcome.TIMED_OUT);
    assertThat(channel.seconds()).isBetween(0.75, 1.4);
  }

  /** P2 5.3.2.1 and 5.3.4; and 7.1.2.5, by which speech has no preambles. */
  @Test
  void anAllCallIsABroadcastWithNoOpenChannelAndNoPreamble() {
    PortPeer air = new PortPeer(dmr(1).powerSaveHeaders(3));
    air.user.say(Destination.everyone().with(Flag.OPEN_CHANNEL), WORDS);
    air.run(2);
    assertThat(air.sent(DataType.VOICE_LC_HEADER)).containsOnly(Bits.fromHex("000008ffffff000001"));
    assertThat(air.sent(DataType.CSBK)).isEmpty();
  }

  /** P2 5.1.2 and table 7.6. */
  @ParameterizedTest
  @CsvSource({
    "9c0000000003ea0003e9, a600dc210003ea0003e9",
    "860000000003ea0003e9, a600c6210003ea0003e9",
    "860000000003eb0003e9,",
    "9c0000400003ea0003e9,",
    "a600c6210003e90003ea,",
    "866700000003ea0003e9,"
  })
  void aStandardBlockThatIsNotSupportedIsRefused(String block, String answer) {
    PortPeer air = new PortPeer(dmr(BOB));
    air.send(List.of(Payload.of(DataType.CSBK, Bits.fromHex(block))));
    assertThat(air.sent(DataType.CSBK))
        .isEqualTo(Stream.ofNullable(answer).map(Bits::fromHex).toList());
  }

  /** P1 9.3.23 and 9.3.24. */
  @Test
  void confirmedTextsAreNumberedWithoutResynchronising() {
    Operator alice = join(dmr(ALICE));
    Operator bob = join(dmr(BOB));
    monitor(Protocol.DMR);
    for (String text : List.of("one", "two", "three")) {
      outcomeOf(alice.radio().sendText(TO_BOB.confirmed(), text));
    }
    alice.radio().close();
    Radio restarted = join(dmr(ALICE)).radio();

    assertThat(outcomeOf(restarted.sendText(TO_BOB.confirmed(), "four")))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).hasSize(4);
    assertThat(pdus(DataHeader.Confirmed.class))
        .noneMatch(DataHeader.Confirmed::resynchronise)
        .extracting(DataHeader.Confirmed::sendSequence)
        .containsExactly(0, 1, 2, 0, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "0, true, 2, ACK, 0",
    "0, false, 1, ACK, 0",
    "1, false, 2, ACK, 1",
    "5, true, 2, ACK, 5",
    "5, false, 1, PACKET_OUT_OF_SEQUENCE, 0"
  })
  void aSecondPacketIsJudgedByItsNumberAndItsFlag(
      int sequence, boolean resynchronise, int delivered, Verdict verdict, int status) {
    PortPeer air = new PortPeer(dmr(BOB));
    air.send(packet(0, resynchronise).toPayloads());
    air.send(packet(sequence, resynchronise).toPayloads());
    assertThat(air.user.inbox()).hasSize(delivered);
    assertThat(air.sent(DataType.DATA_HEADER))
        .map(DataHeader::decode)
        .hasSize(2)
        .endsWith(new DataHeader.Response(DataHeader.SAP_IP, ALICE, BOB, 0, verdict, status));
  }

  /** P1 8.2.2.3. */
  @Test
  void aPacketWhoseResponseBitIsClearIsNotAnswered() {
    DataHeader.First header =
        (DataHeader.First) DataHeader.decode(Bits.fromHex("03420007d20003e98108"));
    List<Payload> payloads =
        new Packet(header, Optional.empty(), Rate.HALF, Bits.fromHex("01020304")).toPayloads();
    Reassembler reassembler = new Reassembler(outcome -> {});
    payloads.forEach(reassembler::accept);
    PortPeer air = new PortPeer(dmr(2002));
    air.send(payloads);

    assertThat(reassembler.response()).isEmpty();
    assertThat(air.user.inbox()).hasSize(1);
    assertThat(air.sent).isEmpty();
  }

  @Test
  void dataInDirectModeFollowsTwoPreambles() {
    PortPeer air = new PortPeer(dmr(ALICE));
    air.user.radio().sendText(TO_BOB, "hello");
    air.run(1);
    int bursts = air.sent.size();
    assertThat(air.sent(DataType.CSBK))
        .map(bits -> Csbk.decode(bits, false))
        .containsExactly(
            new Csbk.Preamble(true, false, bursts - 1, BOB, ALICE),
            new Csbk.Preamble(true, false, bursts - 2, BOB, ALICE));
  }

  /** P1 4.5: the bit before slot 2's bursts speaks for slot 1, whatever the bursts hold. */
  @ParameterizedTest
  @CsvSource({"1, 2, false", "1, 1, true", "2, 1, false", "2, 2, true"})
  void accessGoesByTheBusyBit(int slot, int busyBefore, boolean admitted) {
    PortPeer air = new PortPeer(dmr(ALICE).mode(REPEATER).slot(slot).access(POLITE_TO_ALL));
    Burst idle = new DataBurst(Sync.BS_DATA, 1, Payload.IDLE);
    for (int i = 0; i < 30; i++) {
      air.send(
          new OutboundBurst(
              Cach.of(i % 2 + 1 == busyBefore, i % 2 + 1, Bits.zeros(28), i % 4), idle),
          0.03);
      if (i == 5) {
        air.user.radio().startCall(TO_GROUP);
      }
    }
    assertThat(air.user.has(RadioEvent.TalkPermit.class)).isEqualTo(admitted);
  }

  /** P1 5.2.2.1.6; and P2 5.2.2.1, by which asking first is polite in an emergency too. */
  @Test
  void onlyAPartyMayTalkOverACall() {
    join(dmr(CAROL)).radio().startCall(TO_GROUP);
    Operator alice = join(dmr(ALICE).access(POLITE_TO_ALL).timer(RadioTimer.IDLE_SEARCH, 0.1));
    await(() -> alice.has(RadioEvent.IncomingCall.class));
    double asked = channel.seconds();

    assertThat(outcomeOf(alice.say(TO_BOB.confirmed().with(Flag.EMERGENCY), WORDS)))
        .isEqualTo(Outcome.CHANNEL_BUSY);
    assertThat(channel.seconds() - asked).isCloseTo(0.1 + 0.25, within(0.01));
    assertThat(outcomeOf(alice.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
  }

  /** P1 5.2.2.2.8 and P3 5.3. */
  @Test
  void aPartysTextWaitsForTheEndOfTheHangTime() {
    channel.addRepeater(Protocol.DMR, 1, 1.2);
    Operator alice = join(dmr(ALICE).mode(REPEATER));
    Operator bob = join(dmr(BOB).mode(REPEATER).access(POLITE_TO_ALL));
    monitor(Protocol.DMR);
    outcomeOf(alice.say(TO_GROUP, WORDS));

    assertThat(outcomeOf(bob.radio().sendText(TO_GROUP, "later"))).isEqualTo(Outcome.SENT);
    assertThat(frames("terminator_with_lc")).hasSize(1 + 20);
    assertThat(alice.inbox()).hasSize(1);
  }

  /** P2 5.3.1. */
  @ParameterizedTest
  @CsvSource({"0, true", "15, true", "-1, false"})
  void unaddressedCallsAreHeardWithNoGroupSet(int number, boolean heardByAll) {
    Operator bob = join(RadioSettings.builder(Protocol.DMR, BOB));
    assertThat(Destination.unaddressed()).isEqualTo(Destination.group(0xFFFFE0));
    outcomeOf(join(dmr(ALICE)).say(Destination.group(0xFFFFE0 + number), WORDS));
    assertThat(bob.speech()).isEqualTo(heardByAll ? WORDS : List.of());
  }

  /** P1 table A.1 and P2 6.2.2.2. */
  @Test
  void reservedValuesAreTakenWithAWarning() {
    List<String> warnings = new ArrayList<>();
    Logger log = Logger.getLogger(Radio.class.getName());
    log.setFilter(line -> !warnings.add(line.getMessage()));
    try {
      dmr(0xFFFCDF).code(15).build();
      dmr(0xFFFFFF).build();
      dmr(0xFFFEC6).build();
      dmr(1).mode(RadioSettings.Mode.TDMA_DIRECT).code(15).build();
      new PortPeer(dmr(1)).user.radio().startCall(Destination.group(0));
    } finally {
      log.setFilter(null);
    }
    assertThat(warnings)
        .zipSatisfy(
            List.of("ID 16777215", "ID 16776902", "code 15", "target 0"),
            (line, part) -> assertThat(line).contains(part));
  }

  /** TS 1-A table 6.5-29 and clause 9.5.3. */
  @ParameterizedTest
  @CsvSource({"0x10, CONFIRMED", "0x02,", "0x0A, REFUSED"})
  void anNxdnCauseMaySayAcceptedOrStillInProcess(int cause, Outcome outcome) {
    PortPeer air = new PortPeer(settings(Protocol.NXDN96, ALICE));
    CompletableFuture<Outcome> status =
        air.user.radio().send(TO_BOB.confirmed(), new Content.Status(1));
    air.run(0.15);
    answerStatus(air, cause);
    assertThat(status.getNow(null)).isEqualTo(outcome);
    answerStatus(air, 0x01);
    assertThat(status).isCompletedWithValue(outcome == null ? Outcome.CONFIRMED : outcome);
  }

  private static void answerStatus(PortPeer air, int cause) {
    CallHead back = CallHead.of(CallHead.CallType.INDIVIDUAL, BOB, ALICE);
    for (NxdnMessage message :
        List.of(new StatusMessage.StatResp(back, cause), new CallMessage.TxRel(back))) {
      Half half = Half.Facch1.of(message);
      Lich lich = Lich.of(Lich.RfChannel.RDCH, Lich.Content.SINGLE, false);
      air.send(
          new NxdnFrame.Traffic(lich, Sacch.single(1, new NxdnMessage.Idle()), half, half), 0.04);
    }
    air.run(0.02);
  }

  private static Packet packet(int sequence, boolean resynchronise) {
    return Segmenter.confirmed(
            TO_BOB_FROM_ALICE,
            DataHeader.SAP_IP,
            Rate.HALF,
            sequence,
            resynchronise,
            Bits.fromHex("000102"))
        .get(0);
  }
}
