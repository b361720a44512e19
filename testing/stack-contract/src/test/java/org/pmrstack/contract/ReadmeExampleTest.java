package org.pmrstack.contract;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.testkit.Project;

class ReadmeExampleTest {
  private static final Pattern SECTION =
      Pattern.compile(
          "## Use the library\n.*?```java\n(.*?)```.*?```text\n(.*?)```", Pattern.DOTALL);

  @Test
  void compilesRunsAndPrintsWhatTheReadmeSays(@TempDir Path folder) throws Exception {
    Matcher section = SECTION.matcher(Files.readString(Project.file("README.md")));
    assertThat(section.find()).as("the README has a library example and its output").isTrue();
    Map<Boolean, String> isImport =
        section
            .group(1)
            .lines()
            .collect(partitioningBy(line -> line.startsWith("import "), joining("\n")));
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "%s\nclass Example { public static void main(String[] args) {\n%s\n} }"
            .formatted(isImport.get(true), isImport.get(false)));

    Path output = folder.resolve("output.txt");
    String launcher = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process example =
        new ProcessBuilder(
                launcher,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectError(Redirect.INHERIT)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(example.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      example.destroyForcibly();
    }
    assertThat(example.exitValue()).isZero();
    assertThat(Files.readString(output)).isEqualToNormalizingNewlines(section.group(2));
  }
}
