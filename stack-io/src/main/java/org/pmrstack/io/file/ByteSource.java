package org.pmrstack.io.file;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.FileGuard;

/**
 * The bytes of a file or a stream, with a look ahead. It waits for no more than it is asked, and
 * unpacks gzip.
 */
final class ByteSource implements Closeable {
  /** The longest look ahead. */
  static final int WINDOW = 1 << 17;

  private final ReadableByteChannel channel;

  /** The same channel, if it is a regular file. */
  private final @Nullable FileChannel file;

  private final long fileBytes;
  private final ByteBuffer buffer = ByteBuffer.allocate(WINDOW).limit(0);
  private long position;
  private boolean begun;
  private @Nullable Gunzip gunzip;

  private ByteSource(ReadableByteChannel channel, @Nullable FileChannel file) throws IOException {
    this.channel = channel;
    this.file = file;
    fileBytes = file == null ? 0 : file.size();
  }

  static ByteSource open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new InputException("it is a folder; name the files in it");
    }
    FileGuard.reading(path);
    FileChannel channel = FileChannel.open(path);
    try {
      ByteSource source = new ByteSource(channel, Files.isRegularFile(path) ? channel : null);
      if (source.isFile()) {
        source.atLeast(Gunzip.MARK_BYTES);
      }
      return source;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  static ByteSource of(InputStream stream) throws IOException {
    return new ByteSource(Channels.newChannel(stream), null);
  }

  long position() {
    return position;
  }

  /** Whether it is a regular file, which can {@link #seek}. */
  boolean isFile() {
    return file != null;
  }

  /** Known for a regular file that is not packed. */
  OptionalLong length() {
    return isFile() && gunzip == null ? OptionalLong.of(fileBytes) : OptionalLong.empty();
  }

  OptionalDouble progress() {
    if (file == null || fileBytes == 0) {
      return OptionalDouble.empty();
    }
    try {
      long done = gunzip == null ? position : file.position();
      return OptionalDouble.of(Math.min(1, (double) done / fileBytes));
    } catch (IOException closed) {
      return OptionalDouble.empty();
    }
  }

  /** All that is at hand, little-endian: at least so many bytes, unless the end comes first. */
  ByteBuffer atLeast(int count) throws IOException {
    if (buffer.remaining() < count) {
      buffer.compact();
      for (int read = 0; buffer.position() < Math.min(count, WINDOW) && read >= 0; ) {
        read = gunzip == null ? channel.read(buffer) : gunzip.read(buffer);
        if (!begun) {
          begun = true;
          unpackIfMarked();
        }
      }
      buffer.flip();
    }
    return buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Looks at the first bytes that came, so that opening a live source need not wait for any. */
  private void unpackIfMarked() {
    if (Gunzip.isMarked(buffer.duplicate().flip())) {
      InputStream head = new ByteArrayInputStream(Arrays.copyOf(buffer.array(), buffer.position()));
      gunzip = new Gunzip(head, Channels.newInputStream(channel));
      buffer.clear();
    }
  }

  /** The next bytes, little-endian, fewer only at the end. They hold until the next call. */
  ByteBuffer peek(int count) throws IOException {
    ByteBuffer bytes = atLeast(count);
    return bytes.limit(Math.min(count, bytes.limit()));
  }

  /** The next bytes, as one character each. */
  String peekText(int count) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(peek(count)).toString();
  }

  /** Moves on, at most to the end. */
  void skip(long count) throws IOException {
    if (count > buffer.remaining() && length().isPresent()) {
      seek(position + Math.min(count, Math.max(0, fileBytes - position)));
      return;
    }
    for (long left = count; left > 0 && (buffer.hasRemaining() || atLeast(1).hasRemaining()); ) {
      int step = (int) Math.min(left, buffer.remaining());
      buffer.position(buffer.position() + step);
      position += step;
      left -= step;
    }
  }

  void seek(long place) throws IOException {
    if (file == null) {
      throw new IllegalStateException("a stream cannot seek");
    }
    // Packed data can only be read again from its start.
    position = gunzip == null ? place : 0;
    file.position(position);
    buffer.limit(0);
    if (gunzip != null) {
      gunzip = new Gunzip(InputStream.nullInputStream(), Channels.newInputStream(file));
      skip(place);
    }
  }

  /** The next bytes, up to a limit, as a stream that leaves this source open. */
  InputStream stream(long limit) {
    long start = position;
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) throws IOException {
        ByteBuffer bytes = atLeast(1);
        int count = (int) Math.min(limit - (position - start), Math.min(wanted, bytes.limit()));
        bytes.get(into, offset, count);
        ByteSource.this.skip(count);
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
