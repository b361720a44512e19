package org.pmrstack.io.file;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.phy.SampleKind;

/** Reads what SDR programs put in the names of their recordings. */
public final class FileNames {
  /** gqrx's raw IQ: frequency, then rate. */
  private static final Pattern GQRX_IQ = pattern("gqrx_\\d{8}_\\d{6}_(\\d+)_(\\d+)_fc");

  /** A frequency in Hz with no unit: gqrx's audio, and sdrtrunk's channels and tuners. */
  private static final Pattern BARE_FREQUENCY =
      pattern("^(?:gqrx_)?\\d{8}_\\d{6}_(\\d{5,11})[_.]|_(\\d{5,11})_baseband_\\d{8}_\\d{6}");

  /** The other programs give local time, or do not say which. */
  private static final Pattern UTC = pattern("(?<=gqrx_)\\d{8}_\\d{6}|\\d{8}_\\d{6}(?=Z)");

  /** rtl_433's tokens, which also cover SDR++, SDR#, HDSDR and SDRuno. */
  private static final Pattern TOKEN =
      pattern("(?<![a-z\\d]|\\d[.,])(\\d+(?:[.,]\\d+)?)([kmg]?hz|[km]?sps|k|m)(?![a-z\\d])");

  /** A number that stands just before a token, and is not the end of a date or a time. */
  private static final Pattern WHOLE_MEGAHERTZ =
      pattern("(?<![a-z\\d.,]|(?<!\\d)\\d\\d[-_])([1-9]\\d{1,2})[-_ ]$");

  /** Land mobile and amateur radio of this kind lie between these. */
  private static final double LOWEST_HZ = 25e6;

  private static final double HIGHEST_HZ = 1300e6;

  private static final Pattern AUDIO =
      pattern("^gqrx_\\d{8}_\\d{6}_\\d+\\.wav|^audio_\\d+Hz_|Hz_AF\\.wav");
  private static final Pattern IQ =
      pattern("^baseband_\\d+Hz_|_baseband[_.]|Hz_(?:IQ|RF)\\.wav|^SDRuno_\\d{8}_");

  private FileNames() {}

  /** What a name says. Where it gives two rates or two frequencies, it says neither. */
  public static Provenance read(String path) {
    String name = baseName(path);
    Provenance said = withUtc(name);
    if (AUDIO.matcher(name).find()) {
      said = said.withKind(SampleKind.AUDIO);
    } else if (IQ.matcher(name).find()) {
      said = said.withKind(SampleKind.IQ);
    }
    Matcher gqrx = GQRX_IQ.matcher(name);
    if (gqrx.find()) {
      return said.withCentreHz(Double.parseDouble(gqrx.group(1)))
          .withSampleRateHz(Double.parseDouble(gqrx.group(2)));
    }
    Matcher bare = BARE_FREQUENCY.matcher(name);
    if (bare.find()) {
      return said.withCentreHz(Double.parseDouble(bare.group(bare.group(1) != null ? 1 : 2)));
    }
    return withTokens(said, name);
  }

  /** A path's last part. */
  static String baseName(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  static boolean isGqrxIq(String path) {
    return GQRX_IQ.matcher(baseName(path)).find();
  }

  private static Provenance withUtc(String name) {
    Matcher utc = UTC.matcher(name);
    if (!utc.find()) {
      return Provenance.UNKNOWN;
    }
    try {
      DateTimeFormatter form = DateTimeFormatter.ofPattern("uuuuMMdd_HHmmss", Locale.ROOT);
      return Provenance.UNKNOWN.withStart(
          LocalDateTime.parse(utc.group(), form).toInstant(ZoneOffset.UTC));
    } catch (DateTimeException e) {
      return Provenance.UNKNOWN;
    }
  }

  private static Provenance withTokens(Provenance known, String name) {
    Set<Double> rates = new HashSet<>();
    Set<Double> frequencies = new HashSet<>();
    Set<Double> maybeMetres = new HashSet<>();
    for (Matcher token = TOKEN.matcher(name); token.find(); ) {
      String unit = token.group(2).toLowerCase(Locale.ROOT);
      int exponent = 3 * ("kmg".indexOf(unit.charAt(0)) + 1);
      double hz = Double.parseDouble(token.group(1).replace(',', '.') + "e" + exponent);
      if (unit.equals("k") || unit.endsWith("sps")) {
        rates.add(hz);
      } else if (token.group(2).equals("m") && (hz < 100e6 || hz % 1e6 == 0)) {
        maybeMetres.add(hz);
      } else if (hz >= 1e6) {
        // A smaller one, as in "48kHz", is more likely meant as a rate.
        frequencies.addAll(readings(name.substring(0, token.start()), token.group(1), unit, hz));
      }
    }
    // A small m is metres or minutes, except in a name like rtl_433's, which has a rate too.
    if (frequencies.isEmpty() && !rates.isEmpty()) {
      maybeMetres.stream().filter(hz -> hz >= 100e6).forEach(frequencies::add);
    }
    Provenance said = rates.size() == 1 ? known.withSampleRateHz(rates.iterator().next()) : known;
    return frequencies.size() == 1 ? said.withCentreHz(frequencies.iterator().next()) : said;
  }

  /** People write 446_10625MHz for 446.10625 MHz. It may also be number 446, at 10,625 MHz. */
  private static Set<Double> readings(String before, String digits, String unit, double plainHz) {
    Matcher whole = WHOLE_MEGAHERTZ.matcher(before);
    if (!unit.startsWith("m") || !digits.matches("\\d+") || !whole.find()) {
      return Set.of(plainHz);
    }
    double joinedHz = Double.parseDouble(whole.group(1) + "." + digits + "e6");
    if (joinedHz < LOWEST_HZ) {
      return Set.of(plainHz);
    }
    boolean plainFits = !digits.startsWith("0") && plainHz >= LOWEST_HZ && plainHz <= HIGHEST_HZ;
    return plainFits ? new HashSet<>(List.of(plainHz, joinedHz)) : Set.of(joinedHz);
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
