package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;

/** The limits of docs/limits.md, in the 64 MB heap that this module's tests are given. */
class FileLimitsTest {
  private static final String GLOBAL =
      "{'global':{'core:datatype':'cu8','core:sample_rate':48000},";

  @TempDir Path folder;

  /** A command, its input as a start and a part that repeats, and what it says. */
  static Stream<Arguments> oversized() {
    String meta = "decode ~.sigmf-meta";
    String voice = "encode --protocol dmr --format dibits -o - --voice ~.amb";
    String key = "'" + "k".repeat(900) + "':";
    return Stream.of(
        arguments(meta, GLOBAL + "'a':", "[", 1000, "100 levels"),
        arguments(meta, GLOBAL + "'", "k", 100_000, "1,000 characters in a key"),
        arguments(meta, "{'global':{'core:dataset':'", "d", 2_000_000, "a million in a text"),
        arguments(
            meta,
            GLOBAL + "'captures':[",
            "{'core:sample_start':1,'core:frequency':1,'core:datetime':'1','core:header_bytes':1,"
                + ("'core:dataset':'" + "d".repeat(1000) + "'},"),
            50_001,
            "up to 50000"),
        arguments(voice, "{'a':", "{" + key, 1000, "100 levels"),
        arguments(voice, ".amb", "12345678", 180_001, "over an hour"),
        arguments("decode ~.wav", "RIFF1234WAVE", "JUNK\0\0\0\0", 2000, "1000 chunks"),
        arguments("decode ~.bursts", "", "0", 100_000, "far longer than one burst"),
        arguments("sim merge ~.jsonl", "", "[", 100_000, "too long"),
        arguments("chip trace --chip ct3258 ~.log", "", "84 ".repeat(100), 120_000, "MiB"));
  }

  @ParameterizedTest(name = "{0}: {4}")
  @MethodSource("oversized")
  void refusesInOneLine(String command, String start, String part, int times, String cause)
      throws IOException {
    Path file = folder.resolve("a" + command.substring(command.indexOf('~') + 1));
    try (Writer text = Files.newBufferedWriter(file)) {
      text.write(start.replace('\'', '"'));
      String repeated = part.replace('\'', '"');
      for (int i = 0; i < times; i++) {
        text.write(repeated);
      }
    }

    assertThat(errorsOf(command, 2)).hasLineCount(1).contains(cause);
  }

  @Test
  void refusesToCarryOverAHugeAnnotationAndLeavesTheOldOnes() throws IOException {
    String meta = (GLOBAL + "'annotations':[[" + "0,".repeat(200_000) + "0]]}").replace('\'', '"');
    Path file = Files.writeString(folder.resolve("a.sigmf-meta"), meta);
    Files.write(folder.resolve("a.sigmf-data"), new byte[100]);

    assertThat(errorsOf("decode ~.sigmf-meta --annotate ~.sigmf-meta --force", 2))
        .contains("over 100,000 characters");
    assertThat(file).hasContent(meta);
  }

  @Test
  void takesAnImpossibleDateForNone() throws IOException {
    String captures = "'captures':[{'core:datetime':'+999999999-12-31T23:59:59-18:00'}]}";
    Path file = folder.resolve("a.sigmf-meta");
    Files.writeString(file, (GLOBAL + captures).replace('\'', '"'));
    Files.write(folder.resolve("a.sigmf-data"), new byte[100]);

    try (Input input = Input.open(file, ReadOptions.DEFAULT)) {
      assertThat(input.instantAt(1)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "decode, a.sigmf-meta, not Unicode text",
    "encode --protocol dmr -o - --format dibits --voice, a.mbe, neither"
  })
  void refusesJsonInABrokenEncoding(String command, String name, String cause) throws IOException {
    Path file = Files.write(folder.resolve(name), new byte[] {0, 0, 0, '{', -1, 0, 0, 0});

    assertThat(errorsOf(command + " ~" + name.substring(1), 2)).contains(file + ": ", cause);
  }

  @Test
  void passesOverAndKeepsPythonsNaN() throws IOException {
    Path file = folder.resolve("a.sigmf-meta");
    Files.writeString(file, (GLOBAL + "'annotations':[{'x:snr':NaN}]}").replace('\'', '"'));
    Files.write(folder.resolve("a.sigmf-data"), new byte[100]);

    errorsOf("decode ~.sigmf-meta --annotate ~.sigmf-meta --force", 0);
    assertThat(file).content().contains("\"x:snr\" : NaN");
  }

  private String errorsOf(String command, int exit) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
    String[] args =
        Stream.of(command.split(" "))
            .map(word -> word.replace("~", folder.resolve("a").toString()))
            .toArray(String[]::new);
    assertThat(Pmr.run(terminal, args)).as(() -> err.toString(UTF_8)).isEqualTo(exit);
    return err.toString(UTF_8);
  }
}
