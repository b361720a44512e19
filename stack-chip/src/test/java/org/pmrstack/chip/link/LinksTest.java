package org.pmrstack.chip.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final byte[] into = new byte[8];

  @Test
  void tcpCarriesBytesAndReportsItsEnd() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        ByteLink link = Links.open("tcp:127.0.0.1:" + server.getLocalPort(), 0)) {
      try (Socket bridge = server.accept()) {
        assertThat(link.read(into, Duration.ZERO)).isZero();
        link.write(new byte[] {7});
        bridge.getOutputStream().write(bridge.getInputStream().read() + 1);
        assertThat(link.read(into, PATIENCE)).isOne();
        assertThat(into[0]).isEqualTo((byte) 8);
      }
      assertThatIOException().isThrownBy(() -> link.read(into, PATIENCE));
    }
  }

  @Test
  void aSerialPortReportsThatItHasGone(@TempDir Path folder) throws IOException {
    PseudoTerminals cable = PseudoTerminals.in(folder);
    try (cable;
        ByteLink link = Links.open(cable.host() + "@57600", 0)) {
      assertThat(link.read(into, Duration.ZERO)).isZero();
      cable.close();
      assertThatIOException()
          .isThrownBy(() -> link.read(into, PATIENCE))
          .withMessageContaining("gone");
    }
  }

  @Test
  void badNamesAreRefused(@TempDir Path folder) {
    assertThatIOException()
        .isThrownBy(() -> Links.open(folder.resolve("absent").toString(), 9600))
        .withMessageStartingWith("there is no serial port");
    assertThatIllegalArgumentException().isThrownBy(() -> Links.open("tcp:127.0.0.1", 0));
    assertThatIllegalArgumentException().isThrownBy(() -> Links.open("", 0));
  }
}
