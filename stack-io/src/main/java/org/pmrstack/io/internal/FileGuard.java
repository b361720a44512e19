package org.pmrstack.io.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a command from writing to a file that it reads, under any name or link, and whichever of
 * the two it opens first. Readers and writers report to the guard of their thread. With none, as in
 * an embedder's program, nothing is checked or remembered.
 */
public final class FileGuard implements AutoCloseable {
  private static final ThreadLocal<FileGuard> CURRENT = new ThreadLocal<>();

  private final List<Path> named;
  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> outputs = new ArrayList<>();

  private FileGuard(List<Path> named) {
    this.named = List.copyOf(named);
  }

  /**
   * Guards this thread until closed.
   *
   * @param named every file on the command line. An output may be among them only once, so those
   *     that other modules read are safe too
   */
  public static FileGuard open(List<Path> named) {
    FileGuard guard = new FileGuard(named);
    CURRENT.set(guard);
    return guard;
  }

  /** Notes an input, and refuses it if it is an output. */
  public static void reading(Path file) throws IOException {
    FileGuard guard = CURRENT.get();
    if (guard != null && Files.isRegularFile(file)) {
      refuseAmong(guard.outputs, file, "it is also the output, ");
      guard.inputs.add(file);
    }
  }

  /** Notes an output, and refuses it if it is an input or another output. */
  public static void writing(Path file) throws IOException {
    FileGuard guard = CURRENT.get();
    boolean exists = Files.exists(file);
    if (guard != null && (!exists || Files.isRegularFile(file))) {
      List<Path> others = new ArrayList<>(guard.named);
      others.remove(file);
      refuseAmong(guard.inputs, file, "it is also the input, ");
      refuseAmong(others, file, "it is also given as an input or another output, ");
      if (exists) {
        guard.outputs.add(file);
      }
    }
  }

  /** Notes a file that the shell has opened as an output, so that it is refused as an input. */
  public void alreadyWriting(Path file) {
    outputs.add(file);
  }

  @Override
  public void close() {
    CURRENT.remove();
  }

  private static void refuseAmong(List<Path> others, Path file, String cause) throws IOException {
    for (Path other : others) {
      if (isSame(file, other)) {
        throw new FileSystemException(
            file.toString(), null, cause + other + "; give the output another name");
      }
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other)
        ? Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
