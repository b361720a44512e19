package org.pmrstack.chip.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;

/** What a sound chip sends passes, through any channel that leaves it readable. */
class SoundChipTest {
  private static final Oracle ORACLE = Oracle.builder().build();

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void expectsWhatLayer2Makes(Protocol protocol) {
    Expectation expected = Calls.expect(protocol, true);
    assertThat(expected.frames())
        .extracting(Expectation.Sent::bits)
        .isEqualTo(Calls.frames(protocol));
    Verdict verdict = ORACLE.verifySending(expected, new Air(protocol).record(expected::send));
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.compared()).isEqualTo(Calls.frames(protocol).size());
    assertThat(verdict.channelErrors()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"DMR,10", "DMR,12", "DMR,15", "DMR,19", "DPMR,11", "DPMR,13", "DPMR,16", "DPMR,20"})
  void passesInNoiseAndOffTune(Protocol protocol, double ebN0Db) {
    int channelErrors = 0;
    for (int seed = 0; seed < 6; seed++) {
      Air air =
          new Air(protocol)
              .noise(ebN0Db, seed)
              .offsetHz(200 * seed - 500)
              .clockPpm(80 - 30 * seed)
              .deviation(0.92 + 0.03 * seed);
      Verdict verdict =
          ORACLE.verifySending(
              Calls.expect(protocol, seed % 2 == 0), air.record(Calls.frames(protocol)));
      assertThat(verdict.differences()).as("seed " + seed).isEmpty();
      channelErrors += verdict.channelErrors();
    }
    assertThat(channelErrors > 0 || ebN0Db > 13).as("the noise made errors").isTrue();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void isNotBlamedForNoiseInManyTrials(Protocol protocol) {
    List<String> blamed = new ArrayList<>();
    for (int seed = 0; seed < 200; seed++) {
      boolean audio = seed % 4 >= 2;
      double ebN0Db = (audio ? 16 : 11) + seed / 20;
      Air air = (audio ? new Air(protocol).audio() : new Air(protocol)).noise(ebN0Db, seed);
      Verdict verdict =
          ORACLE.verifySending(
              Calls.expect(protocol, seed % 2 == 0), air.record(Calls.frames(protocol)));
      if (!verdict.passed()) {
        blamed.add(seed + ": " + verdict.differences().get(0));
      }
    }
    assertThat(blamed).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"DMR,0", "DMR,0.01", "DMR,0.04", "DPMR,0", "DPMR,0.01", "DPMR,0.04"})
  void passesAsSymbolsWithErrors(Protocol protocol, double rate) {
    for (int seed = 0; seed < 6; seed++) {
      Recording recording = new Air(protocol).noise(0, seed).symbols(Calls.frames(protocol), rate);
      Verdict verdict = ORACLE.verifySending(Calls.expect(protocol, seed % 2 == 0), recording);
      assertThat(verdict.differences()).as("seed " + seed).isEmpty();
      assertThat((double) verdict.channelErrors() / verdict.bits())
          .isBetween(0.4 * rate, 1.5 * rate);
    }
  }

  @Test
  void passesWhenTheHostIsLate() {
    List<VoiceFrame> speech = new ArrayList<>(Calls.SPEECH);
    speech.addAll(6, Collections.nCopies(6, VoiceFrame.SILENCE));
    List<Bits> bursts = Calls.dmr(Calls.CODE, Calls.LC, speech);
    Air air = new Air(Protocol.DMR);
    Recording recording =
        air.record(
            air.spaced(bursts.subList(0, 1))
                .andThen(sink -> sink.pause(1000))
                .andThen(air.spaced(bursts.subList(1, bursts.size()))));
    assertThat(ORACLE.verifySending(Calls.expect(Protocol.DMR, true), recording).differences())
        .isEmpty();
  }

  @Test
  void takesEitherScramblingOfAnEnd() {
    Bits end = new EndFrame(End.NORMAL, EndFrame.Scrambling.CONTINUOUS).encode();
    Recording recording =
        new Air(Protocol.DPMR).record(Faults.each(Protocol.DPMR, 9, 10, other -> end));
    assertThat(ORACLE.verifySending(Calls.expect(Protocol.DPMR, true), recording).differences())
        .isEmpty();
  }

  @Test
  void leavesOutWhatTheChipRefused() {
    String header = "TX 84 A9 61 00 0C 05 43 01 09 00 00 00 00 00 63 00 03 E9\n";
    Expectation expected =
        Expectation.of(Calls.dissect(header + "RX 84 A9 61 00 02 00 17 06\n" + header));
    assertThat(expected.frames()).singleElement().matches(frame -> frame.line().orElseThrow() == 3);
    assertThat(expected.notes()).anyMatch(note -> note.contains("refused the packet on line 1"));
  }

  @Test
  void saysWhyNothingIsSent() {
    Expectation expected =
        Expectation.of(Calls.dissect("84 A9 61 00 0C 05 43 10 09 00 00 00 00 00 63 00 03 E9"));
    assertThat(expected.notes()).singleElement().matches(note -> note.contains("property is 11"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ORACLE.verifySending(expected, Recording.ofSymbols(Bits.EMPTY)));
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void doesNotPassSilenceOrNoise(Protocol protocol) {
    Recording noise = new Air(protocol).noise(10, 1).record(sink -> sink.pause(10_000));
    for (Recording empty :
        List.of(
            noise,
            Recording.ofSymbols(Bits.EMPTY),
            Recording.recorder(SampleKind.IQ, 8000).finish())) {
      assertThat(ORACLE.verifySending(Calls.expect(protocol, true), empty).differences())
          .singleElement()
          .matches(difference -> difference.detail().contains("no frame"));
    }
  }

  @Test
  void refusesWhatIsTooLong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expectation.of(Calls.dissect("84 A9 61 00 01 03 5F 00\n".repeat(5001))))
        .withMessageContaining("20000 bursts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Recording.ofSymbols(Bits.zeros(9600 * 301)))
        .withMessageContaining("300 s");
  }
}
