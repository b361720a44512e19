package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * An NMEA 0183 sentence as the data of a {@link DataPacket}, after the octet 06.
 *
 * @param sentence from its {@code $} or {@code !} to its checksum, without the line's end
 */
public record NmeaReport(String sentence) {
  private static final String MARK = "\6";
  private static final Pattern SENTENCE = Pattern.compile("[$!][ -~]*");
  private static final Pattern CHECKED = Pattern.compile("\\$([^*]*)(?:\\*(\\p{XDigit}{2}))? *");
  private static final Pattern ANGLE = Pattern.compile("(\\d{1,3})([0-5]\\d(?:\\.\\d{1,9})?)");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,6}(?:\\.\\d{1,9})?");

  /** Checks the form. */
  public NmeaReport {
    checkArgument(
        SENTENCE.matcher(sentence).matches(), "a sentence is $ or !, and then printable ASCII");
  }

  /** Reads the first sentence in a packet's data. */
  public static Optional<NmeaReport> decode(Bits data) {
    if (data.length() < 16 || data.getInt(0, 8) != MARK.charAt(0)) {
      return Optional.empty();
    }
    Matcher first = SENTENCE.matcher(Characters.decode(data.slice(8, data.length()), ISO_8859_1));
    return first.lookingAt() ? Optional.of(new NmeaReport(first.group())) : Optional.empty();
  }

  /** The data of a packet. */
  public Bits toBits() {
    return Characters.encode(MARK + sentence + "\r\n", ISO_8859_1);
  }

  /** That of an RMC, GGA or GLL sentence with a fix, unless its checksum is wrong. */
  public Optional<Position> position() {
    return Position.in(fields());
  }

  Map<String, Object> fields() {
    Fields named = new Fields().put("sentence", sentence);
    List<String> words = words();
    String kind = word(words, 0).length() == 5 ? word(words, 0).substring(2) : "";
    if (kind.equals("RMC") && word(words, 2).equals("A")) {
      putPosition(named, words, 3);
      putNumber(named, "speed_knots", word(words, 7));
      putNumber(named, "heading_degrees", word(words, 8));
    } else if (kind.equals("GGA") && !word(words, 6).equals("0")) {
      putPosition(named, words, 2);
      putNumber(named, "altitude_metres", word(words, 9));
    } else if (kind.equals("GLL") && !word(words, 6).equals("V")) {
      putPosition(named, words, 1);
    }
    return named.build();
  }

  /** None if the checksum is wrong. */
  private List<String> words() {
    Matcher parts = CHECKED.matcher(sentence);
    if (!parts.matches()) {
      return List.of();
    }
    String body = parts.group(1);
    String sum = parts.group(2);
    return sum == null || Integer.parseInt(sum, 16) == body.chars().reduce(0, (a, b) -> a ^ b)
        ? Splitter.on(',').splitToList(body)
        : List.of();
  }

  private static void putPosition(Fields named, List<String> words, int at) {
    double latitude = degrees(word(words, at), word(words, at + 1), "N", "S");
    double longitude = degrees(word(words, at + 2), word(words, at + 3), "E", "W");
    if (Position.in(Map.of("latitude", latitude, "longitude", longitude)).isPresent()) {
      named.put("latitude", latitude).put("longitude", longitude);
    }
  }

  private static double degrees(String digits, String side, String positive, String negative) {
    Matcher angle = ANGLE.matcher(digits);
    if (!angle.matches() || !(side.equals(positive) || side.equals(negative))) {
      return Double.NaN;
    }
    double degrees = Integer.parseInt(angle.group(1)) + Double.parseDouble(angle.group(2)) / 60;
    return side.equals(positive) ? degrees : -degrees;
  }

  private static void putNumber(Fields named, String key, String word) {
    if (NUMBER.matcher(word).matches()) {
      named.put(key, Double.parseDouble(word));
    }
  }

  private static String word(List<String> words, int at) {
    return at < words.size() ? words.get(at) : "";
  }
}
