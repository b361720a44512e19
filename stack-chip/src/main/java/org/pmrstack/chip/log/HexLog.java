package org.pmrstack.chip.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.phy.Bits;

/** Hex as people paste it: from a terminal, a hex dump, a C array or a data sheet. */
final class HexLog {
  private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|(#|//).*");
  private static final Pattern STAMP =
      Pattern.compile(
          "^[\\s\\[(\"]*+(?:\\d{4}[-/]\\d\\d[-/]\\d\\d[ T])?"
              + "(?:(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(?![:\\w])|(\\d+\\.\\d+)(?![.\\w]))");

  /** An offset, the bytes, and perhaps the same bytes as text after a bar or a gap. */
  private static final Pattern DUMP =
      Pattern.compile(
          "^\\s*+(?:0x)?0\\p{XDigit}{3,7}(?::\\s++| {1,3}+(?=\\p{XDigit}{2}(?: |$)))"
              + "(?<bytes>\\p{XDigit}{2}(?: \\p{XDigit}{2}){7}  (?=\\p{XDigit}{2}\\b))?"
              + "(?<more>.*?)(?:\\s{2}.*)?$");

  /** A cell that names the sender, and one of hex. The row's other cells are prose. */
  private static final Pattern TABLE_ROW =
      Pattern.compile("(?:^|\\t)((?:host|chip|modem)\\t\\p{XDigit}{6,}+)(?:\\t\\p{L}|$)");

  /** A line of MMDVMHost's log: a level and a time, and then words or a line of a hex dump. */
  private static final Pattern MMDVM_HOST =
      Pattern.compile("[DMIWEF]: ([-\\d]{10} [:\\d]{8}\\.\\d{3} )(?:(0\\p{XDigit}{3}:  .*)|.*)");

  private static final Pattern TOKEN =
      Pattern.compile("<+[-=]*|[-=]*>+|[\\u2190\\u2192]|\\\\x\\w\\w|\\$?[\\p{L}\\d_.]+=?");
  private static final Pattern HEX =
      Pattern.compile("(?i)(?:0x|\\\\x|\\$)(\\p{XDigit}+)u?|(\\p{XDigit}{2})h|(\\p{XDigit}+)");

  private final List<LinkLog.Chunk> chunks = new ArrayList<>();
  private boolean inDump;

  private HexLog() {}

  static List<LinkLog.Chunk> chunks(List<String> lines) throws IOException {
    HexLog log = new HexLog();
    for (int i = 0; i < lines.size(); i++) {
      Matcher host = MMDVM_HOST.matcher(lines.get(i));
      if (!host.matches()) {
        log.read(i + 1, COMMENT.matcher(lines.get(i)).replaceAll(" "));
      } else if (host.group(2) != null) {
        log.read(i + 1, host.group(1) + host.group(2));
      }
    }
    return log.chunks;
  }

  /** The digits of a token that is hex, made up to whole bytes. */
  static Optional<String> digits(String token) {
    Matcher hex = HEX.matcher(token);
    if (!hex.matches()) {
      return Optional.empty();
    }
    String digits = hex.group(hex.group(1) != null ? 1 : hex.group(2) != null ? 2 : 3);
    return Optional.of(digits.length() == 1 ? "0" + digits : digits)
        .filter(whole -> whole.length() % 2 == 0);
  }

  static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private void read(int number, String line) throws IOException {
    if (inDump && line.strip().equals("*")) {
      throw new IOException("line " + number + ": the dump leaves lines out; make it with -v");
    }
    if (inDump && line.strip().matches("0\\p{XDigit}{5,7}")) {
      return;
    }
    Matcher stamp = STAMP.matcher(line);
    boolean stamped = stamp.find();
    Place place =
        new Place(
            OptionalInt.of(number),
            stamped ? OptionalDouble.of(seconds(stamp)) : OptionalDouble.empty());
    String text = stamped ? line.substring(stamp.end()) : line;
    Matcher row = TABLE_ROW.matcher(text);
    text = row.find() ? row.group(1) : text;
    Matcher dump = DUMP.matcher(text);
    if (dump.matches()) {
      inDump = true;
      text = (dump.group("bytes") == null ? "" : dump.group("bytes")) + dump.group("more");
    }
    // Python's b before a string, and lengths and indices such as "[8]" and "(8 bytes)".
    readRuns(
        place, tokens(text.replaceAll("\\bb[\"']|\\[\\d+]|\\(\\d+\\)|\\b\\d+ bytes?\\b", " ")));
  }

  private void readRuns(Place place, List<String> tokens) throws IOException {
    Optional<Side> sender = Optional.empty();
    boolean prose = false;
    for (int at = 0; at < tokens.size(); ) {
      int end = runEnd(tokens, at);
      if (end == at) {
        Optional<Side> named = Labels.sender(tokens.get(at));
        prose |= named.isEmpty();
        // The first label counts, but "host <- chip" names the sender last.
        boolean pointsBack = tokens.get(at).startsWith("<") && sender.isPresent();
        sender = pointsBack ? sender.map(Side::other) : sender.or(() -> named);
        at++;
        continue;
      }
      List<String> run = tokens.subList(at, end);
      String hex = String.join("", run.stream().map(t -> digits(t).orElseThrow()).toList());
      refuseTypo(place, tokens, end, hex);
      if (!prose && end == tokens.size() || looksLikeBytes(run, hex)) {
        chunks.add(new LinkLog.Chunk(place, sender, Bits.fromHex(hex)));
        sender = Optional.empty();
      }
      prose = true;
      at = end;
    }
  }

  /** Among words, a number or a word such as "face" is not data. */
  private static boolean looksLikeBytes(List<String> run, String hex) {
    boolean marked = run.size() > 1 && run.get(0).matches("(?i)(0x|\\\\x|\\$).*");
    return marked
        || hex.length() >= 8 && hex.matches(".*\\d.*") && (run.size() > 3 || hex.length() > 10);
  }

  private static int runEnd(List<String> tokens, int from) {
    int end = from;
    while (end < tokens.size() && digits(tokens.get(end)).isPresent()) {
      String token = tokens.get(end);
      boolean word =
          token.matches("a|[a-fA-F]{4,}") && (end == from || tokens.get(from).length() < 3);
      if (word && token.length() < 8) {
        break;
      }
      end++;
    }
    return end;
  }

  /**
   * One bad token in the midst of bytes is a slip, and dropping it would shift all that follows.
   */
  private static void refuseTypo(Place place, List<String> tokens, int at, String before)
      throws IOException {
    if (before.length() >= 4
        && at + 1 < tokens.size()
        && tokens.get(at).length() <= 4
        && Labels.sender(tokens.get(at)).isEmpty()
        && tokens.get(at + 1).length() == tokens.get(at - 1).length()
        && runEnd(tokens, at + 1) == tokens.size()) {
      throw new IOException(
          "line " + place.line().orElseThrow() + ": \"" + tokens.get(at) + "\" is not a hex byte");
    }
  }

  private static double seconds(Matcher stamp) {
    if (stamp.group(4) != null) {
      return Double.parseDouble(stamp.group(4));
    }
    int minutes = 60 * Integer.parseInt(stamp.group(1)) + Integer.parseInt(stamp.group(2));
    return 60 * minutes + Double.parseDouble(stamp.group(3).replace(',', '.'));
  }
}
