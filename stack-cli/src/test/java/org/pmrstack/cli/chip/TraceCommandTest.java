package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;

class TraceCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void writesAnObjectForEachPacketOrError() {
    assertThat(trace("84 A9 61 00 02 05 77 01\n84 A9 61 00 05 00 7D 00", "--json")).isZero();
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "{\"format_version\":1,\"line\":1,\"sender\":\"host\",\"type\":5,\"parity\":false,\"fields\":[{\"name\":"
                + "\"DMR_CC\",\"id\":119,\"role\":\"value\",\"values\":{\"colour_code\":1}}],"
                + "\"body\":\"7701\"}",
            "{\"format_version\":1,\"line\":2,\"error\":\"LENGTH says 5, but 2 bytes follow\","
                + "\"bytes\":\"84a9610005007d00\"}");
  }

  @Test
  void putsCodesIntoWordsAndKeepsTextFromTheTerminal() {
    trace("84 A9 61 00 02 20 17 0A\n84 A9 61 00 04 20 30 02 1B 63", "--chip=ct3258");
    assertThat(out.toString(UTF_8))
        .contains("ACK_MESSAGE code=10 (all sent)")
        .doesNotContain("\033");
  }

  @Test
  void refusesALogWithoutBytes() {
    assertThat(trace("nothing here", "--json")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).startsWith("pmr: stdin: no bytes in the log").hasLineCount(1);
  }

  private int trace(String log, String flag) {
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(log.getBytes(UTF_8)), out, err, false);
    return flag.startsWith("--chip")
        ? Pmr.run(terminal, "chip", "trace", "-", flag)
        : Pmr.run(terminal, "chip", "trace", "-", "--chip", "sct3288", flag);
  }
}
