package org.pmrstack.chip.ambe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.Links;
import org.pmrstack.chip.link.PseudoTerminals;
import org.pmrstack.l2.voice.VoiceFrame;

class Ambe3000Test {
  private static final HexFormat HEX = HexFormat.of();

  /** The silence frame as every DMR radio sends it. */
  private static final String SILENCE = "61000b010148" + "b9e881526173002a6b";

  /** Samples that hold the start byte, and both ends of the range. */
  private static final String SPEECH = "6101420200a0" + "610080007fff" + "0000".repeat(157);

  private final List<String> requests = new CopyOnWriteArrayList<>();

  @Test
  void worksOnAPseudoTerminal(@TempDir Path folder) throws Exception {
    try (PseudoTerminals cable = PseudoTerminals.in(folder);
        ByteLink device = Links.open(cable.device(), 460_800)) {
      inBackground(
          () -> {
            byte[] chunk = new byte[512];
            for (String request = ""; requests.size() < 4; ) {
              request += HEX.formatHex(chunk, 0, device.read(chunk, Duration.ofSeconds(1)));
              if (request.length() >= 8
                  && request.length() == 8 + 2 * Integer.parseInt(request.substring(2, 6), 16)) {
                device.write(answer(request));
                request = "";
              }
            }
            return null;
          });
      exercise(Ambe3000.open(cable.host()));
    }
  }

  @Test
  void worksThroughAnAmbeServer() throws Exception {
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      inBackground(
          () -> {
            while (!server.isClosed()) {
              DatagramPacket packet = new DatagramPacket(new byte[512], 512);
              server.receive(packet);
              packet.setData(answer(HEX.formatHex(packet.getData(), 0, packet.getLength())));
              server.send(packet);
            }
            return null;
          });
      exercise(Ambe3000.open("udp:127.0.0.1:" + server.getLocalPort()));
    }
  }

  @Test
  void triesAgainSkipsNoiseAndThenGivesUp() throws IOException {
    Scripted link = new Scripted("", "00" + "6100010039", "610002000900", "6161ff" + SPEECH);
    Ambe3000 vocoder = Ambe3000.open(link, link);
    assertThat(vocoder.decode(VoiceFrame.SILENCE)[1]).isEqualTo(-1);
    assertThatIOException()
        .isThrownBy(() -> vocoder.decode(VoiceFrame.SILENCE))
        .withMessageContaining("does not answer");
    assertThat(link.nanos()).isLessThanOrEqualTo(Duration.ofSeconds(2).toNanos());
  }

  private void exercise(Ambe3000 vocoder) throws IOException {
    try (vocoder) {
      float[] speech = vocoder.decode(VoiceFrame.SILENCE);
      assertThat(speech).hasSize(160).startsWith(0x6100 / 32768f, -1, 32767 / 32768f, 0);
      speech[2] = 3;
      assertThat(vocoder.encode(speech)).isEqualTo(VoiceFrame.SILENCE);
    }
    assertThat(requests).containsExactly("6100010033", "610002000921", SILENCE, SPEECH);
  }

  /** A request that was repeated because the machine was busy counts once. */
  private byte[] answer(String request) {
    if (!requests.contains(request)) {
      requests.add(request);
    }
    return HEX.parseHex(
        switch (request.substring(6, 10)) {
          case "0033" -> "6100010039";
          case "0009" -> "610002000900";
          case "0101" -> SPEECH;
          default -> SILENCE;
        });
  }

  private static void inBackground(Callable<?> device) {
    Thread thread = new Thread(new FutureTask<>(device));
    thread.setDaemon(true);
    thread.start();
  }

  /** Answers each write with the next of its lines, and lets time pass when it has none. */
  private static final class Scripted implements ByteLink, LinkClock {
    private final Deque<String> script;
    private byte[] pending = new byte[0];
    private long nanos;

    Scripted(String... answers) {
      script = new ArrayDeque<>(List.of(answers));
    }

    @Override
    public void write(byte[] bytes) {
      pending = HEX.parseHex(script.isEmpty() ? "" : script.remove());
    }

    @Override
    public int read(byte[] into, Duration timeout) {
      int count = pending.length;
      System.arraycopy(pending, 0, into, 0, count);
      pending = new byte[0];
      sleep(count == 0 ? timeout : Duration.ZERO);
      return count;
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void sleep(Duration time) {
      nanos += time.toNanos();
    }

    @Override
    public void close() {}
  }
}
