package org.pmrstack.l2.voice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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

  private static void check(Bits parameters, Bits coded) {
    VoiceFrame frame = new VoiceFrame(parameters);
    assertThat(VoiceCoding.encode(frame)).isEqualTo(coded);
    ReceivedVoice voice = VoiceCoding.decode(SoftBits.of(coded));
    assertThat(voice.frame()).isEqualTo(frame);
    assertThat(voice.corrected()).isZero();
    assertThat(voice.ok()).isTrue();
    assertThat(voice.evidenceBits()).isBetween(22.0, 23.0);
  }
}
