package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.testkit.Project;

class SoundTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void anAnalogueCallGivesItsSignalsAndSpeechThatCanBeSentAgain() throws IOException {
    succeed(
        "encode --protocol analog --dcs 754 --selcall 11234 --dtmf 42# --mpt1327 FFAAAC01B004 --seconds 1 --iq -o @fm.wav");
    succeed("decode @fm.wav --json --audio-out @calls");
    assertThat(out.toString(UTF_8))
        .contains("\"754\"", "\"11234\"", "\"42#\"", "\"ffaaac01b0048335\"")
        .containsOnlyOnce("\"call\"");
    Path speech = calls().get(0);
    assertThat(Files.size(speech) / 16_000.0).isBetween(2.4, 2.8);
    Files.move(speech, folder.resolve("speech.wav"));
    succeed("encode --protocol analog --ctcss 100 --voice @speech.wav -o @again.wav");
    succeed("decode @again.wav --json --protocol analog");
    assertThat(out.toString(UTF_8)).contains("\"100.0\"", "\"11234\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dmr", "dpmr", "nxdn48", "nxdn96", "dcr", "t102"})
  void aVoiceFileComesBackFrameForFrame(String protocol) throws IOException {
    StringBuilder amb = new StringBuilder("2e616d62");
    for (int i = 0; i < 144; i++) {
      amb.append("00%012x01".formatted(0x123456789L * (i + 1)));
    }
    Path sent = Files.write(folder.resolve("sent.amb"), HexFormat.of().parseHex(amb));
    succeed("encode --protocol " + protocol + " --voice @sent.amb -o @call.wav");
    succeed("decode @call.wav --audio-out @calls");
    assertThat(err.toString(UTF_8)).contains("--jmbe");
    assertThat(calls()).hasSize(2);
    for (Path file : calls()) {
      assertThat(VoiceFiles.readFrames(file))
          .startsWith(VoiceFiles.readFrames(sent).toArray(VoiceFrame[]::new));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nxdn48", "nxdn96", "dcr"})
  void scrambledSpeechIsSilentWithoutItsKey(String protocol) throws IOException {
    succeed("encode --protocol " + protocol + " --seconds 0.9 --scrambler-key 12345 -o @call.wav");
    succeed("decode @call.wav --audio-out @calls");
    assertThat(calls()).allMatch(file -> file.toString().contains("_encrypted"));
    succeed("decode @call.wav --audio-out @calls --scrambler-key 12345");

    assertThat(out.toString(UTF_8)).contains("encrypted");
    assertThat(calls())
        .filteredOn(file -> !file.toString().contains("_encrypted"))
        .hasSize(2)
        .allSatisfy(
            file ->
                assertThat(VoiceFiles.readFrames(file))
                    .hasSize(48)
                    .filteredOn(frame -> !frame.equals(VoiceFrame.SILENCE))
                    .isEqualTo(Collections.nCopies(45, VoiceFrame.TONE_1031_HZ)));
  }

  @Test
  void aControlChannelGivesCodewordsAndNoCall() {
    succeed("decode --json", Project.shared("captures/negative-mpt1327-control.wav").toString());
    assertThat(out.toString(UTF_8).lines())
        .allMatch(line -> line.contains("\"mpt1327\""))
        .filteredOn(line -> line.contains("\"5109"))
        .hasSizeGreaterThanOrEqualTo(289);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          encode --protocol analog --ctcss 300 -o @x.wav                | 60 to 260 Hz
          encode --protocol analog --ctcss 67 --dcs 023 -o @x.wav       | not both
          encode --protocol analog --dtmf 12x -o @x.wav                 | DTMF keys
          encode --protocol analog --mpt1327 FFAAAC01B0048334 -o @x.wav | fails its check
          encode --protocol analog --source 5 -o @x.wav                 | no addresses
          encode --protocol analog -o @x.dibits                         | no symbols
          encode --protocol dmr --ctcss 67 -o @x.wav                    | --protocol analog
          encode --protocol dmr --voice @none.amb -o @x.wav             | none.amb: no such file
          encode --protocol dmr --voice @speech.wav -o @x.wav           | vocoder that encodes
          encode --protocol dmr --scrambler-key 1 -o @x.wav             | no 15-bit scrambler
          encode --protocol dcr --scrambler-key 32768 -o @x.wav         | 1 to 32767
          decode @x.wav --scrambler-key 1                               | needs --audio-out
          decode @x.wav --audio-out @calls --ambe @none                 | no serial port
          decode @x.wav --audio-out @calls --jmbe @                     | no jar there holds
          """)
  void badUsageIsOneLineAndLeavesNothing(String command, String cause) {
    assertThat(pmr(command)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theSpeakerClipsTo16BitsAndIsDrained() throws LineUnavailableException {
    List<String> calls = new ArrayList<>();
    Object line =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SourceDataLine.class},
            (proxy, method, arguments) -> {
              boolean write = method.getName().equals("write");
              calls.add(write ? HexFormat.of().formatHex((byte[]) arguments[0]) : method.getName());
              return write ? arguments[2] : null;
            });
    Speaker speaker = new Speaker((SourceDataLine) line);
    speaker.push(new float[] {9, 0.5f, 2, -2}, 1, 3);
    speaker.close();
    assertThat(calls).containsExactly("open", "start", "ff3fff7f0180", "drain", "close");
  }

  private List<Path> calls() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("calls"))) {
      return files.toList();
    }
  }

  private void succeed(String command, String... more) {
    assertThat(pmr(command, more)).as(() -> err.toString(UTF_8)).isZero();
  }

  /** A word that starts with @ is a file in the test's folder. */
  private int pmr(String command, String... more) {
    out.reset();
    err.reset();
    Stream<String> words =
        Arrays.stream(command.split(" "))
            .map(
                word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
    return Pmr.run(
        new Terminal(InputStream.nullInputStream(), out, err, false),
        Stream.concat(words, Arrays.stream(more)).toArray(String[]::new));
  }
}
