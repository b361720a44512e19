package org.pmrstack.chip.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

/** Off-air recordings of real radios, against the commands that would order the same calls. */
class RealRadioTest {
  private static final Oracle ORACLE = Oracle.builder().carrierHz(446e6).build();

  @Test
  void passesADmrHandheld() throws IOException {
    ByteBuffer bytes = read("dmr-direct-voice.cf32");
    float[] iq = new float[bytes.remaining() / Float.BYTES];
    bytes.asFloatBuffer().get(iq);
    String frame = "84 A9 61 00 0C 05 43 %s 09 00 00 00 BC 61 4E BC 61 4E\n";
    String log =
        "84 A9 61 00 02 05 77 01\n" + frame.formatted("01").repeat(3) + frame.formatted("11");
    Verdict verdict = verify(log, SampleKind.IQ, iq);
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.compared()).isEqualTo(26);
    assertThat(verify(log.replace("77 01", "77 02"), SampleKind.IQ, iq).differences())
        .singleElement()
        .matches(difference -> difference.detail().equals("colour_code is 1, not 2"));
  }

  /** Ten seconds of a discriminator's noise come first. */
  @Test
  void passesADpmrRepeater() throws IOException {
    ByteBuffer bytes = read("dpmr-voice.s16");
    float[] audio = new float[(int) (12.69 * 48_000)];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = bytes.getShort() / 32_768f;
    }
    String log =
        """
        84 A9 61 00 02 00 1A 03        # Easy Mode
        84 A9 61 00 04 03 50 00 39 3D  # to 14653
        84 A9 61 00 04 03 51 00 01 21  # from 289
        84 A9 61 00 04 03 4B 02 00 00  # the END's fields
        84 A9 61 00 04 03 5C 7D F7 F7  # colour code 31
        84 A9 61 00 02 03 20 06        # start
        84 A9 61 00 01 03 21 00        # stop
        """;
    Verdict verdict = verify(log, SampleKind.AUDIO, audio);
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.compared()).isEqualTo(30);
  }

  private static ByteBuffer read(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(Project.shared("captures/" + name)))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Verdict verify(String log, SampleKind kind, float[] samples) {
    Recording.Recorder recorder = Recording.recorder(kind, 48_000);
    recorder.push(samples, 0, samples.length);
    return ORACLE.verifySending(Expectation.of(Calls.dissect(log)), recorder.finish());
  }
}
