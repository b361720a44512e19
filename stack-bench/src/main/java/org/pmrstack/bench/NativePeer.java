package org.pmrstack.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the drivers in src/main/cpp, compiled against Debian's libdsdcc and running. */
final class NativePeer implements AutoCloseable {
  private final Path program;
  private final Process process;
  private final BufferedReader answers;

  NativePeer(String name, String... arguments) throws IOException, InterruptedException {
    program = Files.createTempFile(name, "");
    Path source = Path.of(System.getProperty("pmr.root", "."), "stack-bench/src/main/cpp");
    List<String> compile =
        List.of("g++", "-O2", source + "/" + name + ".cpp", "-ldsdcc", "-o", program.toString());
    if (new ProcessBuilder(compile).inheritIO().start().waitFor() != 0) {
      throw new IOException("cannot compile " + name + ": install g++ and libdsdcc-dev");
    }
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
    answers = process.inputReader(UTF_8);
  }

  /** Asks for one more pass. */
  void prompt() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
  }

  /** The driver's next line; null when it has ended. */
  @Nullable String readLine() throws IOException {
    return answers.readLine();
  }

  /** The processor time that the driver has taken so far. */
  double processorSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.delete(program);
  }
}
