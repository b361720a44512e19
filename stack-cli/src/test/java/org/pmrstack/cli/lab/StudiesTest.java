package org.pmrstack.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Run;
import org.pmrstack.testkit.Project;

/** Runs the commands of each worked study, and holds them to the output that the manual shows. */
@Tag("long")
class StudiesTest {
  @ParameterizedTest
  @CsvSource({"Another puncturing, sh", "A NumPy decoder, python3", "An HDL bench, iverilog"})
  void printsWhatTheManualSays(String heading, String program, @TempDir Path folder)
      throws Exception {
    Project.program(program);
    Matcher study =
        Pattern.compile("(?s)## " + heading + ".*?```console\n(.*?)```")
            .matcher(Files.readString(Project.file("docs/studies.md")));
    assertThat(study.find()).isTrue();
    try (Stream<Path> files = Files.list(Project.file("docs/studies"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Map<Boolean, String> isCommand =
        study.group(1).lines().collect(partitioningBy(l -> l.startsWith("$ "), joining("\n")));
    String pmr = Run.process(List.of()).command().stream().collect(joining("' '", "'", "'"));
    String script =
        "pmr() { " + pmr + " \"$@\"; }\n" + isCommand.get(true).replaceAll("(?m)^\\$ ", "");
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
    // Debian's NumPy belongs to Debian's Python.
    shell.environment().merge("PATH", "/usr/bin", (path, first) -> first + ":" + path);
    Process process = shell.redirectError(folder.resolve("stderr").toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(Files.readString(folder.resolve("stderr"))).isZero();
    assertThat(output).isEqualTo(isCommand.get(false) + "\n");
  }
}
