package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.w3c.dom.Element;

class OracleCommandsTest {
  /** Colour code 1, then a header, superframes and a terminator from 1001 to group 99. */
  private static final String LOG =
      """
      84 A9 61 00 02 05 77 01
      84 A9 61 00 0C 05 43 01 09 00 00 00 00 00 63 00 03 E9
      84 A9 61 00 0C 05 43 11 09 00 00 00 00 00 63 00 03 E9
      84 A9 61 00 0C 05 43 02 09 00 00 00 00 00 63 00 03 E9
      """;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @TempDir Path folder;

  @BeforeEach
  void writeLogs() throws IOException {
    Files.writeString(folder.resolve("host.log"), LOG);
    Files.writeString(
        folder.resolve("swap.log"), LOG.replace("00 00 63 00 03 E9", "00 03 E9 00 00 63"));
  }

  @Test
  void listsTheBursts() {
    assertThat(run("chip expect @host.log --chip ct3258 --json")).isZero();
    assertThat(out.toString(UTF_8))
        .hasLineCount(8)
        .startsWith("{\"format_version\":1,\"protocol\":\"dmr\",\"burst\":1,\"time\":0,")
        .contains("\"time\":0.42,\"kind\":\"terminator_with_lc\",\"line\":4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sent.wav", "sent.sigmf", "sent.dibits", "sent.bursts"})
  void passesItsOwnSignalAndFailsAnother(String name) {
    assertThat(run("chip expect @host.log --chip ct3258 -o @" + name)).isZero();
    assertThat(run("decode @" + name + " --json")).isZero();
    assertThat(out.toString(UTF_8)).contains("\"source\":1001");
    assertThat(run("chip verify @host.log @" + name + " --chip ct3258 --json")).isZero();
    assertThat(out.size()).isZero();
    assertThat(run("chip verify @swap.log @" + name + " --chip ct3258 --json")).isEqualTo(1);
    assertThat(out.toString(UTF_8))
        .hasLineCount(1)
        .startsWith("{\"format_version\":1,\"stage\":\"field\",\"burst\":1,")
        .contains("\"detail\":\"target and source are swapped");
  }

  @Test
  void writesAReportAndJunitXmlButOverNothing() throws Exception {
    run("chip expect @host.log --chip ct3258 -o @a&b.wav");
    String verify =
        "chip verify @swap.log @a&b.wav --chip ct3258 --full-scale 4k --junit @j.xml --report @r.json";
    assertThat(run(verify)).isEqualTo(1);
    assertThat(out.toString(UTF_8))
        .startsWith("burst 1, voice_lc_header, 0.102 s, log line 2: field: ");
    assertThat(folder.resolve("r.json"))
        .content()
        .startsWith("{\"format_version\":1,\"passed\":false,");
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("j.xml").toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("tests")).isEqualTo("5");
    assertThat(suite.getElementsByTagName("failure").getLength()).isEqualTo(2);
    assertThat(run(verify)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("--force");
  }

  @Test
  void checksReportsIfTheChipWasListening() throws IOException {
    run("chip expect @host.log --chip ct3258 -o @fed.wav");
    Files.writeString(
        folder.resolve("rx.log"), LOG.replace(" 05 ", " 35 ").replaceAll("(?m)^84", "RX 84"));
    assertThat(run("chip verify @rx.log @fed.wav --chip ct3258")).isZero();
    run("chip expect @swap.log --chip ct3258 -o @other.wav");
    assertThat(run("chip verify @rx.log @other.wav --chip ct3258")).isEqualTo(1);
    assertThat(out.toString(UTF_8))
        .contains("report: DIGC_DATA_FRAME: target and source are swapped");
  }

  @Test
  void makesAndMeasuresATestSignal() {
    assertThat(run("chip signal pn9-1-percent --protocol dpmr --seconds 2 -o @t.wav --iq"))
        .isZero();
    assertThat(run("chip measure pn9-1-percent @t.wav --protocol dpmr")).isZero();
    assertThat(out.toString(UTF_8)).containsPattern("bit_error_rate +(0.99|1.0.) %");
    assertThat(run("chip measure deviation @t.wav --protocol dpmr")).isEqualTo(1);
  }

  @Test
  void checksATransmitterWithNoLog() throws IOException {
    run("chip expect @host.log --chip ct3258 --iq -o @a<b.wav");
    assertThat(run("chip check @a<b.wav --json --html @page.html --junit @j.xml")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("\"name\":\"deviation\",\"verdict\":\"pass\"")
        .contains("\"name\":\"symbol_rate\",\"verdict\":\"not_judged\"");
    assertThat(folder.resolve("page.html"))
        .content()
        .contains("a&lt;b.wav", "<svg")
        .doesNotContain("NaN");
    assertThat(folder.resolve("j.xml")).content().contains("failures=\"0\"", "<skipped");
    assertThat(run("chip check @a<b.wav --limit deviation=1000:1500")).isEqualTo(1);
    assertThat(out.toString(UTF_8)).containsPattern("FAIL +deviation");
  }

  @Test
  void verifiesAgainstPlainBurstsOrEvents() throws IOException {
    run("chip expect @host.log --chip ct3258 -o @host.bursts");
    run("chip expect @host.log --chip ct3258 -o @host.dibits");
    run("chip expect @swap.log --chip ct3258 -o @swap.dibits");
    run("decode @host.dibits --json --frames");
    Files.write(folder.resolve("all.jsonl"), out.toByteArray());
    Files.writeString(folder.resolve("one.jsonl"), "{\"event\":\"call\",\"source\":1001}");
    for (String expected : List.of("host.bursts", "all.jsonl", "one.jsonl")) {
      assertThat(run("chip verify @" + expected + " @host.dibits")).as(expected).isZero();
      assertThat(run("chip verify @" + expected + " @swap.dibits")).isEqualTo(1);
      assertThat(out.toString(UTF_8)).containsPattern("source (is 99, not 1001|are swapped)");
    }
  }

  @Test
  void blamesNoChipForAnUnreadableLog() throws IOException {
    run("chip expect @host.log --chip ct3258 -o @sent.dibits");
    Files.writeString(
        folder.resolve("cut.log"), LOG.replaceFirst("84 A9 61 00 0C", "84 A9 6 00 0C"));
    assertThat(run("chip verify @cut.log @sent.dibits --chip ct3258")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains("line 2");
    assertThat(run("chip verify @cut.log @sent.dibits --chip ct3258 --skip-unreadable"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "chip verify @host.log @none.wav,give --chip",
    "chip check @none.wav --offset up,--offset is in Hz",
    "chip verify @host.log @none.wav --chip ct3258,no such file",
    "chip verify - - --chip ct3258,both be stdin",
    "chip verify @host.log @none.wav --chip hr,is not one of ct3258",
    "chip signal pn9 --protocol analog -o @x.wav,digital",
    "chip signal pn9 --protocol dmr -o @x.bursts,no bursts",
    "chip signal pn9 --protocol dmr --seconds 0 -o @x.wav,0.1 to 3600",
    "chip signal pn8 --protocol dmr -o @x.wav,pn9-1-percent"
  })
  void refusesInOneLine(String command, String cause) {
    assertThat(run(command)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains(cause);
    assertThat(folder.resolve("x.wav")).doesNotExist();
  }

  /** A word that starts with @ is a file in the folder. */
  private int run(String command) {
    out.reset();
    err.reset();
    return Pmr.run(
        new Terminal(InputStream.nullInputStream(), out, err, false),
        Arrays.stream(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }
}
