package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Phase;

/** The reference is the same call without noise, in which no bit is wrong. */
class SoftBitsCalibrationTest {
  @ParameterizedTest
  @CsvSource({
    "DMR, IQ, AUTO, 4", "DMR, IQ, AUTO, 7", "DMR, IQ, FAST, 10", "DMR, AUDIO, AUTO, 6",
    "DPMR, IQ, AUTO, 6", "NXDN48, IQ, FAST, 8", "NXDN48, AUDIO, AUTO, 7", "NXDN96, IQ, AUTO, 6"
  })
  void claimsTheErrorRateWithinAFactorOfTwo(
      Protocol protocol, SampleKind kind, Effort effort, double ebN0Db) {
    float[] iq = Air.call(protocol, false, 1001, 180, Air.RATE_HZ);
    NavigableMap<Double, Bits> sent = new TreeMap<>();
    frames(protocol, SampleKind.IQ, Effort.FAST, iq)
        .forEach(frame -> sent.put(frame.time().seconds(), ((Frame) frame.event()).received()));
    int bitRate = 2 * protocol.waveform().orElseThrow().symbolRateHz();
    Air.noisy(iq, Math.sqrt(Air.RATE_HZ / 2.0 / bitRate / Math.pow(10, ebN0Db / 10)));

    double claimed = 0;
    int wrong = 0;
    for (TaggedEvent frame :
        frames(protocol, kind, effort, kind == SampleKind.IQ ? iq : audioOf(iq, 0.7 * bitRate))) {
      SoftBits bits = frame.softBits().orElseThrow();
      wrong += bits.hard().distance(sent.floorEntry(frame.time().seconds() + 0.001).getValue());
      for (int i = 0; i < bits.length(); i++) {
        claimed += 1 / (1 + Math.exp(Math.abs(bits.llr(i))));
      }
    }
    assertThat(wrong).isGreaterThan(20);
    assertThat(claimed / wrong).isBetween(0.5, 2.0);
  }

  /** A channel filter and a discriminator. */
  private static float[] audioOf(float[] iq, double cutoffHz) {
    int samples = iq.length / 2;
    Fir filter = Fir.lowPass(cutoffHz, Air.RATE_HZ, 49);
    float[][] rails = new float[2][samples + 1];
    for (int rail = 0; rail < 2; rail++) {
      float[] padded = new float[samples + 2 * filter.length()];
      for (int n = 0; n < samples; n++) {
        padded[n + filter.length() / 2] = iq[2 * n + rail];
      }
      filter.apply(padded, 0, 1, rails[rail], 0, samples + 1);
    }
    float[] audio = new float[samples];
    for (int n = 0; n < samples; n++) {
      audio[n] = Phase.step(rails[0][n], rails[1][n], rails[0][n + 1], rails[1][n + 1]);
    }
    return audio;
  }

  private static List<TaggedEvent> frames(
      Protocol protocol, SampleKind kind, Effort effort, float[] values) {
    List<TaggedEvent> frames = new ArrayList<>();
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(Air.RATE_HZ)
            .input(kind)
            .effort(effort)
            .protocols(Set.of(protocol))
            .buildLive(
                event -> {
                  if (event instanceof TaggedEvent tagged && tagged.event() instanceof Frame) {
                    frames.add(tagged);
                  }
                });
    receiver.push(values, 0, values.length);
    receiver.flush();
    return frames;
  }
}
