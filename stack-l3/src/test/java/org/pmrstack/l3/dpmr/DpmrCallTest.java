package org.pmrstack.l3.dpmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dpmr.BeaconMessage;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.testkit.Vectors;

class DpmrCallTest {
  private static final String PARTIES = Scene.SOURCE + ">" + Scene.TARGET;
  private static final int FRAME = PayloadFrame.BITS;
  private static final Bits CALL =
      Scene.ended(Scene.speech(Scene.start(Mode.VOICE), 12, Bits.EMPTY));

  @ParameterizedTest
  @ValueSource(strings = {"0", "2"})
  void hearsTheKnownCallsInEitherPolarity(String inversion) {
    for (Vectors.Row row : Vectors.rows("dpmr/call.tsv")) {
      String dibits = row.text("dibits");
      Scene air =
          Scene.hear(
              Bits.fromDibits(dibits).xor(Bits.fromDibits(inversion.repeat(dibits.length()))));
      Call call = air.onlyCall();
      assertThat(air.parties()).containsExactly(row.text("source") + ">" + row.text("target"));
      assertThat(call.channel().code()).hasValue(row.decimal("colour_code"));
      assertThat(call.ending()).isEqualTo(Call.Ending.RELEASED);
      assertThat(call.info().has(Flag.EMERGENCY)).isEqualTo(row.decimal("emergency") == 1);
      assertThat(air.pdus(Header.class)).hasSize(1 + row.decimal("wake_up"));
      assertThat(air.all(Frame.class).stream().flatMap(frame -> frame.voice().stream()))
          .extracting(voice -> voice.value().bits().toHex().toUpperCase(Locale.ROOT))
          .containsExactly(row.text("voice").split(","));
    }
  }

