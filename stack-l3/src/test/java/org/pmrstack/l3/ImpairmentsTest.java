package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.Air.RATE_HZ;
import static org.pmrstack.phy.SampleKind.AUDIO;
import static org.pmrstack.phy.SampleKind.IQ;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Phase;

/** What tuners, audio stages and the air do to a call is undone, and said once. */
class ImpairmentsTest {
  private static final int FRAMES = 72;

  /** About half a second. */
  private static final int LEARNING_FRAMES = 28;

  private record Result(List<Event> events, List<Impairment> impairments) {}

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void findsNoFaultInAGoodSignal(Protocol protocol) {
    assertThat(hear(IQ, Air.noisy(call(protocol, IQ, 1), 0.2))).isEmpty();
    assertThat(hear(AUDIO, Air.noisy(call(protocol, AUDIO, 1), 0.01))).isEmpty();
  }

  /** The edge of a signal has a spectrum that is far from flat, wherever it falls in a look. */
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void takesTheOnsetAfterSilenceForNoFilter(Protocol protocol) {
    float[] call = Arrays.copyOf(call(protocol, AUDIO, 1), RATE_HZ);
    for (int lead = RATE_HZ / 4; lead < RATE_HZ * 44 / 100; lead += RATE_HZ / 50) {
      float[] audio = new float[lead + call.length];
      System.arraycopy(call, 0, audio, lead, call.length);
      Result result = receive(AUDIO, audio, 4096);
      assertThat(result.impairments).isEmpty();
      assertThat(speech(result).limit(12))
          .as("after %s", lead)
          .isEqualTo(Air.speech(FRAMES).subList(0, 12));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void cancelsADcSpikeTwentyDecibelsUp(Protocol protocol) {
    float[] iq = Air.withCarrier(call(protocol, IQ, 1), 10, 0, RATE_HZ);
    assertThat(hear(IQ, Air.noisy(iq, 0.2))).containsExactly(new Impairment.DcSpike());
  }

  @Test
  void cancelsACarrierAndSaysWhereItIs() {
    float[] iq = Air.withCarrier(call(Protocol.DMR, IQ, 1), 3, -1234, RATE_HZ);
    assertThat(hear(IQ, Air.noisy(iq, 0.2)))
        .singleElement()
        .isInstanceOfSatisfying(
            Impairment.SteadyCarrier.class,
            carrier -> assertThat(carrier.offsetHz()).isCloseTo(-1234, within(5.0)));
  }

  @Test
  void blanksClicks() {
    float[] iq = Air.noisy(call(Protocol.NXDN48, IQ, 1), 0.2);
    for (int i = 0; i < iq.length; i += 2 * 211) {
      iq[i] += 60;
    }
    assertThat(hear(IQ, iq)).containsExactly(new Impairment.Clicks());
  }

  /** A filter that turned them down would turn the signal down too. */
  @ParameterizedTest
  @CsvSource({"0.48, 1", "0.84, 3", "0.9, 3"})
  void learnsNoAudioFilterFromTheClicksBehindAWideIf(double noiseRms, int ifTaps) {
    float[] iq = Air.noisy(call(Protocol.NXDN48, IQ, 1), noiseRms);
    for (int i = 0; i < iq.length - 2 * ifTaps; i++) {
      for (int tap = 1; tap < ifTaps; tap++) {
        iq[i] += iq[i + 2 * tap];
      }
    }
    float[] audio = new float[iq.length / 2];
    for (int n = 1; n < audio.length; n++) {
      audio[n] = Phase.step(iq[2 * n - 2], iq[2 * n - 1], iq[2 * n], iq[2 * n + 1]);
    }
    assertThat(speech(receive(AUDIO, audio, 4096))).hasSize(FRAMES);
  }

  @ParameterizedTest
  @CsvSource({"DMR, 300", "DMR, 750", "DPMR, 750", "NXDN48, 300", "NXDN96, 530"})
  void undoesDeEmphasisAndMeasuresItRoughly(Protocol protocol, double microseconds) {
    float[] audio = lowPass(call(protocol, AUDIO, 1), microseconds * 1e-6);
    assertThat(filter(audio).deEmphasisSeconds().orElseThrow() * 1e6)
        .isCloseTo(microseconds, within(0.35 * microseconds));
  }

  @ParameterizedTest
  @CsvSource({"DMR, 300", "NXDN48, 150"})
  void undoesAcCouplingAndMeasuresIt(Protocol protocol, double cornerHz) {
    float[] audio = call(protocol, AUDIO, 1);
    float[] bass = lowPass(audio, 1 / (2 * Math.PI * cornerHz));
    for (int n = 0; n < audio.length; n++) {
      audio[n] -= bass[n];
    }
    assertThat(filter(audio).highPassHz().orElseThrow())
        .isCloseTo(cornerHz, within(0.35 * cornerHz));
  }

  @Test
  void undoesALinearPhaseHighPassAndTakesItForNoInversion() {
    float[] audio = call(Protocol.NXDN96, AUDIO, 1);
    int reach = RATE_HZ / 100;
    float[] bass = new float[audio.length];
    Fir.lowPass(300, RATE_HZ, 2 * reach + 1)
        .apply(audio, 0, 1, bass, reach, audio.length - 2 * reach);
    for (int n = 0; n < audio.length; n++) {
      audio[n] -= bass[n];
    }
    Result result = receive(AUDIO, Air.noisy(audio, 0.001), 4096);
    assertThat(result.impairments).singleElement().isInstanceOf(Impairment.AudioFilter.class);
    // So steep a filter destroys the deepest bass, which only the 24 bits under FEC outlast.
    assertThat(rightUnderFec(result)).isGreaterThan(FRAMES * 4 / 5);
  }

  @Test
  void readsASignalThatCameByTwoPaths() {
    float[] direct = call(Protocol.DMR, IQ, 1);
    float[] iq = direct.clone();
    int delay = 2 * 4; // 0.4 symbols.
    for (int i = delay; i < iq.length; i++) {
      iq[i] -= 0.8f * direct[i - delay];
    }
    Result result = receive(IQ, Air.noisy(iq, 0.02), 4096);
    assertThat(rightUnderFec(result)).isGreaterThan(FRAMES * 9 / 10);
    assertThat(result.impairments).doesNotContain(new Impairment.Inversion());
  }

  /** The old timing then finds each burst's first voice frame where its last should be. */
  @Test
  void followsAHandheldThroughASlipOfTwentyMilliseconds() {
    FloatBuffer values = FloatBuffer.allocate(8 * RATE_HZ);
    Modulator modulator = new Modulator(Waveform.DMR, IQ, RATE_HZ, values::put);
    Air.send(Protocol.DMR, false, 1001, FRAMES, modulator);
    modulator.pause(1000);
    int slip = 2 * RATE_HZ / 50;
    int at = 2 * RATE_HZ * 52 / 100;
    float[] iq = Arrays.copyOf(values.array(), values.position() + slip);
    System.arraycopy(iq, at, iq, at + slip, values.position() - at);
    assertThat(rightUnderFec(receive(IQ, Air.noisy(iq, 0.01), 4096))).isGreaterThan(FRAMES - 7);
  }

  @Test
  void saysThatASignalIsInverted() {
    float[] iq = call(Protocol.DPMR, IQ, 1);
    for (int i = 1; i < iq.length; i += 2) {
      iq[i] = -iq[i];
    }
    assertThat(hear(IQ, Air.noisy(iq, 0.1))).containsExactly(new Impairment.Inversion());
  }

  @Test
  void saysThatTheDeviationIsFarFromNominal() {
    assertThat(hear(IQ, Air.noisy(call(Protocol.DMR, IQ, 0.65), 0.05)))
        .singleElement()
        .isInstanceOfSatisfying(
            Impairment.Deviation.class,
            deviation -> assertThat(deviation.timesNominal()).isCloseTo(0.65, within(0.05)));
  }

  @Test
  void theSizeOfTheBlocksChangesNothing() {
    float[] iq = Air.noisy(Air.withCarrier(call(Protocol.DMR, IQ, 1), 2, 700, RATE_HZ), 0.2);
    float[] audio = Air.noisy(lowPass(call(Protocol.DPMR, AUDIO, 1), 600e-6), 0.001);
    assertThat(receive(IQ, iq, 34)).isEqualTo(receive(IQ, iq, iq.length));
    assertThat(receive(AUDIO, audio, 17)).isEqualTo(receive(AUDIO, audio, audio.length));
  }

  private static Impairment.AudioFilter filter(float[] audio) {
    List<Impairment> found = hear(AUDIO, Air.noisy(audio, 0.001));
    assertThat(found).singleElement().isInstanceOf(Impairment.AudioFilter.class);
    return (Impairment.AudioFilter) found.get(0);
  }

  /**
   * Checks that the call and its speech, but for the first moments, came through, and gives the
   * faults.
   */
  private static List<Impairment> hear(SampleKind kind, float[] values) {
    Result result = receive(kind, values, 4096);
    assertThat(Air.only(Call.class, result.events))
        .singleElement()
        .satisfies(call -> assertThat(call.info().source()).hasValue(1001));
    assertThat(speech(result)).containsAll(Air.speech(FRAMES).subList(LEARNING_FRAMES, FRAMES));
    return result.impairments;
  }

  /** The voice frames whose 24 protected bits are those that were sent. */
  private static long rightUnderFec(Result result) {
    var sent = Air.speech(FRAMES).stream().map(voice -> voice.bits().slice(0, 24)).toList();
    return speech(result).filter(voice -> sent.contains(voice.bits().slice(0, 24))).count();
  }

  private static Stream<VoiceFrame> speech(Result result) {
    return Air.only(Frame.class, result.events).stream()
        .flatMap(frame -> frame.voice().stream())
        .map(voice -> voice.value());
  }

  private static Result receive(SampleKind kind, float[] values, int block) {
    Result result = new Result(new ArrayList<>(), new ArrayList<>());
    Receiver receiver =
        Receiver.builder()
            .input(kind)
            .sampleRateHz(RATE_HZ)
            .impairments(result.impairments::add)
            .build(result.events::add);
    for (int at = 0; at < values.length; at += block) {
      receiver.push(values, at, Math.min(block, values.length - at));
    }
    receiver.flush();
    return result;
  }

  private static float[] call(Protocol protocol, SampleKind kind, double timesNominal) {
    Waveform nominal = protocol.waveform().orElseThrow();
    Waveform waveform =
        new Waveform(
            nominal.symbolRateHz(), timesNominal * nominal.unitDeviationHz(), nominal.sincShaped());
    FloatBuffer values = FloatBuffer.allocate(8 * RATE_HZ);
    Modulator modulator = new Modulator(waveform, kind, RATE_HZ, values::put);
    modulator.pause(nominal.symbolRateHz() / 4);
    Air.send(protocol, protocol == Protocol.DMR, 1001, FRAMES, modulator);
    modulator.pause(nominal.symbolRateHz() / 4);
    return Arrays.copyOf(values.array(), values.position());
  }

  private static float[] lowPass(float[] audio, double timeConstantSeconds) {
    float[] out = new float[audio.length];
    float share = (float) -Math.expm1(-1 / (timeConstantSeconds * RATE_HZ));
    for (int n = 1; n < audio.length; n++) {
      out[n] = out[n - 1] + share * (audio[n] - out[n - 1]);
    }
    return out;
  }
}
