package org.pmrstack.chip.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

class PlantedFaultTest {
  private static final Oracle ORACLE = Oracle.builder().build();

  static Stream<Faults.Fault> faults() {
    return Faults.all();
  }

  static Stream<Faults.Fault> grossFaults() {
    return Faults.all().filter(Faults.Fault::gross);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheBurstAndTheStage(Faults.Fault fault) {
    for (Air air :
        List.of(new Air(fault.protocol()), new Air(fault.protocol()).audio().noise(25, 1))) {
      Difference first = first(fault, air.record(fault.frames()));
      assertThat(first.stage()).as(first.toString()).isEqualTo(fault.stage());
      assertThat(first.detail()).contains(fault.words());
      assertThat(first.first().orElseThrow().burst().orElse(0)).isEqualTo(fault.burst());
    }
  }

  @ParameterizedTest
  @MethodSource("grossFaults")
  void namesTheStageThroughNoise(Faults.Fault fault) {
    Air air = new Air(fault.protocol()).noise(12, 2).offsetHz(300);
    for (Recording noisy : List.of(air.record(fault.frames()), air.symbols(fault.frames(), 0.01))) {
      Difference first = first(fault, noisy);
      assertThat(first.stage()).as(first.toString()).isEqualTo(fault.stage());
    }
  }

  /** No list of faults can hold these. */
  @Test
  void findsAnyOneWrongBitInACleanSignal() {
    Random random = new Random(3);
    for (Protocol protocol : List.of(Protocol.DMR, Protocol.DPMR)) {
      for (int trial = 0; trial < 15; trial++) {
        int burst = random.nextInt(Calls.frames(protocol).size());
        List<Bits> frames =
            Faults.each(
                protocol, burst, burst + 1, bits -> bits.flip(random.nextInt(bits.length())));
        Verdict verdict =
            ORACLE.verifySending(Calls.expect(protocol, true), new Air(protocol).record(frames));
        assertThat(verdict.differences()).hasSize(1);
        assertThat(verdict.differences().get(0).first().orElseThrow().burst().orElseThrow())
            .isBetween(burst + 1, burst + 4);
      }
    }
  }

  @Test
  void tellsABitThatIsAlwaysWrongFromNoise() {
    List<Bits> frames =
        Faults.each(Protocol.DMR, 1, 13, burst -> burst.flip(68, 192 + 68, 156 + 32));
    Verdict verdict =
        ORACLE.verifySending(
            Calls.expect(Protocol.DMR, true), new Air(Protocol.DMR).symbols(frames, 0.01));
    assertThat(verdict.differences()).extracting(Difference::stage).containsExactly(Stage.FEC);
    assertThat(verdict.channelErrors()).isBetween(15, 60);
  }

  @Test
  void seesAFaultBehindInvertedPolarity() {
    List<Bits> frames = Calls.dmr(9, Calls.LC, Calls.SPEECH);
    frames.replaceAll(burst -> burst.xor(Bits.fromDibits("2".repeat(132))));
    Recording recording = new Air(Protocol.DMR).record(frames);
    assertThat(ORACLE.verifySending(Calls.expect(Protocol.DMR, true), recording).differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.POLARITY, Stage.FIELD);
    assertThat(
            Oracle.builder()
                .inverted(true)
                .build()
                .verifySending(Calls.expect(Protocol.DMR, true), recording)
                .differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.FIELD);
  }

  @Test
  void checksTheFecOfTheMicrophonesSpeech() {
    Random random = new Random(4);
    List<Bits> frames =
        Faults.each(
            Protocol.DMR,
            1,
            13,
            burst ->
                burst.flip(
                    IntStream.range(0, 264)
                        .filter(i -> (i < 108 || i >= 156) && random.nextBoolean())
                        .toArray()));
    Air air = new Air(Protocol.DMR);
    for (Recording recording : List.of(air.record(frames), air.symbols(frames, 0))) {
      assertThat(ORACLE.verifySending(Calls.expect(Protocol.DMR, false), recording).differences())
          .extracting(Difference::stage)
          .contains(Stage.CHANNEL_CODING);
    }
  }

  @Test
  void namesTheCrcsInsideDataBlocks() {
    Firmware firmware = Calls.firmware(Protocol.DMR);
    List<Payload> payloads =
        Segmenter.confirmed(
                new Parties(Calls.SOURCE, Calls.TARGET, false),
                4,
                Rate.THREE_QUARTERS,
                0,
                false,
                Bits.fromHex("c3".repeat(20)))
            .get(0)
            .toPayloads();
    BlockChecks checks = new BlockChecks();
    Expectation expected =
        Calls.expect(
            Protocol.DMR,
            payloads.stream()
                .map(each -> DmrFields.data(firmware, checks.strip(each), false))
                .toList());
    Bits rateHalfMask = Bits.concat(Bits.zeros(7), Bits.of(0x1FF ^ 0x0F0, 9)).padTo(144);
    Map<String, Bits> faults =
        Map.of(
            "mask of a rate 1 2 data", rateHalfMask, "CRC-32", Bits.zeros(144).flip(120, 130, 140));
    faults.forEach(
        (words, change) -> {
          List<Payload> sent = new ArrayList<>(payloads);
          sent.set(2, new Payload(DataType.RATE_3_4_DATA, payloads.get(2).bits().xor(change)));
          List<Bits> bursts =
              sent.stream().map(each -> new DataBurst(Sync.MS_DATA, 0, each).encode()).toList();
          assertThat(
                  ORACLE
                      .verifySending(expected, new Air(Protocol.DMR).record(bursts))
                      .differences())
              .singleElement()
              .matches(difference -> difference.detail().contains(words), words);
        });
  }

  private static Difference first(Faults.Fault fault, Recording recording) {
    Verdict verdict = ORACLE.verifySending(Calls.expect(fault.protocol(), true), recording);
    assertThat(verdict.passed()).isFalse();
    return verdict.differences().get(0);
  }
}
