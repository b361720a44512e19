package org.pmrstack.phy.analog.rx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.phy.dsp.Resampler;
import org.pmrstack.testkit.Project;

/** Runs the outside programs that make and read test signals. */
final class Programs {
  private static final int ESPEAK_RATE_HZ = 22_050;
  private static final int WAV_HEADER_BYTES = 44;

  private Programs() {}

  /** What a program writes. The arguments are split at spaces, but for the last ones. */
  static byte[] run(String program, String arguments, String... whole) {
    List<String> command = new ArrayList<>(List.of(Project.program(program).toString()));
    command.addAll(List.of(arguments.split(" ")));
    command.addAll(List.of(whole));
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      byte[] output = process.getInputStream().readAllBytes();
      assertThat(process.waitFor()).as("exit code of %s", command).isZero();
      return output;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Text spoken by espeak-ng, at the speech rate. */
  static float[] speak(String voice, int pitch, String text) {
    byte[] wav = run("espeak-ng", "--stdout -v " + voice + " -p " + pitch, text);
    float[] spoken = samples(wav, WAV_HEADER_BYTES);
    Air speech = new Air();
    new Resampler(ESPEAK_RATE_HZ, Air.RATE_HZ, 3400, speech).push(spoken, 0, spoken.length);
    return speech.values();
  }

  static float[] samples(byte[] s16, int from) {
    ShortBuffer shorts =
        ByteBuffer.wrap(s16, from, s16.length - from)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    float[] values = new float[shorts.remaining()];
    for (int i = 0; i < values.length; i++) {
      values[i] = shorts.get(i) / 32768f;
    }
    return values;
  }

  static byte[] s16(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (float value : values) {
      bytes.putShort((short) (value * 32767));
    }
    return bytes.array();
  }
}
