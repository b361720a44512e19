package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Run;

class LiveOptionsTest {
  @Test
  @Timeout(60)
  void sendsACorrectionOfZeroWhenItIsGiven() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      FutureTask<byte[]> commands =
          new FutureTask<>(
              () -> {
                try (Socket client = server.accept()) {
                  client.getOutputStream().write(Arrays.copyOf("RTL0".getBytes(US_ASCII), 9612));
                  return client.getInputStream().readAllBytes();
                }
              });
      new Thread(commands).start();
      String source = "rtl_tcp://127.0.0.1:" + server.getLocalPort();

      assertThat(Run.of("inspect", source, "--ppm=0", "--seconds=0.01", "-o", "-").exit()).isZero();
      assertThat(commands.get()).endsWith(5, 0, 0, 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 7355", "9000, 9000", ":9000, 9000", "[::1]:9000, 9000"})
  void anAddressWithNoHostIsOnLoopback(String text, int port) {
    InetSocketAddress address = LiveOptions.socket(text, 7355);

    assertThat(address.getAddress().isLoopbackAddress()).isTrue();
    assertThat(address.getPort()).isEqualTo(port);
  }
}
