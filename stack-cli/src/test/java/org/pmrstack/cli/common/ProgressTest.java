package org.pmrstack.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.SampleReader;

class ProgressTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void speaksOnlyOnceTheWorkHasTakenLong(boolean watched, @TempDir Path folder) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, watched);
    var clock = LongStream.of(0, 0, 10, 10).map(seconds -> seconds * 1_000_000_000).iterator();
    Path file = Files.write(folder.resolve("a_8k.s16"), new byte[800]);
    try (SampleReader input = SampleReader.open(file)) {
      Progress progress = new Progress(terminal, "a", input, clock::nextLong);
      input.read(new float[100]);
      for (int i = 0; i < 3; i++) {
        progress.run();
      }
    }

    String text = "25 %, about 30 s left";
    assertThat(err.toString(UTF_8))
        .isEqualTo(watched ? "\r\033[K\033[?7l" + text + "\033[?7h" : "pmr: a: " + text + "\n");
  }
}
