package org.pmrstack.io.table;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.io.InputException;

/** Reads numbers as people type them, and as spreadsheets of any locale save them. */
final class Numbers {
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3})*");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d{1,20})?e\\+?\\d{1,2}");
  private static final Pattern FREQUENCY = Pattern.compile("(.*?\\d)([kmg]?)(hz)?");

  /** They span less than a factor of 1,000, so a frequency's size tells its unit. */
  private static final double LOWEST_HZ = 25e6;

  private static final double HIGHEST_HZ = 3e9;

  /** The most that a spreadsheet saves of a number that it shows with an exponent. */
  private static final int SHOWN_DIGITS = 6;

  private Numbers() {}

  /**
   * A number from 0 to a limit; empty if the cell is none.
   *
   * @throws InputException if it can be read in two ways, or has lost digits
   */
  static OptionalInt whole(String cell, int most, char separator) throws InputException {
    Integer plain = Ints.tryParse(cell);
    if (plain != null) {
      return plain >= 0 && plain <= most ? OptionalInt.of(plain) : OptionalInt.empty();
    }
    String text = bare(cell);
    Set<BigDecimal> readings = readings(text);
    if (text.matches("0x\\p{XDigit}{1,8}")) {
      readings.add(BigDecimal.valueOf(Long.parseLong(text.substring(2), 16)));
    } else if (SCIENTIFIC.matcher(text).matches() && readings.iterator().next().scale() < 0) {
      throw rounded(cell);
    } else if (separator == ',' && text.matches("[1-9]\\d{0,2},000")) {
      readings = readings(text.replace(",", ""));
    }
    int[] fitting =
        readings.stream()
            .filter(value -> value.stripTrailingZeros().scale() <= 0 && value.doubleValue() <= most)
            .mapToInt(BigDecimal::intValue)
            .toArray();
    if (fitting.length > 1) {
      throw new InputException(
          "'%s' is ambiguous: %s or %s; save the column as plain numbers"
              .formatted(cell, fitting[0], fitting[1]));
    }
    return fitting.length == 0 ? OptionalInt.empty() : OptionalInt.of(fitting[0]);
  }

  /**
   * A frequency in Hz; empty if the cell is none.
   *
   * @param heading its column's, which may name the unit
   */
  static OptionalLong hertz(String cell, String heading) throws InputException {
    Matcher parts = FREQUENCY.matcher(bare(cell));
    if (!parts.matches()) {
      return OptionalLong.empty();
    }
    String unit = parts.end(1) < parts.end() ? parts.group(2) + "hz" : unitIn(heading);
    Set<Long> fitting = new TreeSet<>();
    for (BigDecimal value : readings(parts.group(1))) {
      if (parts.group(1).contains("e") && mayBeRounded(value)) {
        throw rounded(cell);
      }
      int power = 0;
      for (String tried : new String[] {"hz", "khz", "mhz", "ghz"}) {
        double hz = value.scaleByPowerOfTen(3 * power++).doubleValue();
        boolean allowed = unit.isEmpty() ? !tried.equals("ghz") : unit.equals(tried);
        if (allowed && hz >= LOWEST_HZ && hz <= HIGHEST_HZ) {
          fitting.add(Math.round(hz));
        }
      }
    }
    // The two readings of 461,212 differ by 1,000, and so cannot give two frequencies.
    return fitting.stream().mapToLong(Long::longValue).findFirst();
  }

  /** Six digits give kHz, and no channel on the 6.25 kHz raster rounds to a multiple of five. */
  private static boolean mayBeRounded(BigDecimal value) {
    return value.precision() < SHOWN_DIGITS
        || value.precision() == SHOWN_DIGITS && value.unscaledValue().intValue() % 5 != 0;
  }

  private static String unitIn(String heading) {
    Matcher unit = Pattern.compile("[kmg]?hz").matcher(heading.toLowerCase(Locale.ROOT));
    return unit.find() ? unit.group() : "";
  }

  /** Without what keeps a cell as text, and without spaces or apostrophes between thousands. */
  private static String bare(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^[='\"+]+|\"$|(?<=\\d)[\\h'\u2019](?=\\d{3}|[a-z])", "");
  }

  /** A lone point or comma before three digits may mark decimals or thousands. */
  private static Set<BigDecimal> readings(String text) {
    Set<BigDecimal> readings = new TreeSet<>();
    if (text.length() > 40) {
      return readings;
    }
    if (text.matches("\\d+([.,]\\d*)?") || SCIENTIFIC.matcher(text).matches()) {
      readings.add(new BigDecimal(text.replace(',', '.')));
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.lookingAt()) {
      String rest = text.substring(grouped.end());
      if (rest.matches("([.,]\\d*)?") && !rest.startsWith(grouped.group(1))) {
        String digits = grouped.group().replace(grouped.group(1), "");
        readings.add(new BigDecimal(digits + rest.replace(',', '.')));
      }
    }
    return readings;
  }

  private static InputException rounded(String cell) {
    return new InputException(
        "'" + cell + "' may have been rounded by a spreadsheet; write the number in full");
  }
}