  @Test
  void sendsTheKnownSilentCall() {
    Vectors.Row row = Vectors.rows("dpmr/call.tsv").get(0);
    StringBuilder sent = new StringBuilder();
    SymbolSink text =
        new SymbolSink() {
          @Override
          public void send(Bits dibits) {
            sent.append(dibits.toDibits());
          }

          @Override
          public void pause(int symbols) {
            sent.append(".".repeat(symbols));
          }
        };
    Transmitter transmitter = Transmitter.builder(Protocol.DPMR).code(0).build(text);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.sendVoice(CallInfo.groupCall(1, 1 << 24), List.of()))
        .withMessageContaining("16777216");
    transmitter.sendVoice(CallInfo.individualCall(Scene.SOURCE, Scene.TARGET), List.of());
    assertThat(sent).hasToString(row.text("dibits"));
  }

  @Test
  void describesAddressesAsTheyAreDialled() {
    Communication voice = Communication.of(Mode.VOICE);
    Header.Type start = Header.Type.COMMUNICATION_START;
    CallInfo individual = DpmrCalls.describe(Header.of(start, 289, 14653, voice));
    assertThat(individual.details())
        .isEqualTo(Map.of("source_dial", "0000243", "target_dial", "0010011"));
    assertThat(individual.group()).isEmpty();
    assertThat(DpmrCalls.describe(Header.of(start, 289, 180234, voice)).group()).contains(true);
    assertThat(DpmrCalls.describe(Header.of(start, 5767167, 5767167, voice)).details())
        .isEqualTo(Map.of("source_common_id", 87, "target_common_id", 87));
  }

  @Test
  void joinsLateWithinSixFramesOfAnyPoint() {
    for (int from = FRAME; from < 5 * FRAME; from += 74) {
      Scene air = Scene.hear(CALL.slice(from, from + 6 * FRAME + 96));
      assertThat(air.parties()).as("from bit %d", from).containsExactly(PARTIES);
      assertThat(air.onlyCall().info().has(Flag.LATE_ENTRY)).isTrue();
    }
  }

  @Test
  void survivesAWrongSymbolInEverySyncWord() {
    Bits noHeader = CALL.slice(FRAME, CALL.length());
    Scene air =
        Scene.hear(noHeader.flip(IntStream.range(0, 12).map(i -> i * FRAME + 2 * i).toArray()));
    assertThat(air.parties()).containsExactly(PARTIES);
    assertThat(air.all(Frame.class)).hasSize(13);
  }

  @Test
  void goesBackForAHeaderWhoseSyncWordWasLost() {
    Scene air = Scene.hear(Scene.ruin(CALL, 0, 120));
    assertThat(air.onlyCall().info().has(Flag.LATE_ENTRY)).isFalse();
    assertThat(air.all(Frame.class).get(0).time().sampleIndex()).isEqualTo(Symbols.PREAMBLE);
    assertThat(air.all(Frame.class).get(0).received().length()).isEqualTo(2 * Symbols.HEADER);
  }

  @Test
  void coastsThroughAFadeWithoutMakingFramesOfIt() {
    Scene air = Scene.hear(Scene.ruin(CALL, 3 * FRAME, 8 * FRAME));
    assertThat(air.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
    assertThat(air.all(Frame.class)).hasSize(14 - 5);
  }

  @Test
  void addsUpIdHalvesThatAreNeverWholeInOneFrame() {
    float[] llrs = SoftBits.of(CALL.slice(FRAME, CALL.length())).toArray();
    for (int frame = 0; frame < 12; frame++) {
      // The first word of the CCH is erased in one superframe, and the second in the next.
      for (int bit = frame / 4 % 2; bit < ControlChannel.CODED_BITS; bit += 6) {
        llrs[frame * FRAME + ColourCode.BITS + bit] = 0;
      }
    }
    Scene air = Scene.hear(SoftBits.of(llrs));
    assertThat(air.all(Frame.class)).filteredOn(Frame::ok).hasSize(1);
    assertThat(air.parties()).containsExactly(PARTIES);
  }

  @Test
  void addsUpRepeatedHeaders() {
    SoftBits ack = SoftBits.of(Scene.header(Header.Type.ACKNOWLEDGEMENT, Mode.VOICE).encode());
    float[] llrs = SoftBits.concat(ack, ack, ack).toArray();
    for (int header = 0; header < 3; header++) {
      for (int copy : new int[] {header * FRAME + 120, header * FRAME + 264}) {
        // The CRC fills in one erased word, but not that and the codeword 013 in another.
        IntStream.range(0, 12)
            .map(bit -> 10 * bit)
            .forEach(at -> llrs[copy + at + copy / FRAME] = 0);
        IntStream.of(70, 100, 110).forEach(at -> llrs[copy + at + 5 + copy / FRAME] = 0);
      }
    }
    Scene air = Scene.hear(SoftBits.of(llrs));
    assertThat(air.all(Frame.class)).hasSize(3).noneMatch(Frame::ok);
    assertThat(air.pdus(Header.class)).extracting(Header::source).containsExactly(Scene.SOURCE);
  }

  @Test
  void neverJoinsHalvesOfTwoCalls() {
    HeaderFrame other =
        new HeaderFrame(
            3,
            Header.of(Header.Type.COMMUNICATION_START, 289, 14653, Communication.of(Mode.VOICE)));
    Bits second = Scene.ended(Scene.speech(other, 12, Bits.EMPTY));
    Scene air = Scene.hear(CALL.slice(0, 7 * FRAME), second.slice(3 * FRAME, second.length()));
    assertThat(air.parties()).containsExactly(PARTIES, "289>14653");
  }

  @Test
  void aNewHeaderStartsANewCallIfTheEndWasMissed() {
    assertThat(Scene.hear(CALL.slice(0, 5 * FRAME), CALL).all(Call.class))
        .extracting(Call::ending)
        .containsExactly(Call.Ending.LOST, Call.Ending.RELEASED);
  }

  @Test
  void signallingIsNoCall() {
    HeaderFrame connect = Scene.header(Header.Type.CONNECTION_REQUEST, Mode.VOICE);
    HeaderFrame ack = Scene.header(Header.Type.ACKNOWLEDGEMENT, Mode.VOICE);
    HeaderFrame status = Scene.header(Header.Type.STATUS_RESPONSE, Mode.VOICE);
    EndFrame withStatus = new EndFrame(new End(1, 0, 0, 21), EndFrame.Scrambling.CONTINUOUS);
    Scene air = Scene.hear(Scene.bits(List.of(connect, Scene.END, ack, status, withStatus)));
    assertThat(air.pdus(Pdu.class))
        .containsExactly(
            connect.header(), End.NORMAL, ack.header(), status.header(), withStatus.end());
    assertThat(air.all(Call.class)).isEmpty();
  }

  @Test
  void followsABeacon() {
    BeaconMessage aloha = new BeaconMessage.Aloha(0, 0x1234, false, 0, 4, 0, 2, true, true);
    BeaconMessage grant =
        new BeaconMessage.GoToChannel(
            Scene.TARGET, 14752, 16352, Mode.VOICE, false, 5, false, false);
    SysCast cast = new SysCast(true, 0x1234, 3, 1, 4, 2);
    Bits.Builder beacon = Bits.builder(0);
    for (BeaconMessage message : List.of(aloha, grant, aloha)) {
      beacon.append(new HeaderFrame(3, message.toHeader()).encodeWithoutPreamble());
      beacon.append(cast.encode());
    }
    Scene air = Scene.hear(beacon.build());
    assertThat(air.pdus(Pdu.class)).containsExactly(aloha, cast, grant, cast, aloha, cast);
    assertThat(grant.fields()).containsEntry("transmit_hz", 446_100_000);
    assertThat(air.all(Call.class)).isEmpty();
  }

  @Test
  void makesNothingOfSyncWordsInRandomBits() {
    Random random = new Random(3);
    Bits.Builder noise = Bits.builder(0);
    for (int i = 0; i < 1000; i++) {
      noise.append(i % 4 == 0 ? FrameSync.FS1.encode() : FrameSync.FS2.encode());
      random.longs(6).forEach(word -> noise.append(word, 60));
    }
    assertThat(Scene.hear(noise.build()).events).isEmpty();
  }
}
