package org.pmrstack.io.file;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pmrstack.io.InputException;

/** Knows the files that people bring but that are not read, and what to do with each. */
final class Foreign {
  /** The advice has the sox command at %1$s, and the input's and output's names after it. */
  private record Kind(Pattern magic, String name, String advice) {
    Kind(String magic, String name, String advice) {
      this(Pattern.compile(magic, Pattern.DOTALL), name, advice);
    }
  }

  private static final String SOX = "convert it with: %1$s";
  private static final String UNPACK = "unpack it first";

  /** Each mark is long enough for raw samples not to start with it by chance. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("ID3[\\x02-\\x04]\\x00", "MP3", SOX),
          new Kind("fLaC", "FLAC", SOX),
          new Kind("OggS", "Ogg", SOX),
          new Kind("FORM....AIF", "AIFF", SOX),
          new Kind("riff\\x2e\\x91", "Wave64", SOX),
          new Kind("....ftyp", "MP4", "convert it with: ffmpeg -i %2$s %3$s"),
          new Kind("PK\\x03\\x04", "zip", UNPACK),
          new Kind("\\xfd7zXZ", "xz", UNPACK),
          new Kind("\\x28\\xb5\\x2f\\xfd", "zstd", UNPACK),
          new Kind("version https://git-lfs", "Git LFS pointer", "fetch it with git lfs pull"));

  private static final Kind BARE_MP3 =
      new Kind("\\xff[\\xe2\\xe3\\xf2\\xf3\\xfa\\xfb]", "MP3", SOX);

  private Foreign() {}

  /** Refuses a file that starts as one of these kinds does. */
  static void refuse(String head, String name) throws InputException {
    for (Kind kind : KINDS) {
      refuse(kind, head, name);
    }
  }

  /** Refuses an MP3 with no tag. Raw samples may start alike, so this is the last thing to try. */
  static void refuseBareMp3(String head, String name) throws InputException {
    refuse(BARE_MP3, head, name);
  }

  /** The command that makes a plain WAV file of this one. */
  static String sox(String name) {
    return "sox " + quote(name.isEmpty() ? "FILE" : name) + " -b 16 " + quote(converted(name));
  }

  private static void refuse(Kind kind, String head, String name) throws InputException {
    if (kind.magic.matcher(head).lookingAt()) {
      String advice =
          String.format(Locale.ROOT, kind.advice, sox(name), quote(name), quote(converted(name)));
      throw new InputException(kind.name + " files are not read; " + advice);
    }
  }

  private static String converted(String name) {
    return name.isEmpty() ? "converted.wav" : name.replaceFirst("\\.\\w+$", "") + "-pcm.wav";
  }

  private static String quote(String name) {
    String path = name.startsWith("-") ? "./" + name : name;
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
