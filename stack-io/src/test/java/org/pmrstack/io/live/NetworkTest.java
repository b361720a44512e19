package org.pmrstack.io.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.io.Signals.CALL;
import static org.pmrstack.io.Signals.pack;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.Signals;
import org.pmrstack.l3.event.Call;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.Mixer;

@Timeout(120)
class NetworkTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final byte[] GREETING = "RTL0\0\0\0\5\0\0\0\35".getBytes(US_ASCII);

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final ReadOptions options = ReadOptions.DEFAULT.withWarnings(warnings::add);

  @Test
  void hearsGqrxInDatagramsOfAnySizeAndEndsTheCallWhenTheyStop() throws Exception {
    byte[] audio = pack(Signals.samples(SampleKind.AUDIO, 48_000), "i16");
    InetSocketAddress address;
    try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
    Instant before = Instant.now();
    try (LiveReader reader = LiveReader.udp(address, options);
        DatagramSocket gqrx = new DatagramSocket(0, LOOPBACK)) {
      Random sizes = new Random(1);
      // The terminator is cut off, so only the silence that follows can end the call.
      for (int at = 0, size; at < audio.length * 3 / 4; at += size) {
        size = sizes.nextInt(1025);
        gqrx.send(new DatagramPacket(audio, at, size, address));
        Thread.sleep(size % 40 == 0 ? 100 : 1);
      }
      Call call = calls(reader, 1).get(0);

      assertThat(call.info()).isEqualTo(CALL);
      assertThat(call.ending()).isEqualTo(Call.Ending.LOST);
      assertThat(reader.instantAt(call.time().seconds()).orElseThrow())
          .isBetween(before.minusSeconds(1), Instant.now());
    }
  }

  @Test
  void tunesRtlTcpAgainAfterTheLineDropsInsideASample() throws Exception {
    float[] beside = Signals.samples(SampleKind.IQ, 240_000);
    new Mixer(-15_625, 240_000).apply(beside, 0, beside, 0, beside.length);
    byte[] iq = pack(beside, "u8");
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      FutureTask<List<String>> commands =
          inBackground(() -> List.of(serve(server, iq, 25), serve(server, iq, 25)));
      Tuning tuning = new Tuning(OptionalDouble.of(446.1e6), OptionalDouble.of(29.7), -3);
      List<Call> calls = calls(LiveReader.rtlTcp(address(server), tuning, options), 2);

      assertThat(calls).allMatch(call -> call.info().equals(CALL) && !call.quality().inverted());
      assertThat(commands.get())
          .containsOnly("020003a980 05fffffffd 011a972f29 0300000001 0400000129");
      assertThat(warnings)
          .startsWith("the server closed the connection; reconnecting", "connected again");
    }
  }

  @Test
  void tunesRtlTcpToTheVeryCentreOfABand() throws Exception {
    byte[] iq = pack(Signals.samples(SampleKind.IQ, 240_000), "u8");
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      FutureTask<String> commands = inBackground(() -> serve(server, iq, 15));
      LiveReader reader = LiveReader.rtlTcpBand(address(server), Tuning.of(446.1e6), options);

      assertThat(calls(reader, 1)).extracting(Call::info).containsExactly(CALL);
      assertThat(commands.get()).contains("011a96f220");
    }
  }

  @Test
  void givesUpALineThatStallsAndTriesUntilSamplesCome() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      inBackground(
          () -> {
            try (Socket stalled = server.accept()) {
              stalled.getOutputStream().write(GREETING);
              stalled.getOutputStream().write(new byte[] {1, 2, 3});
              server.accept().close();
              return serve(server, new byte[] {7, 8}, 15);
            }
          });
      try (InputStream line =
          RtlTcpStream.connect(
              address(server), Tuning.of(446e6), 240e3, Duration.ofSeconds(2), warnings::add)) {
        List<String> pairs = new ArrayList<>();
        while (!pairs.contains("0708")) {
          pairs.add(HexFormat.of().formatHex(line.readNBytes(2)));
        }
        assertThat(pairs).isSubsetOf("0102", "0708");
        assertThat(warnings.get(0)).contains("silent");
      }
    }
  }

  @Test
  void refusesAServerOfAnotherKindWithoutSendingItAnything() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      FutureTask<Integer> received =
          inBackground(
              () -> {
                try (Socket client = server.accept()) {
                  client.getOutputStream().write("hello there\n".getBytes(US_ASCII));
                  return client.getInputStream().read();
                }
              });

      assertThatThrownBy(() -> LiveReader.rtlTcp(address(server), Tuning.of(446e6), options))
          .hasMessageContaining("did not greet as rtl_tcp does");
      assertThat(received.get()).isEqualTo(-1);
    }
  }

  /** Serves one client in ragged pieces, hangs up after half a sample, and returns its commands. */
  private static String serve(ServerSocket server, byte[] iq, int commandBytes) throws Exception {
    try (Socket client = server.accept()) {
      client.setTcpNoDelay(true);
      OutputStream out = client.getOutputStream();
      for (byte octet : GREETING) {
        out.write(octet);
      }
      byte[] commands = client.getInputStream().readNBytes(commandBytes);
      try {
        for (int at = 0; at < iq.length; at += 7001) {
          out.write(iq, at, Math.min(7001, iq.length - at));
          Thread.sleep(at == 70_010 ? 200 : 1);
        }
        Thread.sleep(50);
        out.write(0);
      } catch (SocketException expected) {
        // A client that has heard its last call hangs up before the samples end.
      }
      return HexFormat.of().formatHex(commands).replaceAll(".{10}", "$0 ").strip();
    }
  }

  /** Decodes until so many calls have ended, and then closes the source as Ctrl-C does. */
  private static List<Call> calls(LiveReader reader, int wanted) throws IOException {
    List<Call> calls = new ArrayList<>();
    Signals.decode(
        reader,
        event -> {
          if (event instanceof Call call && calls.add(call) && calls.size() == wanted) {
            inBackground(
                () -> {
                  reader.close();
                  return null;
                });
          }
        });
    return calls;
  }

  private static InetSocketAddress address(ServerSocket server) {
    return (InetSocketAddress) server.getLocalSocketAddress();
  }

  private static <T> FutureTask<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }
}
