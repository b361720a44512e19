package org.pmrstack.testkit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Finds what tests need outside their module. What is absent skips the test with a reason, except
 * in CI, where everything must be there.
 */
public final class Project {
  private static final Path ROOT = Path.of(System.getProperty("pmr.root", "..")).toAbsolutePath();

  private Project() {}

  /** A file of the project, by its path from the root. */
  public static Path file(String name) {
    return ROOT.resolve(name).normalize();
  }

  /** A file in ../shared, such as {@code "captures/dpmr-voice.s16"}. */
  public static Path shared(String name) {
    Path path = file("../shared/" + name);
    return Files.exists(path) ? path : missing("../shared/" + name + " is absent");
  }

  /** An outside program on the PATH. */
  public static Path program(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name + " is not installed"));
  }

  private static Path missing(String reason) {
    return Boolean.getBoolean("pmr.requireAll") ? fail(reason) : abort(reason);
  }
}
