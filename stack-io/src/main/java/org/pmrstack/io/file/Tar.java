package org.pmrstack.io.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.io.InputException;

/** As much of the POSIX tar format as a SigMF archive needs. */
final class Tar {
  static final int BLOCK = 512;

  private static final int SIZE_AT = 124;
  private static final int CHECKSUM_AT = 148;
  private static final int TYPE_AT = 156;
  private static final int MAGIC_AT = 257;
  private static final int PREFIX_AT = 345;
  private static final long MAX_SIZE = 1L << 60;
  private static final Pattern PAX_PATH = Pattern.compile("(?md)^\\d+ path=(.*)$");
  private static final Pattern PAX_SIZE = Pattern.compile("(?md)^\\d+ size=(\\d{1,18})$");

  /** A regular file, whose content starts at an offset in the archive. */
  record Entry(String name, long offset, long size) {}

  private Tar() {}

  static boolean isArchive(String head) {
    return head.startsWith("ustar", MAGIC_AT);
  }

  /** Reads on from the start of a header to the content of the next regular file. */
  static Optional<Entry> next(ByteSource source) throws IOException {
    String extended = "";
    for (String header = source.peekText(BLOCK);
        isArchive(header) && header.length() == BLOCK;
        header = source.peekText(BLOCK)) {
      source.skip(BLOCK);
      long size = size(header);
      char type = header.charAt(TYPE_AT);
      if (type == '0' || type == '\0') {
        Matcher path = PAX_PATH.matcher(extended);
        Matcher longSize = PAX_SIZE.matcher(extended);
        return Optional.of(
            new Entry(
                path.find() ? path.group(1) : name(header),
                source.position(),
                longSize.find() ? Long.parseLong(longSize.group(1)) : size));
      }
      String body = source.peekText((int) Math.min(size, 8192));
      // GNU tar's long name says the same as a pax path does.
      extended = type == 'x' ? body : type == 'L' ? "0 path=" + body.replace("\0", "") : "";
      source.skip(size + padding(size));
    }
    return Optional.empty();
  }

  /** The zeros that follow so much content. */
  static int padding(long size) {
    return (int) (-size & (BLOCK - 1));
  }

  /** The header of a regular file with a short ASCII name. */
  static byte[] header(String name, long size) {
    ByteBuffer header = ByteBuffer.allocate(BLOCK);
    put(header, 0, name);
    put(header, 100, "0000644\0" + "0000000\0".repeat(2));
    if (size < 1L << 33) {
      put(header, SIZE_AT, String.format(Locale.ROOT, "%011o", size));
    } else {
      header.put(SIZE_AT, (byte) 0x80).putLong(SIZE_AT + 4, size);
    }
    put(header, 136, "00000000000\0" + " ".repeat(8) + "0");
    put(header, MAGIC_AT, "ustar\0" + "00");
    int sum = 0;
    for (byte octet : header.array()) {
      sum += octet & 0xFF;
    }
    put(header, CHECKSUM_AT, String.format(Locale.ROOT, "%06o\0", sum));
    return header.array();
  }

  private static String name(String header) {
    boolean posix = header.charAt(MAGIC_AT + 5) == '\0';
    String prefix = posix ? field(header, PREFIX_AT, 155) : "";
    return (prefix.isEmpty() ? "" : prefix + "/") + field(header, 0, 100);
  }

  /** In octal or, from 8 GiB, in binary. */
  private static long size(String header) throws InputException {
    String octal = field(header, SIZE_AT, 12).strip();
    long size = octal.matches("[0-7]+") ? Long.parseLong(octal, 8) : -1;
    if (header.charAt(SIZE_AT) == 0x80) {
      size = ByteBuffer.wrap(header.getBytes(ISO_8859_1)).getLong(SIZE_AT + 4);
    }
    if (size < 0 || size > MAX_SIZE) {
      throw new InputException("a header in the archive is damaged");
    }
    return size;
  }

  private static String field(String header, int at, int length) {
    return header.substring(at, at + length).split("\0", 2)[0];
  }

  private static void put(ByteBuffer header, int at, String text) {
    header.put(at, text.getBytes(ISO_8859_1));
  }
}
