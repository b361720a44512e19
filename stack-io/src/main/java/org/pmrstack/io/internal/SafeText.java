package org.pmrstack.io.internal;

import java.util.Locale;

/** Keeps text from the air, or from a file's name, from acting on whatever shows it. */
public final class SafeText {
  private SafeText() {}

  /** One line in which controls, changes of direction and other invisibles stand as escapes. */
  public static String oneLine(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      int point = text.codePointAt(at);
      switch (Character.getType(point)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            safe.append(escape(point));
        default -> safe.appendCodePoint(point);
      }
    }
    return safe.toString();
  }

  private static String escape(int point) {
    return switch (point) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04x", point);
    };
  }
}
