package org.pmrstack.io.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the Unicode encodings apart. */
public final class Encodings {
  private Encodings() {}

  /**
   * By the byte-order mark or, where there is none, by the zeros beside an ASCII character.
   *
   * @param head the first bytes, as one character each
   */
  public static Charset of(String head) {
    if (head.matches("(?s)(\\xff\\xfe|.\\x00)\\x00\\x00.*")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0")) {
      return Charset.forName("UTF-32BE");
    } else if (head.matches("(?s)(\\xff\\xfe|.\\x00).*")) {
      return StandardCharsets.UTF_16LE;
    } else if (head.matches("(?s)(\\xfe\\xff|\\x00).*")) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }
}
