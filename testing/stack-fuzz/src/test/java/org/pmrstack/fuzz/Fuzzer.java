package org.pmrstack.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What Jazzer calls. */
public final class Fuzzer {
  private static Target target;

  private Fuzzer() {}

  /** Writes the named targets' seeds, or all, under the folder named first, and lists them. */
  public static void main(String[] args) throws IOException {
    List<Target> chosen = Stream.of(args).skip(1).map(Target::named).toList();
    for (Target each : chosen.isEmpty() ? List.of(Target.values()) : chosen) {
      Path corpus = Files.createDirectories(Path.of(args[0], each.id()));
      for (byte[] seed : each.seeds()) {
        Files.write(corpus.resolve("seed" + Arrays.hashCode(seed)), seed);
      }
      System.out.println(each.id());
    }
  }

  public static void fuzzerInitialize(String[] args) {
    target = Target.named(args[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.run(input);
  }
}
