package org.pmrstack.io.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.Bits;

class JmbeVocoderTest {
  /** It has JMBE's names. Its "speech" is the frame's octets, then the frames since a reset. */
  private static final String STAND_IN =
      """
      package jmbe;

      public class JMBEAudioLibrary {
        public Object getAudioConverter(String name) {
          return name.equals("AMBE 3600 x 2450") ? new Codec() : null;
        }
      }

      class Codec {
        private int frames;

        public float[] getAudio(byte[] frame) {
          if (frame[0] == (byte) 0xCE) {
            throw new ArrayIndexOutOfBoundsException();
          }
          float[] speech = new float[160];
          for (int i = 0; i < frame.length; i++) {
            speech[i] = frame[i] & 0xFF;
          }
          speech[9] = ++frames;
          return speech;
        }

        public void reset() {
          frames = 0;
        }
      }
      """;

  @TempDir static Path folder;
  private static Path jars;

  @BeforeAll
  static void buildStandIn() throws IOException {
    jars = Files.createDirectory(folder.resolve("the jars"));
    run(
        "javac",
        "-proc:none",
        "-d",
        folder,
        Files.writeString(folder.resolve("JMBEAudioLibrary.java"), STAND_IN));
    run("jar", "cf", jars.resolve("jmbe.jar"), "-C", folder, "jmbe/JMBEAudioLibrary.class");
    run("jar", "cf", jars.resolve("needed.jar"), "-C", folder, "jmbe/Codec.class");
  }

  @Test
  void theCodecGetsThe72BitsInAirOrderAndIsReset() throws IOException {
    try (Vocoder vocoder = JmbeVocoder.load(jars)) {
      assertThat(vocoder.canEncode()).isFalse();
      assertThat(vocoder.decode(VoiceFrame.SILENCE))
          .hasSize(160)
          .startsWith(0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B, 1);
      assertThat(vocoder.decode(new VoiceFrame(Bits.zeros(49)))[9]).isEqualTo(2);
      vocoder.reset();
      assertThat(vocoder.decode(VoiceFrame.SILENCE)[9]).isEqualTo(1);
    }
  }

  @Test
  void aFrameOnWhichTheCodecFailsIsSilent() throws IOException {
    try (Vocoder vocoder = JmbeVocoder.load(jars)) {
      assertThat(vocoder.decode(VoiceFrame.TONE_1031_HZ)).hasSize(160).containsOnly(0);
    }
  }

  @Test
  void whatIsMissingIsNamed() {
    assertThatIOException()
        .isThrownBy(() -> JmbeVocoder.load(jars.resolve("jmbe.jar")))
        .withMessageContaining("JMBE needs jmbe.Codec");
    assertThatIOException()
        .isThrownBy(() -> JmbeVocoder.load(folder))
        .withMessageContaining("no jar there holds jmbe.JMBEAudioLibrary");
  }

  private static void run(String tool, Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
