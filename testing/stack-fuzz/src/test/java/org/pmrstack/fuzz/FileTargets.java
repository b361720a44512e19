package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.io.file.FileNames;
import org.pmrstack.io.file.SigmfAnnotations;
import org.pmrstack.io.log.CsvCallLog;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.io.table.ChannelMap;
import org.pmrstack.io.table.Names;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.sim.Report;
import org.pmrstack.sim.Results;
import org.pmrstack.testkit.Project;

/** What comes from files. A bad one may be refused, with a message. */
final class FileTargets {
  static final Path FOLDER = scratch();

  private static final Event SIGNAL =
      new Signal(Timestamp.ofSample(48_000, 48_000), Signal.Type.DTMF, "1");

  private FileTargets() {}

  /** A file that says what it holds, read by its name and as a stream. */
  static void recording(byte[] input) throws IOException {
    drain(Files.write(FOLDER.resolve("recording"), input));
    try (Input stream = Input.open(new ByteArrayInputStream(input), ReadOptions.DEFAULT)) {
      drain(stream);
    } catch (InputException refused) {
      check(refused);
    }
  }

  static void sigmf(byte[] input) throws IOException {
    Files.write(FOLDER.resolve("pair.sigmf-data"), new byte[1000]);
    Path meta = Files.write(FOLDER.resolve("pair.sigmf-meta"), input);
    Path marked = FOLDER.resolve("marked.sigmf-meta");
    try (Input samples = Input.open(meta, ReadOptions.DEFAULT);
        EventLog marks = SigmfAnnotations.create(marked, meta, samples, true, warning -> {})) {
      drain(samples);
      marks.write(LogEntry.of(SIGNAL));
      marks.finish();
    } catch (InputException refused) {
      check(refused);
    }
  }

  static void name(byte[] input) {
    FileNames.read(new String(input, 0, Math.min(255, input.length), UTF_8));
  }

  static void symbols(byte[] input) throws IOException {
    Choices in = new Choices(input);
    Format format =
        in.among(Format.DIBITS, Format.BURSTS, Format.DSD, Format.SDRTRUNK, Format.DMRD);
    ReadOptions options = ReadOptions.DEFAULT.withFormat(format);
    try (Input stream = Input.open(new ByteArrayInputStream(in.rest()), options)) {
      drain(stream);
    } catch (InputException refused) {
      check(refused);
    }
  }

  static void voice(byte[] input) throws IOException {
    Path file = Files.write(FOLDER.resolve("voice"), input);
    try {
      if (input.length > 0 && input[0] == 'R') {
        VoiceFiles.readSpeech(file, (speech, at, count) -> {});
      } else {
        assertThat(VoiceFiles.readFrames(file)).isNotEmpty();
      }
    } catch (InputException refused) {
      check(refused);
    }
  }

  /** Whatever the file held is still there. */
  static void callLog(byte[] input) throws IOException {
    Path file = Files.write(FOLDER.resolve("calls.csv"), input);
    try {
      CsvCallLog.open(file).close();
    } catch (FileSystemException refused) {
      check(refused);
    }
    assertThat(Arrays.copyOf(Files.readAllBytes(file), input.length)).isEqualTo(input);
  }

  static void tables(byte[] input) throws IOException {
    Path file = Files.write(FOLDER.resolve("table.csv"), input);
    try {
      Names.NONE.with(file, warning -> {}).radio(2345001);
    } catch (InputException refused) {
      check(refused);
    }
    try {
      assertThat(ChannelMap.read(file)).isNotEmpty();
    } catch (InputException refused) {
      check(refused);
    }
  }

  static void results(byte[] input) throws IOException {
    Results results;
    try {
      results = Results.read(Files.write(FOLDER.resolve("results.jsonl"), input));
    } catch (IOException refused) {
      check(refused);
      return;
    }
    Report report = new Report(results.merge(results));
    results.completeness();
    report.table();
    report.csv();
    report.jsonLines();
  }

  static void fecLines(byte[] input) {
    Choices in = new Choices(input);
    String command = in.among("encode", "encode --hex", "decode", "decode --soft");
    String code = in.among("hamming-7-4", "golay-20-8");
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(in.rest()), OutputStream.nullOutputStream(), err, false);
    Pmr.run(terminal, ("fec " + command + " " + code).split(" "));
    assertThat(err.toString(UTF_8)).matches("(?d)(pmr: stdin: line .*\n)?");
  }

  private static void drain(Path file) throws IOException {
    try (Input input = Input.open(file, ReadOptions.DEFAULT)) {
      drain(input);
    } catch (InputException refused) {
      check(refused);
    }
  }

  private static void drain(Input input) throws IOException {
    OptionalDouble none = OptionalDouble.empty();
    new JsonLines(OutputStream.nullOutputStream())
        .write(
            new LogEntry(SIGNAL, Optional.empty(), input.instantAt(1e7), input.centreHz(), none));
    float[] block = new float[512];
    for (boolean more = true; more; ) {
      assertThat(input.progress().orElse(0)).isBetween(0.0, 1.0);
      if (input instanceof SampleReader samples) {
        more = samples.read(block) >= 0;
      } else if (input instanceof SymbolReader symbols) {
        more = symbols.read().isPresent();
      } else {
        more = ((BurstReader) input).read().isPresent();
      }
    }
  }

  static void check(IOException refusal) {
    assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(2000);
  }

  private static Path scratch() {
    try {
      return Files.createTempDirectory(Project.file("testing/stack-fuzz/target"), "scratch");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
