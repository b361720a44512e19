package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l2.voice.VoiceFrame.TONE_1031_HZ;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.Run;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.phy.SampleKind;

/** The command line with a stand-in for an AMBEserver, on loopback. */
class AmbeTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String TONE = "61000b010148" + VoiceCoding.encode(TONE_1031_HZ).toHex();
  private static final String HALF_SCALE = "6101420200a0" + "4000".repeat(160);

  @TempDir Path folder;
  private DatagramSocket server;

  /** The stand-in goes when it has decoded so many frames. */
  private volatile int framesLeft = Integer.MAX_VALUE;

  /** The stand-in decodes nothing until this holds. */
  private volatile BooleanSupplier ready = () -> true;

  @BeforeEach
  void startServer() throws IOException {
    server = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"));
    Thread thread = new Thread(new FutureTask<>(this::serve));
    thread.setDaemon(true);
    thread.start();
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  void encodesAWavFileAndDecodesTheCall() throws IOException {
    Path words = folder.resolve("words.wav");
    try (SampleWriter wav =
        SampleWriter.create(words, Format.WAV, SampleKind.AUDIO, 44_100, false)) {
      wav.push(new float[31_500], 0, 31_500);
      wav.commit();
    }
    assertThat(encode("--voice", words.toString(), "--ambe", link()).err()).isEmpty();
    assertThat(decode().exit()).isZero();

    FloatBuffer sound = FloatBuffer.allocate(8000);
    VoiceFiles.readSpeech(calls().get(0), sound::put);
    assertThat(sound.position()).as("36 frames").isEqualTo(36 * 160);
    assertThat(sound.get(1000)).isCloseTo(0.5f, within(0.01f));
    assertThat(sound.get(5000)).isCloseTo(0.5f, within(0.01f));
  }

  @Test
  void keepsTheCallWhenTheDeviceGoes() throws IOException {
    encode("--seconds", "0.36");
    framesLeft = 5;
    Run run = decode();

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("kept as .amb and .mbe");
    assertThat(calls()).hasSize(2);
    assertThat(VoiceFiles.readFrames(calls().get(0))).hasSize(18).containsOnly(TONE_1031_HZ);
  }

  @Test
  void aSlowDeviceDoesNotHoldUpAStream() throws IOException {
    encode("--seconds", "0.36", "--format", "dibits");
    byte[] call = Files.readAllBytes(folder.resolve("call.wav"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ready = () -> out.toString(UTF_8).split("CALL", -1).length > 2;
    Terminal pipe =
        new Terminal(new ByteArrayInputStream(Bytes.concat(call, call)), out, out, false);

    assertThat(Pmr.run(pipe, "decode", "-", "--audio-out", folder + "/out", "--ambe", link()))
        .isZero();
    assertThat(calls()).hasSize(2).allMatch(file -> file.toString().endsWith(".wav"));
  }

  private Run encode(String... more) {
    String[] words = {"encode", "--protocol", "dmr", "-o", folder + "/call.wav"};
    return Run.of(ObjectArrays.concat(words, more, String.class));
  }

  private Run decode() {
    return Run.of("decode", folder + "/call.wav", "--audio-out", folder + "/out", "--ambe", link());
  }

  private String link() {
    return "udp:127.0.0.1:" + server.getLocalPort();
  }

  private List<Path> calls() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      return files.toList();
    }
  }

  /** Hears the test tone in all speech, and decodes only that tone. */
  private Object serve() throws IOException {
    while (framesLeft > 0) {
      DatagramPacket packet = new DatagramPacket(new byte[512], 512);
      server.receive(packet);
      String request = HEX.formatHex(packet.getData(), 0, packet.getLength());
      while (request.equals(TONE) && !ready.getAsBoolean() && !server.isClosed()) {
        LockSupport.parkNanos(1_000_000);
      }
      framesLeft -= request.equals(TONE) ? 1 : 0;
      String answer =
          switch (request.substring(6, 10)) {
            case "0033" -> "6100010039";
            case "0009" -> "610002000900";
            case "0200" -> TONE;
            default -> request.equals(TONE) ? HALF_SCALE : "6101420200a0" + "0000".repeat(160);
          };
      packet.setData(HEX.parseHex(answer));
      server.send(packet);
    }
    return this;
  }
}
