package org.pmrstack.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.sim.report.ColumnTable;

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
          "uncoded_ber",
          "ber_low",
          "ber_high");

  private final Setup setup;
  private final List<Map<String, Number>> rows;
  private final @Nullable UnionBound bound;

  /** A report with no union bound. */
  public Report(Results results) {
    this(results, (UnionBound) null);
  }

  /**
   * A report with the union bound for what the decoder decodes of the code that was measured, if
   * that is linear.
   */
  public Report(Results results, Code code) {
    this(results, boundFor(results, code).orElse(null));
  }

  private Report(Results results, @Nullable UnionBound bound) {
    this.bound = bound;
    setup = results.setup();
    rows = results.points().stream().map(this::row).toList();
  }

  /** What was measured, in a few words. */
  public String title() {
    return setup.code() + ", " + setup.decoder() + ", " + setup.channel();
  }

  /** The main columns, lined up for a terminal. */
  public List<String> table() {
    return new ColumnTable(rows).text(TABLE_COLUMNS, "%.2e");
  }

  /** All the columns, under a line of their names. */
  public List<String> csv() {
    return new ColumnTable(rows).csv();
  }

  /** One JSON object a point. */
  public List<String> jsonLines() {
    Map<String, Object> common = new LinkedHashMap<>();
    common.put("code", setup.code());
    common.put("decoder", setup.decoder());
    common.put("channel", setup.channel());
    common.put("seed", setup.seed());
    unionBoundName().ifPresent(name -> common.put("union_bound_name", name));
    return new ColumnTable(rows).jsonLines(common);
  }

  /** What the column {@code union_bound} bounds, if there is one. */
  public Optional<String> unionBoundName() {
    return Optional.ofNullable(bound).map(UnionBound::name);
  }

  /** Whether the decoder seeks the likeliest word of all, and so can come near the lower bound. */
  boolean decodesWholeCode() {
    return bound == null ? !setup.decoder().equals("hard") : bound.whole() && !bound.hard();
  }

  Setup setup() {
    return setup;
  }

  List<Map<String, Number>> rows() {
    return rows;
  }

  private Map<String, Number> row(Point point) {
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
    if (bound != null) {
      row.put("union_bound", bound.at(point.esn0Db()));
    }
    if (isOn(setup, Channel.bpsk()) || isOn(setup, Channel.bsc())) {
      row.put("uncoded_ber", Theory.uncodedBpsk(point.ebn0Db()));
    } else if (isOn(setup, Channel.pam4())) {
      row.put("uncoded_ber", Theory.uncodedPam4(point.ebn0Db()));
    } else if (Channel.described(setup.channel()).orElse(null) instanceof FlatFading fading) {
      row.put(
          "uncoded_ber",
          fading.bitsPerSymbol() == 1
              ? Theory.fadedBpsk(point.ebn0Db(), fading.riceFactor())
              : Theory.fadedPam4(point.ebn0Db(), fading.riceFactor()));
    }
    return row;
  }

  /** None if the code is known not to be the one that was measured. */
  private static Optional<UnionBound> boundFor(Results results, Code code) {
    Fingerprints measured = results.fingerprints();
    return measured == null || measured.code().equals(Fingerprints.ofCode(code))
        ? UnionBound.of(results.setup(), code)
        : Optional.empty();
  }

  private static boolean isOn(Setup setup, Channel channel) {
    return setup.channel().equals(channel.description());
  }

  private static void putRate(Map<String, Number> row, String name, Rate rate) {
    row.put(name, rate.value());
    row.put(name + "_low", rate.low());
    row.put(name + "_high", rate.high());
  }
}
