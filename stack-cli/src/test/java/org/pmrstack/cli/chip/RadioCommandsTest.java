package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.voice.VoiceFiles;

/** The commands that drive a chip, against pmr chip emulate in real time. */
@Timeout(120)
class RadioCommandsTest {
  private static final String TUNED = " --chip mmdvm --frequency 433.45M";

  @TempDir private Path folder;
  private CompletableFuture<Integer> emulator;

  @Test
  @Tag("long")
  void aCallOnAnMmdvmStopsAtTheTimeOutAndItsLogsVerify() throws IOException {
    String link =
        emulate("--chip mmdvm --protocol dmr --rate 24k -o ~sent.wav --record ~modem.log");
    assertThat(run(0, "chip probe " + link))
        .startsWith("mmdvm version=2 protocols=[dmr]: pmr-stack");
    String parties = TUNED + " --source 2345678 --target 9 --group";
    assertThat(run(0, "chip text " + link + " hello" + parties)).isEqualTo("sent\n");
    assertThat(
            run(1, "chip call " + link + parties + " --seconds 60 --time-out 1 --record ~host.log"))
        .isEqualTo("timed_out\n");
    assertThat(emulator.join()).isZero();

    assertThat(run(0, "decode ~sent.wav")).contains("hello", "CALL voice 2345678 -> group 9");
    assertThat(run(0, "chip verify ~modem.log ~sent.wav --chip mmdvm --skip-unreadable"))
        .contains("PASS");
    assertThat(run(1, "chip verify ~host.log ~sent.wav --chip mmdvm")).contains("was not ordered");
  }

  @Test
  @Tag("long")
  void listensOnAHotspot() throws IOException {
    run(
        0,
        "encode --protocol nxdn48 --source 1234 --target 9 --group --seconds 0.64 -o ~call.cs16");
    Path call = folder.resolve("call.cs16");
    Files.write(call, Bytes.concat(new byte[6 * 48_000], Files.readAllBytes(call)));
    String link =
        emulate(
            "--chip mmdvm --hotspot --protocol nxdn48 --hear ~call.cs16 --rate 48k -o ~sent.cs16");
    String heard =
        run(
            0,
            "chip listen "
                + link
                + TUNED
                + " --protocol nxdn48 --calls 1 --json --speech ~call.amb --record ~host.log");
    assertThat(emulator.join()).isZero();

    assertThat(heard.lines())
        .hasSize(2)
        .allMatch(line -> line.contains("\"source\":1234,\"target\":9"));
    assertThat(VoiceFiles.readFrames(folder.resolve("call.amb"))).hasSize(32);
    assertThat(run(0, "chip trace ~host.log --chip mmdvm --json"))
        .contains("\"sender\":\"chip\",\"type\":64")
        .doesNotContain("\"sender\":\"host\",\"type\":64", "error");
  }

  @Test
  void probesASicommChipWithQueriesAlone() throws IOException {
    String link = emulate("--chip sct3288 --rate 24k -o ~sent.wav --record ~chip.log");
    assertThat(run(0, "chip probe --json " + link)).contains("\"chip\":\"sct3288\"");
    assertThat(emulator.join()).isZero();

    assertThat(run(0, "chip trace ~chip.log --chip sct3288").lines())
        .filteredOn(line -> line.contains(" host "))
        .isNotEmpty()
        .allMatch(line -> line.matches(".* Q_\\w+\\?"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "call ~none --chip mmdvm --source 1 --target 2|give --frequency",
        "call ~none --chip mmdvm --source 1 --target 2 --frequency 436M|satellites",
        "call ~none --chip mmdvm --source 1 --frequency 433M|give --target",
        "call ~none --chip mmdvm --source 1 --target 2 --frequency 433M --repeater|tx-hz",
        "text ~none hi --source 1 --target 2|give --chip",
        "listen ~none --chip mmdvm --frequency 433M --repeater|cannot hear a DMR base station",
        "listen ~none --chip mmdvm --frequency 433M|there is no serial port",
        "listen ~none --chip ct3258|give --source",
        "probe spi:0.0|give --chip",
        "emulate --chip mmdvm --protocol dpmr|dmr and nxdn48",
        "trace ~none --chip mmdv|mmdvm"
      })
  void refusesInOneLine(String command, String cause) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(run(OutputStream.nullOutputStream(), err, "chip " + command)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains(cause);
  }

  private String emulate(String flags) throws IOException {
    PipedInputStream printed = new PipedInputStream();
    PipedOutputStream out = new PipedOutputStream(printed);
    emulator =
        CompletableFuture.supplyAsync(
            () -> run(out, OutputStream.nullOutputStream(), "chip emulate " + flags));
    return new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
  }

  private String run(int exit, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(run(out, err, line)).as("%s: %s%s", line, out, err).isEqualTo(exit);
    return out.toString(UTF_8);
  }

  /** A tilde stands for the test's folder. */
  private int run(OutputStream out, OutputStream err, String line) {
    String[] args =
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("~") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return Pmr.run(new Terminal(InputStream.nullInputStream(), out, err, false), args);
  }
}
