package org.pmrstack.chip.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pmrstack.chip.oracle.meter.Patterns;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** The measurements, on calls and on the test signals. */
class WaveformTest {
  private static final Oracle ORACLE =
      Oracle.builder().carrierHz(446e6).clockTolerancePpm(0).build();

  @ParameterizedTest
  @CsvSource({"DMR,1944", "DPMR,1050"})
  void measuresWhatWasSet(Protocol protocol, double nominalHz) {
    Verdict verdict =
        verify(
            protocol, new Air(protocol).deviation(1.05).offsetHz(-400).clockPpm(40).noise(25, 1));
    assertThat(value(verdict, "deviation")).isCloseTo(1.05 * nominalHz, within(0.01 * nominalHz));
    assertThat(value(verdict, "carrier_offset")).isCloseTo(-400, within(8.0));
    assertThat(value(verdict, "symbol_rate")).isCloseTo(40, within(6.0));
    assertThat(verdict.differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.SYMBOL_RATE);
  }

  @ParameterizedTest
  @CsvSource({
    "DMR,0.85,0,0,DEVIATION",
    "DMR,1.3,0,0,DEVIATION",
    "DPMR,0.5,0,0,DEVIATION",
    "DMR,1,950,0,CARRIER_OFFSET",
    "DMR,1,-4000,0,CARRIER_OFFSET",
    "DPMR,1,700,0,CARRIER_OFFSET",
    "DMR,1,0,3000,SYMBOL_RATE",
    "DPMR,1,0,-1000,SYMBOL_RATE"
  })
  void failsOnlyWhatIsOutOfLimits(
      Protocol protocol, double deviation, double hz, double ppm, Stage stage) {
    Verdict verdict =
        verify(protocol, new Air(protocol).deviation(deviation).offsetHz(hz).clockPpm(ppm));
    assertThat(verdict.differences()).extracting(Difference::stage).containsExactly(stage);
  }

  @ParameterizedTest
  @CsvSource({"2,3,417", "-5,4,-1042", "1,-1,2708"})
  void timesTheSlots(int lateSymbols, int onlyBurst, double micros) {
    List<Bits> bursts = Calls.frames(Protocol.DMR);
    Recording recording =
        new Air(Protocol.DMR)
            .record(
                sink -> {
                  for (int i = 0; i < bursts.size(); i++) {
                    sink.send(bursts.get(i));
                    sink.pause(
                        156
                            + (onlyBurst < 0 || i + 1 == onlyBurst
                                ? lateSymbols
                                : i == onlyBurst ? -lateSymbols : 0));
                  }
                });
    Verdict verdict = ORACLE.verifySending(Calls.expect(Protocol.DMR, true), recording);
    assertThat(verdict.differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.SLOT_TIMING);
    assertThat(value(verdict, "slot_timing")).isCloseTo(micros, within(80.0));
  }

  @Test
  void measuresAudioOnlyIfItsScaleIsKnown() {
    Recording audio =
        new Air(Protocol.DMR).audio().deviation(0.8).record(Calls.frames(Protocol.DMR));
    Expectation expected = Calls.expect(Protocol.DMR, true);
    assertThat(ORACLE.verifySending(expected, audio).differences()).isEmpty();
    assertThat(
            Oracle.builder()
                .audioFullScaleHz(8000)
                .build()
                .verifySending(expected, audio)
                .differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.DEVIATION);
  }

  static Stream<Arguments> signals() {
    return Stream.of(
            Protocol.DMR,
            Protocol.DPMR,
            Protocol.NXDN48,
            Protocol.NXDN96,
            Protocol.DCR,
            Protocol.T102)
        .flatMap(
            protocol ->
                Arrays.stream(TestSignal.values()).map(signal -> Arguments.of(protocol, signal)));
  }

  @ParameterizedTest
  @MethodSource("signals")
  void passesEachTestSignalAndNoOtherForIt(Protocol protocol, TestSignal signal) {
    Recording recording =
        new Air(protocol).noise(25, 1).record(air -> signal.send(protocol, 1.44, air));
    Verdict verdict = ORACLE.measure(signal, protocol, recording);
    assertThat(verdict.differences()).isEmpty();
    assertThat(value(verdict, "bit_error_rate"))
        .isCloseTo(signal == TestSignal.PN9_1_PERCENT ? 1 : 0, within(0.03));
    for (TestSignal other :
        protocol == Protocol.DMR
            ? EnumSet.complementOf(EnumSet.of(signal))
            : Set.<TestSignal>of()) {
      assertThat(ORACLE.measure(other, protocol, recording).differences())
          .as(other.id())
          .extracting(Difference::stage)
          .contains(Stage.TEST_PATTERN);
    }
  }

  /** TS 102 361-1 clause 10.2.2.3, and NXDN TS 1-A clause 3.6. */
  @ParameterizedTest
  @CsvSource({"DMR,2749", "NXDN48,1337", "NXDN96,3056"})
  void theDeviationPatternHasTheStandardsPeak(Protocol protocol, double peakHz) {
    Recording recording =
        new Air(protocol).record(air -> TestSignal.DEVIATION.send(protocol, 0.5, air));
    assertThat(value(ORACLE.measure(TestSignal.DEVIATION, protocol, recording), "peak_deviation"))
        .isCloseTo(peakHz, within(0.01 * peakHz));
  }

  @Test
  void pn9IsTheSequenceOfO153() {
    assertThat(Patterns.first(false, 64).toHex()).isEqualTo("ff83df1732094ed1");
  }

  @ParameterizedTest
  @EnumSource(names = {"PN9", "PN9_1_PERCENT", "TONE"})
  void countsChannelErrorsAndSeesPolarity(TestSignal signal) {
    Recording noisy =
        new Air(Protocol.DMR).noise(10, 1).record(air -> signal.send(Protocol.DMR, 2, air));
    Verdict verdict = ORACLE.measure(signal, Protocol.DMR, noisy);
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.channelErrors()).isBetween(signal == TestSignal.TONE ? 0 : 1, 1000);
    assertThat(
            Oracle.builder()
                .inverted(true)
                .build()
                .measure(signal, Protocol.DMR, noisy)
                .differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.POLARITY);
  }

  private static Verdict verify(Protocol protocol, Air air) {
    return ORACLE.verifySending(Calls.expect(protocol, true), air.record(Calls.frames(protocol)));
  }

  private static double value(Verdict verdict, String name) {
    return verdict.measurements().stream()
        .filter(each -> each.name().equals(name))
        .findAny()
        .orElseThrow()
        .value();
  }
}
