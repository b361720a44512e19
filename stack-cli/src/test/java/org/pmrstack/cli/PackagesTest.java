package org.pmrstack.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pmrstack.testkit.Project;

class PackagesTest {
  /**
   * Release 1.0.0 put these classes in one package with the value types that their parts need, and
   * a released class cannot move. Only they may use a package that uses their own in turn.
   */
  private static final Set<String> RELEASED_FACADES =
      Set.of(
          "Channeliser",
          "Modulator",
          "Receiver",
          "SymbolReceiver",
          "Transmitter",
          "SoftwareRadio",
          "SoftwareRepeater",
          "SimulatedChannel",
          "Input",
          "SampleWriter",
          "Radios",
          "Oracle",
          "Expectation",
          "Measurement",
          "Recording",
          "TestSignal");

  /** The names that two exported classes of release 1.0.0 share. */
  private static final Set<String> RELEASED_TWICE =
      Set.of(
          "Channel",
          "DataMessage",
          "Framing",
          "Packet",
          "Rate",
          "Reassembler",
          "Segmenter",
          "Stage",
          "TalkerAlias");

  @Test
  void packagesFormNoCycle() throws IOException {
    Set<String> product = new HashSet<>();
    for (Path file : sources()) {
      product.add(
          file.toString()
              .replace(File.separatorChar, '.')
              .replaceAll(".*src.main.java.|.java$", ""));
    }
    slices()
        .matching("org.pmrstack.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            describe(
                "a test or a facade",
                (JavaClass type) ->
                    !product.contains(outermost(type).getName())
                        || RELEASED_FACADES.contains(outermost(type).getSimpleName())),
            alwaysTrue())
        // LogEntry was released beside the logs that it is written to, and LiveEntry is its twin.
        .ignoreDependency(alwaysTrue(), simpleName("LogEntry").or(simpleName("LiveEntry")))
        .check(LayeringTest.PRODUCT);
  }

  @Test
  void everyPackageSaysWhatItHolds() throws IOException {
    assertThat(sources().stream().map(Path::getParent).distinct())
        .allSatisfy(
            folder -> assertThat(folder.resolve("package-info.java")).content().startsWith("/**"));
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    Map<String, List<Path>> byName =
        sources().stream()
            .collect(groupingBy(file -> file.getFileName().toString().replace(".java", "")));

    byName
        .entrySet()
        .removeIf(
            name -> name.getValue().size() <= (RELEASED_TWICE.contains(name.getKey()) ? 2 : 1));
    assertThat(byName).isEmpty();
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(PackagesTest::outermost).orElse(type);
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (DirectoryStream<Path> modules = Files.newDirectoryStream(Project.file("."), "stack-*")) {
      for (Path module : modules) {
        try (Stream<Path> files = Files.walk(module)) {
          files
              .filter(file -> file.startsWith(module.resolve("src/main/java")))
              .filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
              .forEach(sources::add);
        }
      }
    }
    return sources;
  }
}
