package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

class LogsTest {
  private static final Timestamp TIME = Timestamp.ofSample(1000, 48_000);
  private static final Channel DMR = Channel.of(Protocol.DMR).withSlot(2).withCode(4);
  private static final CallInfo INFO = CallInfo.groupCall(1, 9).with(CallInfo.Flag.EMERGENCY, true);
  private static final String ROW = ",,0.0208,2.0000,dmr,,,2,4,voice,1,9,true,emergency,lost,,,,";
  private static final String REST = ",,,,,,";

  private record Fake(String type, Map<String, Object> fields, Bits toBits) implements Pdu {}

  @TempDir Path folder;

  @Test
  void writesACallWithAllThatIsKnownOfIt() throws IOException {
    LogEntry entry =
        new LogEntry(
            call("a\u001b\u00e9"),
            Optional.of("a.wav"),
            Optional.of(Instant.EPOCH),
            OptionalDouble.of(446.1e6),
            OptionalDouble.of(-6250.2));

    assertThat(json(entry))
        .isEqualTo(
            "{'event':'call','protocol':'dmr','file':'a.wav','utc':'1970-01-01T00:00:00.000Z',"
                + "'rf_hz':446093750,'offset_hz':-6250,'slot':2,'colour_code':4,'start':0.0208,"
                + "'end':2.0000,'service':'voice','source':1,'target':9,'group':true,"
                + "'emergency':true,'ending':'lost','inverted':true,'carrier_offset_hz':-120,"
                + "'alias':'a\\u001b\\u00e9','format_version':1}\n");
    assertThat(json(LogEntry.of(new CallStart(DMR, TIME, INFO)))).isEmpty();
  }

  @Test
  void neverLetsAFieldPoseAsAnEnvelopeKey() throws IOException {
    Map<String, Object> fields =
        ImmutableMap.of(
            "pdu_type", 0,
            "type", 1,
            "slot", 2,
            "ran", 3,
            "payload", Bits.fromHex("A"),
            "latitude", Double.NaN,
            "sites", List.of(Map.of("type", 1.5)));
    Pdu pdu = new Fake("grant", fields, Bits.EMPTY);
    Message message = new Message(Channel.of(Protocol.NXDN48), TIME, pdu, Bits.of(1, 9), false);

    assertThat(json(LogEntry.of(message)))
        .isEqualTo(
            "{'event':'message','protocol':'nxdn48','time':0.0208,'type':'grant','verified':false,"
                + "'pdu_type':0,'pdu_pdu_type':1,'pdu_slot':2,'pdu_ran':3,'pdu_payload':'a0',"
                + "'sites':[{'type':1.5}],'payload':'0080','payload_bits':9,'format_version':1}\n");
  }

  @Test
  void writesFramesAndSignals() throws IOException {
    List<Received<VoiceFrame>> voice = List.of(new Received<>(VoiceFrame.SILENCE, 1, true, 20));
    Frame frame =
        new Frame(
            Channel.of(Protocol.DCR).withCode(7),
            TIME,
            "voice",
            true,
            3,
            Optional.empty(),
            voice,
            Bits.EMPTY,
            SignalQuality.unmeasured(false));

    assertThat(json(LogEntry.of(frame)))
        .isEqualTo(
            "{'event':'frame','protocol':'dcr','user_code':7,'time':0.0208,'kind':'voice',"
                + "'ok':true,'corrected':3,"
                + "'voice':[{'bits':'f801a99f8ce080','corrected':1,'ok':true}],'inverted':false,'format_version':1}\n");
    assertThat(json(LogEntry.of(new Signal(TIME, Signal.Type.DCS, "023"))))
        .isEqualTo(
            "{'event':'signal','protocol':'analog','time':0.0208,'type':'dcs','value':'023','format_version':1}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Zo\u00eb-1 | Zo\u00eb-1",
        "=1+1 | '=1+1",
        "` -2` | ' -2",
        "@a,\"b\" | \"'@a,\"\"b\"\"\"",
        "a;+1 | \"a;'+1\"",
        "`\t=1\u202e` | \\t=1\\u202e"
      })
  void keepsTextFromTheAirAsTextInACell(String alias, String cell) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvCallLog.of(out).write(LogEntry.of(call(alias)));

