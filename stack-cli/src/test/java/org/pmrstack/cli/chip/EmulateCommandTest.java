package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;

class EmulateCommandTest {
  private static final HexFormat HEX = HexFormat.of();

  /** Transmit mode; then a header, superframes and a terminator from 1001 to group 99. */
  private static final String CALL =
      "84a96100040018020000"
          + "84a961000c054301090000000000630003e9"
          + "84a961000c054311090000000000630003e9"
          + "84a961000c054302090000000000630003e9";

  @Test
  @Timeout(60)
  void recordsWhatAHostMakesItSend(@TempDir Path folder) throws Exception {
    String recording = folder.resolve("sent.wav").toString();
    PipedInputStream printed = new PipedInputStream();
    PipedOutputStream out = new PipedOutputStream(printed);
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(
            () -> run(out, "chip", "emulate", "--chip", "ct3258", "-o", recording));
    String link = new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
    assertThat(link).startsWith("tcp:127.0.0.1:");
    try (Socket host = new Socket("127.0.0.1", Integer.parseInt(link.substring(14)))) {
      host.setSoTimeout(30_000);
      host.getOutputStream().write(HEX.parseHex(CALL));
      assertThat(HEX.formatHex(host.getInputStream().readNBytes(48)))
          .startsWith("84a9610002201701")
          .endsWith("84a9610001204300" + "84a961000220170a");
    }
    assertThat(exit.get()).isZero();

    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    run(decoded, "decode", recording, "--json");
    assertThat(decoded.toString(UTF_8).lines().filter(line -> line.contains("\"event\":\"call\"")))
        .singleElement()
        .matches(call -> call.contains("\"source\":1001") && call.contains("\"target\":99"));
  }

  @Test
  void refusesBadSettingsBeforeItListens() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(run(out, "chip", "emulate", "--chip", "ct3258", "--drop", "10")).isEqualTo(2);
    assertThat(run(out, "chip", "emulate", "--chip", "ct3258", "--protocol", "nxdn48"))
        .isEqualTo(2);
    assertThat(out.size()).isZero();
  }

  private static int run(OutputStream out, String... args) {
    return Pmr.run(
        new Terminal(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false),
        args);
  }
}
