package org.pmrstack.io;

import static com.google.common.primitives.Bytes.concat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.io.Signals.CALL;
import static org.pmrstack.io.Signals.calls;
import static org.pmrstack.io.Signals.distance;
import static org.pmrstack.io.Signals.pack;
import static org.pmrstack.io.Signals.readAll;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.file.SigmfAnnotations;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

class SigmfTest {
  private static final float[] IQ = Signals.samples(SampleKind.IQ, 24_000);
  private static final String GLOBAL = "'core:datatype': 'ci16_le', 'core:sample_rate': 2.4e4";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"f32", "f64", "i32", "u32", "i16", "u16", "i8", "u8"})
  void readsEveryDataType(String type) throws IOException {
    for (String order : type.endsWith("8") ? List.of("") : List.of("_le", "_be")) {
      for (SampleKind kind : SampleKind.values()) {
        String name = (kind == SampleKind.IQ ? "c" : "r") + type + order;
        SampleReader reader =
            SampleReader.open(
                pair(
                    "{'global': {'core:datatype': '" + name + "', 'core:sample_rate': 24000}}",
                    pack(
                        IQ,
                        type,
                        order.equals("_be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)));

        assertThat(reader.kind()).isEqualTo(kind);
        assertThat(distance(readAll(reader), IQ))
            .as(name)
            .isLessThan(order.isEmpty() ? 0.008 : 2e-5);
      }
    }
  }

  @Test
  void opensAPairByEitherFileOrTheirStemInAnyEncoding() throws IOException {
    Path meta =
        pair(
            "{'x:y': [{'global': 1}], 'global': {'x:z': {'core:datatype': 0}, "
                + GLOBAL
                + "}, 'captures': [{'core:sample_start': 0, 'core:frequency': 446100000,"
                + " 'core:datetime': '2024-01-02T03:04:05.5Z'}], 'annotations': []}",
            pack(IQ, "i16"));
    Files.writeString(meta, Files.readString(meta), UTF_16);

    for (String name : List.of("a.sigmf-meta", "a.sigmf-data", "a")) {
      Input input = SampleReader.open(folder.resolve(name));
      assertThat(input.centreHz()).hasValue(446.1e6);
      assertThat(input.instantAt(0.5)).hasValue(Instant.parse("2024-01-02T03:04:06Z"));
      assertThat(calls(input)).containsExactly(CALL);
    }
  }

  @Test
  void stepsOverHeaderAndTrailingBytes() throws IOException {
    byte[] pcm = pack(IQ, "i16");
    byte[] junk = {1, 2, 3, 4, 5};
    Path meta =
        pair(
            "{'global': {'core:trailing_bytes': 5, "
                + GLOBAL
                + "}, 'captures': [{'core:sample_start': 0, 'core:header_bytes': 5},"
                + " {'core:sample_start': 100, 'core:header_bytes': 5}]}",
            concat(
                junk,
                Arrays.copyOf(pcm, 400),
                junk,
                Arrays.copyOfRange(pcm, 400, pcm.length),
                junk));

    assertThat(distance(readAll(SampleReader.open(meta)), IQ)).isLessThan(2e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"posix", "gnu", "ustar"})
  void readsWhatTarPacks(String format) throws Exception {
    pair("{'global': {" + GLOBAL + "}}", pack(IQ, "i16"));
    Path deep = Files.createDirectory(folder.resolve("d".repeat(95)));
    Files.move(folder.resolve("a.sigmf-data"), deep.resolve("a.sigmf-data"));
    Files.move(folder.resolve("a.sigmf-meta"), deep.resolve("a.sigmf-meta"));
    Files.writeString(deep.resolve("._a.sigmf-meta"), "attributes");
    tar("--format=" + format, "-cf", "all.sigmf", deep.getFileName().toString());

    assertThat(calls(folder.resolve("all.sigmf"))).containsExactly(CALL);
  }

  @Test
  void writesAnArchiveThatTarUnpacksIntoAPair() throws Exception {
    for (String name : List.of("call.sigmf", "call.sigmf-meta")) {
      try (SampleWriter writer =
          SampleWriter.create(folder.resolve(name), Format.SIGMF, SampleKind.IQ, 24_000, false)) {
        writer.push(IQ, 0, IQ.length);
        writer.commit();
      }
    }
    tar("-xf", "call.sigmf");

    assertThat(folder.resolve("call/call.sigmf-data")).hasBinaryContent(pack(IQ, "f32"));
    assertThat(folder.resolve("call.sigmf-data")).hasBinaryContent(pack(IQ, "f32"));
    assertThat(Files.readString(folder.resolve("call/call.sigmf-meta")).replaceAll("\\s", ""))
        .isEqualTo(Files.readString(folder.resolve("call.sigmf-meta")).replaceAll("\\s", ""))
        .isEqualTo(
            json(
                "{'global':{'core:datatype':'cf32_le','core:sample_rate':24000,"
                    + "'core:version':'1.2.5'},'captures':[{'core:sample_start':0}],"
                    + "'annotations':[]}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'global': {'core:datatype': 'ci16_le'}} | sample rate is not stated",
        "{'global': {'core:datatype': 'ci16'}} | not a SigMF type",
        "{'global': {'core:datatype': 'ci8', 'core:num_channels': 4}} | 4 channels",
        "{'global': {'core:datatype': 'ci8', 'core:sample_rate': 'fast'}} | not a number",
        "{'global': {'core:dataset': '../b'}} | not a bare file name",
        "{'global': {'core:dataset': 'b'}} | b, are not beside it",
        "{'global': { | not valid JSON at line 1",
        "{'captures': [1]} | captures are not a list",
        "[] | no core:datatype"
      })
  void namesWhatIsWrongWithTheMetadata(String meta, String cause) throws IOException {
    Path file = pair(meta, new byte[8]);

    assertThatThrownBy(() -> SampleReader.open(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void annotatesInOrderKeepsTheRestAndReplacesItsOwn() throws IOException {
    Path meta =
        pair(
            "{'global': {'x:gain': 1.10, 'core:offset': 1000, "
                + GLOBAL
                + "}, 'captures': [{'core:sample_start': 1000, 'core:frequency': 446100000}],"
                + " 'annotations': [{'core:sample_start': 1001, 'core:label': 'early'},"
                + " {'core:sample_start': 9000, 'core:label': 'late'}]}",
            pack(IQ, "i16"));
    annotate(meta, meta);
    Call call = annotate(meta, meta);

    String text = Files.readString(meta);
    assertThat(Pattern.compile("label\" : \"(.*)\"").matcher(text).results().map(r -> r.group(1)))
        .containsExactly("early", "dmr 2345001>9", "late");
    assertThat(text)
        .contains("1.10", "start\" : " + (1000 + call.time().sampleIndex()))
        .containsPattern("lower_edge\" : 4460937\\d\\d")
        .doesNotContain("core:dataset");
  }

  @Test
  void describesAWavFileSoThatItReadsAsSigmf() throws IOException {
    Path wav = folder.resolve("call.wav");
    try (SampleWriter writer = SampleWriter.create(wav, Format.WAV, SampleKind.IQ, 24_000, false)) {
      writer.push(IQ, 0, IQ.length);
      writer.commit();
    }
    Path meta = folder.resolve("notes.sigmf-meta");
    annotate(wav, meta);

    assertThat(distance(readAll(SampleReader.open(meta)), IQ)).isLessThan(2e-5);
    assertThatThrownBy(() -> annotate(wav, wav)).hasMessageContaining("ends in .sigmf-meta");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-01-02 03:04:05Z | 0",
        "2024-01-02T03:04:05+0000 | 0",
        "2024-01-02 05:04:05.000000+02:00 | 0",
        "2024-01-02t02:04:05,0000000000-01 | 0",
        "2024-01-02 03:04:05 UTC | 0",
        "2024-01-02T03:04:05 | 1",
        "02/01/2024 03:04 | -1",
        "2024-13-02T03:04:05Z | -1"
      })
  void readsATimeAsThatOfItsCaptureOrSaysWhyNot(String time, int doubt) throws IOException {
    String capture = "'core:sample_start': 25000, 'core:datetime': '" + time + "'";
    Path meta =
        pair(
            "{'global': {'core:offset': 1000, " + GLOBAL + "}, 'captures': [{" + capture + "}]}",
            new byte[4]);
    List<String> warnings = new ArrayList<>();
    try (Input input = Input.open(meta, ReadOptions.DEFAULT.withWarnings(warnings::add))) {
      assertThat(input.instantAt(1).orElse(null))
          .isEqualTo(doubt < 0 ? null : Instant.parse("2024-01-02T03:04:05Z"));
      assertThat(warnings).hasSize(Math.abs(doubt));
    }
  }

  @Test
  void annotatesAPairUnderAnotherNameWithALinkAndNoDatasetKey() throws IOException {
    Path meta = pair("{'global': {" + GLOBAL + "}}", pack(IQ, "i16"));
    Path other = folder.resolve("b.sigmf-meta");
    annotate(meta, other);
    annotate(meta, other);
    Files.writeString(folder.resolve("c.sigmf-data"), "mine");

    assertThat(other).content().doesNotContain("core:dataset");
    assertThat(calls(other)).containsExactly(CALL);
    assertThatThrownBy(() -> annotate(meta, folder.resolve("c.sigmf-meta")))
        .hasMessageContaining("holds other samples");
  }

  @Test
  void readsAPackedArchiveAndAPairWithPackedSamples() throws IOException {
    Path archive = folder.resolve("b.sigmf");
    try (SampleWriter out =
        SampleWriter.create(archive, Format.SIGMF, SampleKind.IQ, 24e3, false)) {
      out.push(IQ, 0, IQ.length);
      out.commit();
    }
    Path packed = folder.resolve("b.sigmf.gz");
    Files.write(packed, Signals.gzip(Files.readAllBytes(archive)));
    Path meta = pair("{'global': {" + GLOBAL + "}}", Signals.gzip(pack(IQ, "i16")));
    Path data = Files.move(folder.resolve("a.sigmf-data"), folder.resolve("a.sigmf-data.gz"));

    for (Path file : List.of(packed, meta, data)) {
      assertThat(distance(readAll(SampleReader.open(file)), IQ)).isLessThan(2e-5);
    }
  }

  private static Call annotate(Path recording, Path meta) throws IOException {
    List<Event> events = new ArrayList<>();
    try (Input input = SampleReader.open(recording);
        EventLog log = SigmfAnnotations.create(meta, recording, input, true, warning -> {})) {
      Signals.decode(input, events::add);
      events.removeIf(event -> !(event instanceof Call));
      log.write(LogEntry.of(events.get(0)));
      log.finish();
    }
    return (Call) events.get(0);
  }

  private Path pair(String meta, byte[] data) throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), data);
    return Files.writeString(folder.resolve("a.sigmf-meta"), json(meta));
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private void tar(String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(Project.program("tar").toString()));
    command.addAll(List.of(args));
    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
  }
}
