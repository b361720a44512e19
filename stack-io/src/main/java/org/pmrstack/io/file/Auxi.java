package org.pmrstack.io.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The WAV chunk in which SDR programs note the frequency. */
final class Auxi {
  private static final int CENTRE_AT = 32;
  private static final Pattern CENTRE = Pattern.compile("RadioCenterFreq=\"(\\d{1,13})\"");
  private static final Pattern UTC = Pattern.compile("UTCSeconds=\"(\\d{1,11})\"");

  private Auxi() {}

  /** Adds what the chunk says. The binary form's time is left out, as its zone is not known. */
  static Provenance read(ByteBuffer body, Provenance known) {
    // Dropping the zeros makes the attributes of UTF-16 XML read as those of UTF-8 do.
    String text = StandardCharsets.ISO_8859_1.decode(body.duplicate()).toString().replace("\0", "");
    if (!text.contains("<Definition")) {
      return body.limit() < CENTRE_AT + Integer.BYTES
          ? known
          : known.withCentreHz((double) Integer.toUnsignedLong(body.getInt(CENTRE_AT)));
    }
    Matcher centre = CENTRE.matcher(text);
    Provenance said =
        centre.find() ? known.withCentreHz(Double.parseDouble(centre.group(1))) : known;
    Matcher utc = UTC.matcher(text);
    return utc.find() ? said.withStart(Instant.ofEpochSecond(Long.parseLong(utc.group(1)))) : said;
  }
}
