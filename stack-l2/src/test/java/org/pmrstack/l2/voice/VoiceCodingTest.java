package org.pmrstack.l2.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.Received;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class VoiceCodingTest {
  @Test
  void framesGiveTheirKnownAnswers() {
    for (Row row : Vectors.rows("dmr/ambe-fec.tsv")) {
      check(Bits.fromBinary(row.text("bits49")), Bits.fromHex(row.text("frame_hex")));
    }
    for (Row row : Vectors.rows("nxdn/voice-ehr.tsv")) {
      check(Bits.fromHex(row.text("params")).slice(0, 49), Bits.fromHex(row.text("coded")));
    }
  }

  @Test
  void threeErrorsInEachGolayWordAreCorrected() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      VoiceFrame frame = new VoiceFrame(Bits.of(random.nextLong(), 49));
      int[] places =
          IntStream.concat(
                  random.ints(0, 24).distinct().limit(3), random.ints(24, 47).distinct().limit(3))
              .map(VoiceCodingTest::place)
              .toArray();
      Received<VoiceFrame> voice =
          VoiceCoding.decode(SoftBits.of(VoiceCoding.encode(frame).flip(places)));
      assertThat(voice.value()).isEqualTo(frame);
      assertThat(voice.corrected()).isEqualTo(6);
    }
  }

  @Test
  void weakErrorsBeyondTheHardLimitAreCorrected() {
    float[] llrs = SoftBits.of(VoiceCoding.encode(VoiceFrame.TONE_1031_HZ)).toArray();
    for (int k : new int[] {0, 3, 9, 14, 22, 25, 30, 31, 40, 46}) {
      llrs[place(k)] *= -0.1f;
    }
    Received<VoiceFrame> voice = VoiceCoding.decode(SoftBits.of(llrs));
    assertThat(voice.value()).isEqualTo(VoiceFrame.TONE_1031_HZ);
    assertThat(voice.corrected()).isEqualTo(10);
    assertThat(voice.ok()).isTrue();
  }

  @Test
  void noiseSeldomGivesEvidence() {
    Random random = new Random(2);
    int convincing = 0;
    for (int i = 0; i < 3200; i++) {
      float[] llrs = new float[72];
      for (int bit = 0; bit < llrs.length; bit++) {
        llrs[bit] = (float) (4 * random.nextGaussian());
      }
      convincing += VoiceCoding.decode(SoftBits.of(llrs)).evidenceBits() >= 5 ? 1 : 0;
    }
    assertThat(convincing).isLessThan(3200 / 32);
    assertThat(VoiceCoding.decode(SoftBits.of(new float[72])).ok()).isFalse();
  }

  private static int place(int k) {
    return 4 * (k % 18) + k / 18;
  }

  private static void check(Bits parameters, Bits coded) {
    VoiceFrame frame = new VoiceFrame(parameters);
    assertThat(VoiceCoding.encode(frame)).isEqualTo(coded);
    Received<VoiceFrame> voice = VoiceCoding.decode(SoftBits.of(coded));
    assertThat(voice.value()).isEqualTo(frame);
    assertThat(voice.corrected()).isZero();
    assertThat(voice.ok()).isTrue();
    assertThat(voice.evidenceBits()).isBetween(22.0, 23.0);
  }
}
