package org.pmrstack.io.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. It is written as a hidden draft beside its place, and
 * {@link #commit} puts it there. Closing it before that leaves things as they were.
 */
public final class OutputFile implements Closeable {
  private record Draft(int number, Path path, FileChannel channel, Path target, boolean replace) {}

  private static final String DRAFT_PREFIX =
      ".pmr-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

  /** The numbers of the open drafts. They are used again, as deleteOnExit never forgets a name. */
  private static final BitSet NUMBERS = new BitSet();

  private final OutputStream stream;
  private final @Nullable Draft draft;
  private boolean closed;

  private OutputFile(OutputStream stream, @Nullable Draft draft) {
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.draft = draft;
  }

  /**
   * Starts a file. A FIFO or a device has nothing to lose, and is written directly.
   *
   * @param replace whether a file that is there, and not empty, may be replaced
   * @throws FileAlreadyExistsException if one is there and may not
   * @throws FileSystemException if the {@link FileGuard} knows it as an input
   */
  public static OutputFile create(Path file, boolean replace) throws IOException {
    FileGuard.writing(file);
    return revise(file, replace);
  }

  /** The same for an input whose whole content the caller carries over into the new file. */
  public static OutputFile revise(Path file, boolean replace) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder, not a file");
    }
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      return of(Files.newOutputStream(file, WRITE));
    }
    if (exists && !replace && Files.size(file) > 0) {
      throw new FileAlreadyExistsException(file.toString());
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();

    Path folder = target.resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "its folder does not exist");
    }
    if (!Files.isWritable(folder) || exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    Draft draft = openDraft(target, replace);
    return new OutputFile(Channels.newOutputStream(draft.channel), draft);
  }

  /** Writes to a stream, where nothing can be taken back. Closing this closes it. */
  public static OutputFile of(OutputStream stream) {
    return new OutputFile(stream, null);
  }

  /** Where the content goes. It is buffered, and not for the caller to close. */
  public OutputStream stream() {
    return stream;
  }

  /** Writes the first bytes again, as a header needs once lengths are known. Not so in a stream. */
  public void rewriteStart(byte[] header) throws IOException {
    if (draft != null) {
      stream.flush();
      for (ByteBuffer bytes = ByteBuffer.wrap(header); bytes.hasRemaining(); ) {
        draft.channel.write(bytes, bytes.position());
      }
    }
  }

  /** Empties the file that this one is to replace, so that it cannot pass for a current one. */
  public void emptyPredecessor() throws IOException {
    if (draft != null && draft.replace && Files.isRegularFile(draft.target)) {
      Files.write(draft.target, new byte[0]);
    }
  }

  /** Puts the finished file in its place. */
  public void commit() throws IOException {
    stream.flush();
    if (draft == null) {
      return;
    }
    draft.channel.force(false);
    draft.channel.close();
    if (Files.isRegularFile(draft.target) && Files.size(draft.target) == 0) {
      fillEmptyFile(draft);
    } else if (draft.replace) {
      Files.move(draft.path, draft.target, ATOMIC_MOVE);
    } else {
      Files.move(draft.path, draft.target);
    }
  }

  @Override
  public void close() throws IOException {
    if (draft == null) {
      stream.close();
    } else if (!closed) {
      closed = true;
      draft.channel.close();
      Files.deleteIfExists(draft.path);
      synchronized (NUMBERS) {
        NUMBERS.clear(draft.number);
      }
    }
  }

  private static Draft openDraft(Path target, boolean replace) throws IOException {
    synchronized (NUMBERS) {
      int number = NUMBERS.nextClearBit(0);
      Path path = target.resolveSibling(DRAFT_PREFIX + number + ".part");
      FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE);
      NUMBERS.set(number);
      path.toFile().deleteOnExit();
      return new Draft(number, path, channel, target, replace);
    }
  }

  /** Whoever made the empty file may hold it open, and would not see one renamed over it. */
  private static void fillEmptyFile(Draft draft) throws IOException {
    try (FileChannel target = FileChannel.open(draft.target, WRITE)) {
      try {
        Files.copy(draft.path, Channels.newOutputStream(target));
      } catch (IOException e) {
        target.truncate(0);
        throw e;
      }
    }
  }
}
