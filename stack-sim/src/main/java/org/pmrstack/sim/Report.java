package org.pmrstack.sim;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.fec.Code;

/** Results as text, with the theory and the bounds that apply to their channel. */
public final class Report {
  private static final List<String> TABLE_COLUMNS =
      List.of(
          "ebn0_db",
          "esn0_db",
          "frames",
          "frame_errors",
          "fer",
          "fer_low",
          "fer_high",
          "ber",
          "undetected_rate",
          "ml_bound",
          "union_bound",
          "uncoded_ber");

  private final Setup setup;
  private final List<Map<String, Number>> rows;

  /** A report with no union bound. */
  public Report(Results results) {
    this(results, (LinearCode.Weights) null);
  }

  /** A report with the union bound of the code that was measured, if that is linear. */
  public Report(Results results, Code code) {
    this(results, weightsFor(results.setup(), code).orElse(null));
  }

  private Report(Results results, LinearCode.@Nullable Weights weights) {
    setup = results.setup();
    rows = results.points().stream().map(point -> row(point, weights)).toList();
  }

  /** What was measured, in a few words. */
  public String title() {
    return setup.code() + ", " + setup.decoder() + ", " + setup.channel();
  }

  /** The main columns, lined up for a terminal. */
  public List<String> table() {
    List<String> columns = TABLE_COLUMNS.stream().filter(columns()::contains).toList();
    Stream<String> heading = Stream.of(columns.stream().map(c -> pad(c, c)).collect(joining()));
    Stream<String> lines =
        rows.stream()
            .map(row -> columns.stream().map(c -> pad(brief(c, row.get(c)), c)).collect(joining()));
    return Stream.concat(heading, lines).toList();
  }

  /** All the columns, under a line of their names. */
  public List<String> csv() {
    Stream<String> lines =
        rows.stream().map(row -> row.values().stream().map(String::valueOf).collect(joining(",")));
    return Stream.concat(Stream.of(String.join(",", columns())), lines).toList();
  }

  /** One JSON object a point. */
  public List<String> jsonLines() {
    return rows.stream()
        .map(
            row -> {
              FlatJson json = new FlatJson();
              row.forEach(json::put);
              json.put("code", setup.code()).put("decoder", setup.decoder());
              return json.put("channel", setup.channel()).put("seed", setup.seed()).toString();
            })
        .toList();
  }

  Setup setup() {
    return setup;
  }

  List<Map<String, Number>> rows() {
    return rows;
  }

  private List<String> columns() {
    return rows.isEmpty() ? List.of() : List.copyOf(rows.get(0).keySet());
  }

  private Map<String, Number> row(Point point, LinearCode.@Nullable Weights weights) {
    Map<String, Number> row = new LinkedHashMap<>();
    row.put("ebn0_db", point.ebn0Db());
    row.put("esn0_db", Math.round(point.esn0Db() * 1e4) / 1e4);
    row.put("frames", point.tally().frames());
    row.put("frame_errors", point.tally().frameErrors());
    putRate(row, "fer", point.frameErrorRate());
    row.put("bit_errors", point.tally().bitErrors());
    putRate(row, "ber", point.bitErrorRate());
    row.put("undetected", point.tally().undetected());
    putRate(row, "undetected_rate", point.undetectedErrorRate());
    if (isOn(setup, Channel.bpsk())) {
      row.put("ml_bound", point.maximumLikelihoodBound());
    }
    if (weights != null) {
      row.put("union_bound", Theory.unionBound(weights, point.esn0Db()));
    }
    if (isOn(setup, Channel.bpsk()) || isOn(setup, Channel.bsc())) {
      row.put("uncoded_ber", Theory.uncodedBpsk(point.ebn0Db()));
    } else if (isOn(setup, Channel.pam4())) {
      row.put("uncoded_ber", Theory.uncodedPam4(point.ebn0Db()));
    }
    return row;
  }

  private static Optional<LinearCode.Weights> weightsFor(Setup setup, Code code) {
    boolean applies = isOn(setup, Channel.bpsk()) && code.codedBits() > code.dataBits();
    return applies ? LinearCode.of(code).map(LinearCode::weights) : Optional.empty();
  }

  private static boolean isOn(Setup setup, Channel channel) {
    return setup.channel().equals(channel.description());
  }

  private static void putRate(Map<String, Number> row, String name, Rate rate) {
    row.put(name, rate.value());
    row.put(name + "_low", rate.low());
    row.put(name + "_high", rate.high());
  }

  private static String brief(String column, @Nullable Number value) {
    String format = value instanceof Long ? "%d" : column.endsWith("_db") ? "%.2f" : "%.2e";
    return String.format(Locale.ROOT, format, value);
  }

  private static String pad(String cell, String column) {
    return " ".repeat(Math.max(1, Math.max(8, column.length()) + 2 - cell.length())) + cell;
  }
}
