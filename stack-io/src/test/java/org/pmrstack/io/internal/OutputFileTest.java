package org.pmrstack.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.testkit.Project;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void leavesNothingUnlessCommitted() throws IOException {
    try (OutputFile file = OutputFile.create(folder.resolve("a"), false)) {
      file.stream().write(new byte[100_000]);
      assertThat(folder.resolve("a")).doesNotExist();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void replacesOnlyWhenAllowedAndThroughALink() throws IOException {
    Path old = Files.writeString(folder.resolve("a"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), old);

    assertThatThrownBy(() -> write(link, false)).isInstanceOf(FileAlreadyExistsException.class);
    OutputFile.create(link, true).close();
    assertThat(old).hasContent("old");
    write(link, true);
    assertThat(old).hasContent("new");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void sparesAFileThatAppearedMeanwhile() throws IOException {
    try (OutputFile file = OutputFile.create(folder.resolve("a"), false)) {
      Files.writeString(folder.resolve("a"), "theirs");
      assertThatThrownBy(file::commit).isInstanceOf(FileAlreadyExistsException.class);
    }
    assertThat(folder.resolve("a")).hasContent("theirs");
  }

  @Test
  void fillsAnEmptyFileThatItsMakerHoldsOpen() throws IOException {
    Path empty = Files.createFile(folder.resolve("a"));
    try (InputStream held = Files.newInputStream(empty)) {
      write(empty, false);
      assertThat(held).hasContent("new");
    }
  }

  @Test
  void writesIntoAFifo() throws Exception {
    Path fifo = folder.resolve("fifo");
    new ProcessBuilder(Project.program("mkfifo").toString(), fifo.toString()).start().waitFor();
    FutureTask<String> read = new FutureTask<>(() -> Files.readString(fifo));
    new Thread(read).start();
    write(fifo, false);

    assertThat(read.get()).isEqualTo("new");
  }

  private static void write(Path path, boolean replace) throws IOException {
    try (OutputFile file = OutputFile.create(path, replace)) {
      file.stream().write("new".getBytes(UTF_8));
      file.commit();
    }
  }
}