    assertThat(out.toString(UTF_8).lines().skip(1)).containsExactly(ROW + cell + REST);
  }

  @Test
  void addsToItsOwnLogEvenAfterAHalfRowButToNoOtherFile() throws IOException {
    Path file = folder.resolve("calls.csv");
    for (String alias : List.of("one", "two")) {
      try (CsvCallLog log = CsvCallLog.open(file)) {
        log.write(LogEntry.of(call(alias)));
        assertThat(Files.readString(file)).endsWith(alias + REST + "\r\n");
      }
      Files.writeString(file, "half", StandardOpenOption.APPEND);
    }
    Path other = Files.writeString(folder.resolve("other.csv"), "a,b\n");

    assertThat(Files.readAllLines(file))
        .hasSize(5)
        .endsWith(ROW + "one" + REST, "half", ROW + "two" + REST, "half");
    assertThatThrownBy(() -> CsvCallLog.open(other)).hasMessageContaining("not a call log");
    assertThat(other).hasContent("a,b\n");
  }

  @Test
  void keepsTheColumnsOfALogThatALaterReleaseStarted() throws IOException {
    Path file = folder.resolve("calls.csv");
    CsvCallLog.open(file).close();
    Files.writeString(file, Files.readString(file).strip() + ",novelty\r\n");
    try (CsvCallLog log = CsvCallLog.open(file)) {
      log.write(LogEntry.of(call("one")));
    }

    assertThat(Files.readAllLines(file)).hasSize(2).endsWith(ROW + "one," + REST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rename", "delete", "truncate", "edit"})
  void followsALogThatIsReplacedWhileItIsOpen(String how) throws IOException {
    Path file = folder.resolve("calls.csv");
    try (CsvCallLog log = CsvCallLog.open(file)) {
      log.write(LogEntry.of(call("one")));
      String saved = Files.readString(file);
      switch (how) {
        case "rename" -> Files.move(file, folder.resolve("calls.csv.1"));
        case "truncate" -> Files.writeString(file, "");
        default -> Files.delete(file);
      }
      if (how.equals("edit")) {
        Files.writeString(file, saved.replace(',', ';'));
      }
      log.write(LogEntry.of(call("two")));
    }

    assertThat(Files.readString(file).replace(';', ','))
        .startsWith("utc,file,")
        .hasLineCount(how.equals("edit") ? 3 : 2)
        .endsWith(ROW + "two" + REST + "\r\n");
  }

  /** Each file is a header with any rows, where / is a line's end and ~ a tab. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "UTF-8 ! utc,file,start,end,protocol,rf_hz,offset_hz,slot,code,service,source,target,group,"
            + "flags,ending,source_dial,target_dial,call_sign,alias/ ! "
            + ROW
            + "Zo\u00eb/",
        "UTF-8 ! \ufeffAlias;SOURCE;Target;Start;End;Mine;\"Protocol\";RF Hz/ ! Zo\u00eb;1;9;0.0208;2.0000;;dmr;/",
        "UTF-8 ! sep=;/My log/alias;source;target;start;end;slot;code/a;1;2;0,5;1,5;1;1 ! /Zo\u00eb;1;9;0,0208;2,0000;2;4/",
        "UTF-16LE ! \ufeffalias~source~target~start~end~slot~code/ ! Zo\u00eb~1~9~0.0208~2.0000~2~4/"
      })
  void addsToALogAsItWasSaved(Charset charset, String saved, String added) throws IOException {
    Path file = folder.resolve("calls.csv");
    Files.writeString(file, saved.replace('/', '\n').replace('~', '\t'), charset);
    CsvCallLog.open(file).write(LogEntry.of(call("Zo\u00eb")));

    assertThat(Files.readString(file, charset))
        .isEqualTo((saved + added).replace('/', '\n').replace('~', '\t'));
  }

  @Test
  void putsAMessagesPositionInItsCallsRowAndOnTheMapWithTheCallsParties() throws IOException {
    Pdu fix = new Fake("fix", Map.of("latitude", 51.5, "longitude", -0.0001), Bits.EMPTY);
    Path map = folder.resolve("map.geojson");
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    for (EventLog log : List.of(CsvCallLog.of(rows), GeoJsonLog.open(map), GeoJsonLog.open(map))) {
      log.write(LogEntry.of(new CallStart(DMR, TIME, INFO)));
      log.write(LogEntry.of(new Message(DMR, TIME, fix, Bits.EMPTY, true)));
      log.write(LogEntry.of(call("one")));
    }

    String point =
        "{'type':'Feature','geometry':{'type':'Point','coordinates':[-0.000100,51.500000]},"
            + "'properties':{'protocol':'dmr','slot':2,'colour_code':4,'time':0.0208,'type':'fix',"
            + "'verified':true,'source':1,'target':9,'group':true}}";
    assertThat(rows.toString(UTF_8)).endsWith("one,,,51.500000,-0.000100,,\r\n");
    assertThat(Files.readString(map).replace('"', '\''))
        .isEqualTo("{'type':'FeatureCollection','features':[\n" + point + ",\n" + point + "\n]}\n");
    Files.writeString(map, "{\"mine\": []}");
    assertThatThrownBy(() -> GeoJsonLog.open(map)).hasMessageContaining("not a list of features");
  }

  private static Call call(String alias) {
    OptionalDouble none = OptionalDouble.empty();
    return new Call(
        DMR,
        TIME,
        Timestamp.ofSample(96_000, 48_000),
        INFO.withDetail("alias", alias),
        Call.Ending.LOST,
        new SignalQuality(true, OptionalDouble.of(-120.3), none, OptionalDouble.of(Double.NaN)));
  }

  private static String json(LogEntry entry) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new JsonLines(out).write(entry);
    return out.toString(UTF_8).replace('"', '\'');
  }
}
