package org.pmrstack.io.file;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.InputException;

/** Unpacks gzip as it is read. Files that were joined end to end are read as one. */
final class Gunzip {
  static final int MARK_BYTES = 4;

  private final InputStream packed;
  private @Nullable InputStream unpacked;

  /** Takes the bytes that were already read, and then the rest, which it leaves open. */
  Gunzip(InputStream head, InputStream rest) {
    packed =
        new FilterInputStream(head) {
          @Override
          public int read() throws IOException {
            return (head.available() > 0 ? head : rest).read();
          }

          @Override
          public int read(byte[] into, int offset, int wanted) throws IOException {
            return (head.available() > 0 ? head : rest).read(into, offset, wanted);
          }

          /** Java looks for a further member only if bytes are said to be at hand. */
          @Override
          public int available() {
            return 1;
          }
        };
  }

  /** RFC 1952: two magic bytes, the method "deflate", and flags of which three are reserved. */
  static boolean isMarked(ByteBuffer head) {
    return head.limit() >= MARK_BYTES && (head.getInt(0) & 0xFFFF_FFE0) == 0x1F8B_0800;
  }

  /** The name that the file had before it was packed. */
  static String plainName(String name) {
    return name.replaceFirst("(?i)\\.gz$", "");
  }

  /** Adds some bytes to a buffer that has an array; -1 at the end. */
  int read(ByteBuffer into) throws IOException {
    try {
      if (unpacked == null) {
        unpacked = new GZIPInputStream(packed, 1 << 16);
      }
      int count =
          unpacked.read(into.array(), into.arrayOffset() + into.position(), into.remaining());
      into.position(into.position() + Math.max(0, count));
      return count;
    } catch (EOFException e) {
      throw new InputException("its gzip data is cut short");
    } catch (ZipException e) {
      throw new InputException("its gzip data is damaged: " + e.getMessage());
    }
  }
}
