package org.pmrstack.cli.encode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Run;
import org.pmrstack.testkit.Project;

class EncodeEventsTest {
  @TempDir Path folder;

  /** Makers' and users' awkward traffic. */
  @Test
  void sendsTheMessagesOfTheSharedCasesAgain() throws IOException {
    try (Stream<Path> files = Files.list(Project.shared("cases"))) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(bursts|dibits)")).sorted().toList()) {
        String events = Run.of("decode", file.toString(), "--json").out();
        if (!events.isEmpty()) {
          assertThat(messages(again(events, "dibits")))
              .as("%s", file)
              .containsAll(messages(events));
        }
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "dmr-repeater-voice.s16, 48000",
    "dmr-direct-voice.cf32, 48000",
    "dmr-capplus-data-inverted.cu8, 48000",
    "dmr-tier3-control-ras.cu8, 48000",
    "mmdvm-dmr-duplex.s16, 24000",
    "mmdvm-dmr-simplex.s16, 24000",
    "mmdvm-nxdn48.s16, 24000",
    "dpmr-voice.s16, 48000",
    "nxdn48-voice.cu8, 48000",
    "nxdn48-voice-full-iq.wav, 48000",
    "nxdn96-voice.cu8, 48000",
    "nxdn96-voice-full-iq.wav, 48000",
    "nxdn96-voice-ran40.s16, 48000",
    "nxdn96-control.wav, 48000"
  })
  void sendsEveryMessageOfARecordingAgain(String name, String rateHz) {
    String events =
        Run.of("decode", Project.shared("captures/" + name).toString(), "--rate", rateHz, "--json")
            .out();
    String again = again(events, "wav");
    assertThat(messages(events)).isNotEmpty().isSubsetOf(messages(again));
    assertThat(parties(again)).isEqualTo(parties(events));
  }

  @Test
  void sendsAControlChannelAndACallThatAreWrittenByHand() {
    String again =
        again(
            """
            {"event":"message","protocol":"dmr","colour_code":4,"type":"system_parameters","model":2,"network":3,"site":7}
            {"event":"message","slot":1,"type":"aloha","model":2,"network":3,"site":7}
            {"event":"message","slot":1,"time":0.3,"type":"channel_grant","kind":"group_voice","channel":12,"timeslot":2,"source":1001,"target":9}
            {"event":"message","slot":1,"time":0.9,"type":"text_message","source":5,"target":6,"text":"Zürich"}
            {"event":"call","slot":2,"start":0.45,"end":2.3,"source":1001,"target":9,"group":true,"alias":"Gate 4","latitude":-33.5,"longitude":151}
            """,
            "wav");
    assertThat(again.lines())
        .anyMatch(
            line ->
                line.matches(
                    ".*\"slot\":1,\"colour_code\":4,\"time\":0.00\\d*,.*\"type\":\"aloha\".*\"network\":3,\"site\":7.*"))
        .anyMatch(
            line ->
                line.matches(
                    ".*\"time\":0.30\\d*,.*\"type\":\"channel_grant\".*\"channel\":12.*\"timeslot\":2.*"))
        .anyMatch(
            line -> line.matches(".*\"time\":0.90\\d*,.*\"type\":\"text_message\".*Z.u00fcrich.*"))
        .anyMatch(
            line ->
                line.matches(
                    ".*\"call\".*\"slot\":2.*\"start\":0.45\\d*,.*\"end\":2.3.*\"latitude\":-33.[45].*"))
        .anyMatch(line -> line.matches(".*\"call\".*\"alias\":\"Gate 4\".*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dmr    | "type":"xpt_call_setup"     | "source":7101
          nxdn48 | "type":"auth_challenge"     | "parameter":4660
          nxdn48 | "type":"srv_info"           | "integrator":3,"system":77,"site":5
          """)
  void makesMakersMessagesFromTheirFields(String protocol, String type, String fields) {
    String line = "{\"event\":\"message\",\"protocol\":\"%s\",%s,%s}\n";
    assertThat(again(line.formatted(protocol, type, fields).repeat(4), "dibits"))
        .contains(type, fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"event":"call","source":1 | not valid JSON
          [1] | no JSON object
          {"type":"aloha"} | event is missing
          {"event":"message","type":"hello"} | no message 'hello'
          {"event":"message","type":"aloha","sorce":1} | no field 'sorce'
          {"event":"message","type":"aloha","target":-1} | target must be 0 to 16777215
          {"event":"message","type":"aloha","payload":"99"} | 80 bits
          {"event":"message","type":"aloha","payload":"zz"} | hex
          {"event":"message","type":"aloha","slot":3} | 1 or 2
          {"event":"message","type":"aloha","time":1e9} | 86400
          {"event":"message","type":"idle","protocol":"nxdn48"} | --protocol
          {"event":"call","source":1} | needs a source and a target
          {"event":"call","source":1,"target":2,"start":3,"end":2} | before it starts
          {"event":"call","source":1,"target":2,"colour_code":16} | 0 to 15
          """)
  void refusesABadLineByItsNumberAndLeavesNoFile(String line, String cause) {
    String good = "{\"event\":\"message\",\"protocol\":\"dmr\",\"type\":\"aloha\"}\n\n";
    Run run =
        Run.withInput(
            good + line + "\n",
            "encode",
            "--events",
            "-",
            "-o",
            folder.resolve("out.wav").toString());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("line 3: ", cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"bursts, --repeater", "bursts, --emergency", "dibits, --repeater"})
  void makesSamplesOfBurstsAndDibits(String format, String flag) {
    String symbols = folder.resolve("call." + format).toString();
    String samples = folder.resolve("call.wav").toString();
    Run.of(
        "encode",
        "--protocol",
        "dmr",
        "--slot",
        "2",
        "--alias",
        "Gate 4",
        "--position",
        "-33.5,151",
        "--seconds",
        "0.3",
        flag,
        "-o",
        symbols);
    assertThat(
            Run.of(
                    "encode",
                    "--symbols",
                    symbols,
                    "--protocol",
                    "dmr",
                    "--slot",
                    "2",
                    "-o",
                    samples)
                .err())
        .isEmpty();
    assertThat(
            Run.of("decode", samples, "--protocol", "dmr", "--json")
                .out()
                .lines()
                .filter(line -> line.contains("\"call\"")))
        .singleElement()
        .asString()
        .contains("\"slot\":2", "\"alias\":\"Gate 4\"", "\"latitude\":-33.");
  }

  @Test
  void warnsOnceOfAMisspeltKeyInACall() {
    String line =
        "{\"event\":\"call\",\"protocol\":\"dmr\",\"source\":1,\"target\":2,\"emergancy\":true}\n";
    Run run =
        Run.withInput(line + line, "encode", "--events", "-", "--format", "bursts", "-o", "-");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("warning: a call's key 'emergancy' is not sent");
  }

  @Test
  void warnsOfReservedAddressesAndSendsThem() {
    Run run =
        Run.of(
            "encode",
            "--protocol",
            "dmr",
            "--source",
            "0",
            "--target",
            "0",
            "--format",
            "bursts",
            "-o",
            "-");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).isNotEmpty();
    assertThat(run.err()).hasLineCount(2).contains("warning: DMR reserves the address 0");
  }

  @Test
  void sendsTheSameSamplesByUdpAsToAFile() throws IOException {
    Path file = folder.resolve("call.s16");
    String call = "encode --protocol nxdn96 --seconds 0.08 --format s16 --rate 24000 -o ";
    Run.of(
        Stream.concat(Stream.of(call.split(" ")), Stream.of(file.toString()))
            .toArray(String[]::new));
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      socket.setSoTimeout(5000);
      assertThat(Run.of((call + "udp://127.0.0.1:" + socket.getLocalPort()).split(" ")).err())
          .isEmpty();
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      while (all.size() < Files.size(file)) {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.receive(packet);
        all.write(packet.getData(), 0, packet.getLength());
      }
      assertThat(file).hasBinaryContent(all.toByteArray());
    }
  }

  private String again(String events, String format) {
    String file = folder.resolve("again." + format).toString();
    Run run = Run.withInput(events, "encode", "--events", "-", "--force", "-o", file);
    assertThat(run.exit()).as(run.err()).isZero();
    return Run.of("decode", file, "--json").out();
  }

  /** Each message's slot, type and fields. */
  private static List<String> messages(String events) {
    return events
        .lines()
        .filter(line -> line.contains("\"event\":\"message\"") && !line.contains("data_dropped"))
        .map(
            line ->
                line.replaceAll(
                    ",\"(time|verified|payload|call_id|colour_code|ran|user_code)\":[^,}]*", ""))
        .toList();
  }

  private static List<String> parties(String events) {
    return events
        .lines()
        .filter(line -> line.contains("\"event\":\"call\""))
        .map(line -> line.replaceAll(".*(\"service\".*\"target\":\\d+).*", "$1"))
        .toList();
  }
}
