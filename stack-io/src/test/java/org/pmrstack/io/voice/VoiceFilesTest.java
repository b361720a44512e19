package org.pmrstack.io.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.io.Format;
import org.pmrstack.io.InputException;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.SampleKind;

class VoiceFilesTest {
  @TempDir Path folder;

  @Test
  void readsAnAmbFile() throws IOException {
    byte[] amb = HexFormat.of().parseHex("2e616d62" + "02f801a99f8ce001" + "00fee21212121000");
    assertThat(VoiceFiles.readFrames(Files.write(folder.resolve("a"), amb)))
        .containsExactly(VoiceFrame.SILENCE, VoiceFrame.TONE_1031_HZ);
  }

  @Test
  void readsAnMbeFileCorrectsItAndSkipsWhatItDoesNotKnow() throws IOException {
    String mbe =
        """
        {"protocol": "DMR", "version": 2, "site": {"frames": [1]}, "encrypted": false,
         "frames": [{"time": 5, "hex": "39E881526173002A6B", "tag": {"hex": 0}},
                    {"hex": "cea8fe83acc458200a"}]}""";
    assertThat(VoiceFiles.readFrames(Files.writeString(folder.resolve("a"), mbe)))
        .containsExactly(VoiceFrame.SILENCE, VoiceFrame.TONE_1031_HZ);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                           | neither
          RIFF                         | neither
          .amb                         | no voice frames
          .amb123                      | middle of a voice frame
          {"frames": [{"hex":          | whole JSON
          {"frames": [{"hex": "00"}]}  | frame 1 is not
          {"frames": [7]}              | frame 1 is not
          {"frames": 7}                | not a list
          {"version": 3}               | later than 2
          {"encrypted": true}          | encrypted
          """)
  void namesWhatIsWrong(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), content);
    assertThatThrownBy(() -> VoiceFiles.readFrames(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void encodesAWavOfAnyRateAndFillsTheLastFrame() throws IOException {
    Path file = folder.resolve("speech.wav");
    float[] speech = new float[44_100 * 55 / 1000];
    Arrays.fill(speech, 0.25f);
    try (SampleWriter wav =
        SampleWriter.create(file, Format.WAV, SampleKind.AUDIO, 44_100, false)) {
      wav.push(speech, 0, speech.length);
      wav.commit();
    }
    assertThat(VoiceFiles.encode(file, new LevelVocoder()))
        .hasSize(3)
        .containsOnly(LevelVocoder.frame(32));
  }
}
