package org.pmrstack.cli.lab;

import java.util.List;
import java.util.Map;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.sim.report.ColumnTable;
import picocli.CommandLine.Option;

/** A mixin: whether rows of results are a table, JSON or CSV. */
final class RowFormat {
  @Option(names = "--json", description = "Print one JSON object a row.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  void check() {
    Failure.require(!(json && csv), "give --json or --csv, not both");
  }

  /** The lines to print. Only JSON has what all the rows have in common. */
  List<String> lines(ColumnTable table, List<String> mainColumns, Map<String, ?> common) {
    return json ? table.jsonLines(common) : csv ? table.csv() : table.text(mainColumns, "%.3f");
  }
}
