package org.pmrstack.io.file;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pmrstack.io.Format;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.io.internal.Encodings;

/** Finds an input's format: by a mark at its start, else by its name, else by its alphabet. */
final class FormatFinder {
  private static final int HEAD_BYTES = 2048;
  private static final Pattern PACKET_CAPTURE =
      Pattern.compile(
          "\\xd4\\xc3\\xb2\\xa1|\\x4d\\x3c\\xb2\\xa1|\\xa1\\xb2\\xc3\\xd4|\\n\\r\\r\\n.\\x00");
  private static final Pattern COMMENT_OR_SEPARATOR =
      Pattern.compile("#.*|0[xX]|[\\s\\h,;:\"\\ufeff\\ufffd]");

  private FormatFinder() {}

  static Format find(ByteSource source, String name) throws IOException {
    String head = source.peekText(HEAD_BYTES);
    Optional<Format> stated = byMark(head);
    if (stated.isPresent()) {
      return stated.get();
    }
    Foreign.refuse(head, name);
    stated = Format.ofExtension(Gunzip.plainName(name));
    if (FileNames.isGqrxIq(name) && stated.orElse(Format.SIGMF) == Format.SIGMF) {
      return Format.CF32;
    }
    if (Gunzip.plainName(name).endsWith(SigmfReader.DATA)) {
      throw new InputException(
          "its " + SigmfReader.META + " file is not beside it", Setting.FORMAT);
    }
    if (stated.isPresent()) {
      return stated.get();
    }
    if (head.isEmpty()) {
      throw new InputException("it is empty");
    }
    Foreign.refuseBareMp3(head, name);
    return byAlphabet(head, Encodings.of(head).decode(source.peek(HEAD_BYTES)).toString());
  }

  private static Optional<Format> byMark(String head) {
    if (WavReader.isWav(head)) {
      return Optional.of(Format.WAV);
    } else if (Tar.isArchive(head)) {
      return Optional.of(Format.SIGMF);
    } else if (head.startsWith(SymbolCaptureReader.DSD_NEO_MARK)) {
      return Optional.of(Format.DSD);
    } else if (head.startsWith(DmrdPacket.MARK) || PACKET_CAPTURE.matcher(head).lookingAt()) {
      return Optional.of(Format.DMRD);
    }
    return Optional.empty();
  }

  private static Format byAlphabet(String head, String text) throws InputException {
    // Very quiet 16-bit audio has these bytes too, but a zero in every second place.
    if (head.matches("[\\x00-\\x03]+") && !head.matches("(?s)(?:.\\x00)*+.?")) {
      return Format.DSD;
    }
    String digits = COMMENT_OR_SEPARATOR.matcher(text).replaceAll("");
    if (digits.matches("[0-3.]+")) {
      return Format.DIBITS;
    }
    if (digits.matches("\\p{XDigit}{66}[\\p{XDigit}-]*")) {
      return Format.BURSTS;
    }
    throw new InputException("no header or name tells its format", Setting.FORMAT);
  }
}
