package org.pmrstack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.testkit.Project;

/** Runs, in the project's root, each Java example of the manual that has imports and output. */
@Tag("long")
class ManualExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(import [^`]*)```\\s*```text\n([^`]*)```");

  @Test
  void eachPrintsWhatTheManualSays(@TempDir Path folder) throws Exception {
    List<MatchResult> examples = new ArrayList<>();
    try (Stream<Path> pages = Files.list(Project.file("docs"))) {
      for (Path page : pages.filter(Files::isRegularFile).sorted().toList()) {
        examples.addAll(EXAMPLE.matcher(Files.readString(page)).results().toList());
      }
    }
    assertThat(examples).isNotEmpty();
    List<String> compile = new ArrayList<>(List.of("-J-XX:TieredStopAtLevel=1", "-proc:none"));
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < examples.size(); i++) {
      compile.add(source(folder, "Example" + i, examples.get(i).group(1)));
      calls.append("Example").append(i).append(".main(args);\n");
    }
    compile.add(source(folder, "All", calls.toString()));
    run("javac", folder, compile);
    assertThat(run("java", folder, List.of("-XX:TieredStopAtLevel=1", "All")))
        .isEqualToNormalizingNewlines(examples.stream().map(e -> e.group(2)).collect(joining()));
  }

  private static String source(Path folder, String name, String code) throws Exception {
    Map<Boolean, String> isImport =
        code.lines().collect(partitioningBy(line -> line.startsWith("import "), joining("\n")));
    String text =
        "%s\nclass %s { public static void main(String[] args) throws Exception {\n%s\n} }"
            .formatted(isImport.get(true), name, isImport.get(false));
    return Files.writeString(folder.resolve(name + ".java"), text).toString();
  }

  private static String run(String tool, Path classes, List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", tool).toString());
    command.add("-cp");
    command.add(classes + File.pathSeparator + System.getProperty("java.class.path"));
    command.addAll(arguments);
    Process process =
        new ProcessBuilder(command)
            .directory(Project.file(".").toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
