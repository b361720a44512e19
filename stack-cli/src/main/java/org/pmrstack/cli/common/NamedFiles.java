package org.pmrstack.cli.common;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.io.internal.OutputFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** Runs any command under a {@link FileGuard} that knows the files on its command line. */
public final class NamedFiles {
  /** An option of type String names a file if its value has one of these labels. */
  private static final Set<String> FILE_LABELS = Set.of("FILE", "LOG", "RECORDING", "PATH");

  private NamedFiles() {}

  public static int execute(ParseResult parsed) {
    List<String> names = new ArrayList<>();
    for (ParseResult command = parsed; command != null; command = command.subcommand()) {
      command.matchedArgs().stream()
          .distinct()
          .filter(NamedFiles::namesFiles)
          .forEach(argument -> names.addAll(argument.stringValues()));
    }
    try (FileGuard guard = FileGuard.open(paths(names))) {
      // The shell may have redirected either stream to a file.
      if (names.contains(InputOptions.STDIN)) {
        FileGuard.reading(Path.of("/dev/stdin"));
      }
      guard.alreadyWriting(Path.of("/dev/stdout"));
      return new RunLast().execute(parsed);
    } catch (IOException e) {
      throw Failure.of("stdin", e);
    }
  }

  /** Starts the file that an option names; null if the option was not given. */
  public static @Nullable OutputFile create(@Nullable Path name, boolean force) {
    return name == null ? null : Failure.naming(name, () -> OutputFile.create(name, force));
  }

  private static boolean namesFiles(ArgSpec argument) {
    return List.of(argument.auxiliaryTypes()).contains(Path.class)
        || FILE_LABELS.contains(argument.paramLabel());
  }

  private static List<Path> paths(List<String> names) {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      try {
        paths.add(Path.of(name));
      } catch (InvalidPathException ignored) {
        // It is an address, or else the command will say what is wrong with it.
      }
    }
    return paths;
  }
}
