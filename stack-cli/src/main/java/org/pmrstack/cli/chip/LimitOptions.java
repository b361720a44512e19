package org.pmrstack.cli.chip;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.cli.common.Failure;
import picocli.CommandLine.Option;

/** A mixin: the limits that a user puts in place of the oracle's. */
final class LimitOptions {
  private static final String NUMBER = "[-+]?\\d{1,9}(?:\\.\\d{1,9})?";
  private static final Pattern LIMIT =
      Pattern.compile("(\\w+)=(?:none|(?:(" + NUMBER + "):)?(" + NUMBER + "))");

  /** These lie about zero, so one number gives both ends. */
  private static final Set<String> SIGNED = Set.of("carrier_offset", "symbol_rate", "slot_timing");

  @Option(
      names = "--limit",
      paramLabel = "NAME=L",
      description =
          "Another limit, in the figure's unit: deviation=1850:2050, symbol_error=3, or crc=none to leave one not judged.")
  List<String> limits = new ArrayList<>();

  void apply(Oracle.Builder oracle) {
    for (String given : limits) {
      Matcher limit = LIMIT.matcher(given);
      Failure.require(
          limit.matches(), "--limit is NAME=LOW:HIGH, NAME=HIGH or NAME=none, not " + given);
      String name = limit.group(1);
      if (limit.group(3) == null) {
        oracle.waive(name);
      } else {
        double high = Double.parseDouble(limit.group(3));
        double open = SIGNED.contains(name) ? -high : Double.NEGATIVE_INFINITY;
        oracle.limit(
            name, limit.group(2) == null ? open : Double.parseDouble(limit.group(2)), high);
      }
    }
  }
}
