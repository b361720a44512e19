package org.pmrstack.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveOptionsTest {
  @ParameterizedTest
  @CsvSource({"'', 7355", "9000, 9000", ":9000, 9000", "[::1]:9000, 9000"})
  void anAddressWithNoHostIsOnLoopback(String text, int port) {
    InetSocketAddress address = LiveOptions.socket(text, 7355);

    assertThat(address.getAddress().isLoopbackAddress()).isTrue();
    assertThat(address.getPort()).isEqualTo(port);
  }
}
