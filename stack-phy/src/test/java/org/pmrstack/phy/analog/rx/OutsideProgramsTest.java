package org.pmrstack.phy.analog.rx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SelcallSet;
import org.pmrstack.testkit.Project;

class OutsideProgramsTest {
  private static final int MULTIMON_RATE_HZ = 22_050;

  @TempDir Path folder;

  @Test
  void multimonReadsOurDtmf() throws IOException {
    assertThat(multimon("DTMF", radio -> radio.sendDtmf("0123456789ABCD*#11")))
        .isEqualTo("0123456789ABCD*#11");
  }

  @ParameterizedTest
  @EnumSource
  void multimonReadsOurSelcall(SelcallSet set) throws IOException {
    assertThat(multimon(set.name(), radio -> radio.sendSelcall(set, "01234567899")))
        .isEqualTo("0123456789E");
  }

  @Test
  void weReadDtmfMadeBySox() {
    Air audio = new Air();
    for (int row : new int[] {697, 770, 852, 941}) {
      for (int column : new int[] {1209, 1336, 1477, 1633}) {
        String synth = " synth 0.05 sine " + row + " sine " + column + " remix - pad 0.05 gain -6";
        byte[] raw = Programs.run("sox", "-R -n -r 48000 -c 1 -L -t s16 -" + synth);
        audio.push(Programs.samples(raw, 0), 0, raw.length / 2);
      }
    }
    assertThat(
            Log.of(Air.demodulate(SampleKind.AUDIO, 48_000, FmVoice.NARROW, audio.values())).lines)
        .containsExactly("dtmf 123A456B789C*0#D");
  }

  @Test
  void aRealControlChannelGivesItsCodewords() throws IOException {
    byte[] wav = Files.readAllBytes(Project.shared("captures/negative-mpt1327-control.wav"));
    float[] audio =
        Air.demodulate(SampleKind.AUDIO, 48_000, FmVoice.NARROW, Programs.samples(wav, 44));
    List<String> lines = Log.of(audio).lines;
    assertThat(lines).allMatch(line -> line.matches("[0-9a-f]{16}"));
    assertThat(lines).filteredOn("510905d1aaaac4d7"::equals).hasSizeGreaterThanOrEqualTo(289);
    assertThat(lines).filteredOn(line -> line.charAt(0) >= '8').hasSizeGreaterThanOrEqualTo(289);
  }

  /** The CMX7241 gives 20 false DTMF keys an hour, and one false CTCSS tone in its test. */
  @Test
  @Tag("long")
  void anHourOfSpeechRaisesNoFalseTone() throws IOException {
    String text = Files.readString(Project.file("LICENSE")).replaceAll("\\s+", " ").strip();
    String[] voices = {"en", "en+f3", "en-us+m3", "de+f2", "fr+m1", "es+f5"};
    long samples = 0;
    for (int i = 0; samples < 3600L * Air.RATE_HZ; i++) {
      float[] speech = Programs.speak(voices[i % voices.length], 25 + 10 * i, text);
      samples += speech.length;
      float[] audio = Air.audio(radio -> radio.sendSpeech(speech, 0, speech.length));
      assertThat(Log.of(audio).lines).as("voice %d", i).isEmpty();
    }
  }

  private String multimon(String mode, Consumer<FmTransmitter> script) throws IOException {
    float[] audio =
        Air.send(
            FmTransmitter.builder(SampleKind.AUDIO, MULTIMON_RATE_HZ).subAudio(new Ctcss(88.5)),
            script.andThen(radio -> radio.pause(500)));
    Path file = Files.write(folder.resolve("audio.raw"), Programs.s16(audio));
    byte[] output = Programs.run("multimon-ng", "-q -t raw -a " + mode, file.toString());
    return new String(output, UTF_8).replace(mode + ":", "").replaceAll("\\s", "");
  }
}
