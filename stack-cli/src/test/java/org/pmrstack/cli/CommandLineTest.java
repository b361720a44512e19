package org.pmrstack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.testkit.Project;
import picocli.CommandLine;

/** Runs decode and encode as a user does. In a command, {@code ~} is the test's folder. */
class CommandLineTest {
  private static final Path SAMPLE = Project.file("test-vectors/signals/dmr-call.wav");
  private static final String ENCODE = "encode --protocol dmr --source 7 --target 9 --seconds 0.3 ";

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void decodesTheSampleWithNoFlagsAndShowsEachMessageOnce() {
    assertThat(lines("decode SAMPLE"))
        .hasSize(2)
        .endsWith("   0.10  DMR CC 1  CALL voice 2345001 -> group 9, 1.17 s");
    assertThat(lines("decode SAMPLE --repeats")).hasSizeGreaterThan(2);
    assertThat(lines("decode SAMPLE --json")).noneMatch(line -> line.contains("\"frame\""));
    assertThat(lines("decode SAMPLE --json --frames")).anyMatch(line -> line.contains("\"frame\""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.wav",
        "a.wav --iq",
        "a.sigmf",
        "a.sigmf-data",
        "a_24k.s16",
        "a_24k.cu8",
        "a.dibits",
        "a.bursts",
        "a.bursts --repeater"
      })
  void decodesWhatItEncodes(String output) {
    lines(ENCODE + "--group --emergency --code 5 -o ~/" + output);

    assertThat(lines("decode --protocol dmr --json ~/" + output.split(" ")[0]))
        .filteredOn(line -> line.contains("\"event\":\"call\""))
        .singleElement()
        .asString()
        .contains("code\":5,", "\"source\":7,\"target\":9,\"group\":true,\"emergency\":true");
  }

  @Test
  void pipesATextThatCannotSteerTheTerminal() {
    lines("encode --protocol dmr --text \u001b[2Jhi --format wav -o -");

    assertThat(run(out.toByteArray(), out, "decode -")).isZero();
    assertThat(out.toString(UTF_8)).contains("text=\"\\u001b[2Jhi\"").doesNotContain("\u001b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "decode ~/none.wav | none.wav: no such file",
        "decode ~ | it is a folder",
        "decode - --format s16 | stdin: its sample rate is not stated; give it with --rate",
        "decode SAMPLE --rate fast | is not in Hz",
        "decode SAMPLE --protocol p25 | is not one of dmr, dpmr",
        "decode SAMPLE --slot 3 | --slot must be 1 or 2",
        "decode SAMPLE --gain 20 | give rtl_tcp",
        "decode SAMPLE --annotate ~/a.json | ends in .sigmf-meta",
        "decod | did you mean decode",
        "fec | name a command: ",
        "decode SAMPLE --frequency 446 | --frequency must be",
        "decode SAMPLE --address=-1 | cannot be negative",
        "encode --protocol dmr --rate 8k -o ~/a.cu8 | at least 9600",
        "encode --protocol dmr --code 16 -o ~/a.wav | colour code must be 0 to 15",
        "encode --protocol dmr --code 16 --format s16 -o - | colour code must be 0 to 15",
        "encode --protocol dmr --seconds 0 -o ~/a.sigmf-meta | --seconds must be",
        "encode --protocol dmr --iq -o ~/a.s16 | s16 cannot hold IQ",
        "encode --protocol dpmr -o ~/a.bursts | write dibits",
        "encode --protocol dmr -o ~/a | give --format",
        "encode --protocol dmr -o ~/no/a.wav | its folder does not exist"
      })
  void refusesInOneLineAndWritesNothing(String command, String cause) {
    assertThat(run(new byte[0], out, command)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).startsWith("pmr: ").contains(cause);
    assertThat(out.size()).isZero();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void replacesAFileOnlyWhenForced() throws IOException {
    Path file = Files.writeString(folder.resolve("a.wav"), "mine");

    assertThat(run(new byte[0], out, ENCODE + "-o ~/a.wav")).isEqualTo(2);
    assertThat(file).hasContent("mine");
    lines(ENCODE + "-o ~/a.wav --force");
    assertThat(Files.size(file)).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspect ~/a.wav -o ~/a.wav",
        "inspect ~/a.wav -o ~/soft.sigmf-meta",
        "inspect ~/hard.wav -o ~/./a.wav",
        "inspect ~/b.sigmf-meta -o ~/b.sigmf-data",
        "inspect ~/b.sigmf-data -o ~/b.sigmf-meta",
        "decode ~/a.wav --annotate ~/soft.sigmf-meta",
        "decode ~/a.wav --csv ~/hard.wav",
        "encode --protocol analog --voice ~/a.wav -o ~/hard.wav",
        "sim merge ~/a.wav --plot ~/soft.png"
      })
  void neverWritesOverAnInputUnderAnyName(String command) throws IOException {
    Path wav = Files.copy(SAMPLE, folder.resolve("a.wav"));
    Files.createLink(folder.resolve("hard.wav"), wav);
    Files.createSymbolicLink(folder.resolve("soft.sigmf-meta"), wav);
    Files.createSymbolicLink(folder.resolve("soft.png"), wav);
    lines(ENCODE + "-o ~/b.sigmf-meta");

    assertThat(run(new byte[0], out, command + " --force")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains("give the output another name");
    assertThat(wav).hasSameBinaryContentAs(SAMPLE);
    assertThat(lines("decode ~/b.sigmf-meta --annotate ~/b.sigmf-meta --force")).isNotEmpty();
  }

  @Test
  void goesOnPastABadFileAndNamesEachInput() {
    assertThat(run(new byte[0], out, "decode ~/none.wav SAMPLE --json")).isEqualTo(2);
    assertThat(out.toString(UTF_8).lines()).isNotEmpty().allMatch(l -> l.contains("dmr-call.wav"));
  }

  @ParameterizedTest
  @CsvSource({
    "--address 9, true",
    "'--address 3,7', true",
    "--address 8, false",
    "--slot 1, true",
    "--slot 2, false",
    "--code 1, true",
    "--code 2, false"
  })
  void filtersCallsWithTheirFramesAndTheCallLog(String filter, boolean kept) throws IOException {
    lines(ENCODE + "--repeater -o ~/a.dibits");
    List<String> shown = lines("decode ~/a.dibits --frames --csv ~/a.csv " + filter);

    assertThat(shown.stream().anyMatch(line -> line.contains("CALL"))).isEqualTo(kept);
    assertThat(shown.stream().anyMatch(line -> line.contains("frame voice"))).isEqualTo(kept);
    assertThat(Files.readAllLines(folder.resolve("a.csv"))).hasSize(kept ? 2 : 1);
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, 0", "No space left on device, 2, 1"})
  void endsQuietlyOnAClosedPipeButNotOnAFullDisk(String error, int exit, int errorLines) {
    assertThat(run(new byte[0], failing(error), "decode SAMPLE --json")).isEqualTo(exit);
    assertThat(err.toString(UTF_8).lines()).hasSize(errorLines);
  }

  @Test
  void finishesItsFilesAfterTheReaderHasGone() throws IOException {
    lines(ENCODE + "-o ~/a.wav");
    String command = "decode ~/a.wav --csv ~/a.csv --annotate ~/a.sigmf-meta";

    assertThat(run(new byte[0], failing("Broken pipe"), command)).isZero();
    assertThat(Files.readAllLines(folder.resolve("a.csv"))).hasSize(2);
    assertThat(folder.resolve("a.sigmf-meta")).content().contains("dmr 7>9");
  }

  @Test
  void saysSoWhenThereAreFramesButNothingToShow() {
    String idle = new DataBurst(Sync.BS_DATA, 1, Payload.IDLE).encode().toHex() + "\n";

    assertThat(Run.withInput(idle.repeat(8), "decode", "-").err())
        .contains("frames of dmr, but no call or message; --frames");
    assertThat(Run.withInput(idle.repeat(8), "decode", "-", "--frames").err()).isEmpty();
    assertThat(Run.withInput("", "decode - --format s16 --rate 48k".split(" ")).err())
        .contains("there were no samples");
  }

  @Test
  @Timeout(120)
  void reportsTheOpenCallWhenStoppedWhileStdinWaits() throws Exception {
    Path log = folder.resolve("calls.csv");
    Process pmr = Run.process(List.of(), "decode", "-", "--live", "--csv=" + log).start();
    try (BufferedReader lines = pmr.inputReader(UTF_8)) {
      pmr.getOutputStream().write(Files.readAllBytes(SAMPLE), 0, 50_000);
      pmr.getOutputStream().flush();
      String start = lines.lines().filter(l -> l.contains("START")).findFirst().orElseThrow();
      pmr.toHandle().destroy();

      assertThat(start).matches("\\d{4}-.*Z .* 2345001 -> group 9");
      assertThat(lines.lines()).anyMatch(line -> line.contains("CALL voice 2345001"));
      assertThat(Files.readAllLines(log)).hasSize(2);
    } finally {
      pmr.destroyForcibly();
    }
  }

  @Test
  @Timeout(120)
  void leavesWholeRowsAndNoHalfRecordingWhenTheDiskFills() throws Exception {
    lines(ENCODE + "-o ~/a.dibits");
    Path calls = folder.resolve("a.dibits");
    Files.writeString(calls, Files.readString(calls).repeat(30));
    Path log = folder.resolve("a.csv");

    assertThat(runWithLittleRoom("decode", calls.toString(), "--csv=" + log)).isEqualTo(2);
    assertThat(log).content().containsPattern(",released,{10}\r\n\\z");
    assertThat(runWithLittleRoom("encode", "--protocol=dmr", "-o", folder + "/b.s16")).isEqualTo(2);
    assertThat(folder.toFile().list()).containsOnly("a.dibits", "a.csv");
  }

  /** No file can grow past 1 KiB, and a write that would is cut short, as on a full disk. */
  private static int runWithLittleRoom(String... arguments) throws Exception {
    List<String> shell =
        List.of(Project.program("bash").toString(), "-c", "ulimit -f 1; exec \"$@\"", "-");
    return Run.process(shell, arguments).redirectOutput(Redirect.DISCARD).start().waitFor();
  }

  @Test
  void everyCommandShowsAnExampleInItsHelp() {
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false);
    Deque<CommandLine> commands = new ArrayDeque<>(List.of(Pmr.commandLine(terminal)));
    for (CommandLine command; (command = commands.poll()) != null; ) {
      assertThat(command.getUsageMessage())
          .containsPattern("(?s)\\nExamples?:.* " + command.getCommandSpec().qualifiedName());
      commands.addAll(command.getSubcommands().values());
    }
  }

  @Test
  void explainsALiveSourceWithoutWaitingForItsEnd() {
    String command = "decode - --format s16 --rate 8k --live --protocol dmr";

    assertThat(Run.withInput(new byte[2 * 8000 * 16], command.split(" ")).err())
        .containsOnlyOnce("so far, nothing decoded: the input is silence");
  }

  private static OutputStream failing(String error) {
    return new OutputStream() {
      @Override
      public void write(int octet) throws IOException {
        throw new IOException(error);
      }
    };
  }

  private List<String> lines(String command) {
    assertThat(run(new byte[0], out, command)).as(() -> err.toString(UTF_8)).isZero();
    return out.toString(UTF_8).lines().toList();
  }

  private int run(byte[] stdin, OutputStream stdout, String command) {
    out.reset();
    err.reset();
    String[] args =
        Arrays.stream(command.split(" "))
            .map(arg -> arg.equals("SAMPLE") ? SAMPLE.toString() : arg.replace("~", folder + ""))
            .toArray(String[]::new);
    return Pmr.run(new Terminal(new ByteArrayInputStream(stdin), stdout, err, false), args);
  }
}
