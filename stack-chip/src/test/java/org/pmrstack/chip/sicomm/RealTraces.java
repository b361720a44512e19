package org.pmrstack.chip.sicomm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.pmrstack.testkit.Project;
import org.pmrstack.testkit.Vectors.Row;

/** The published bytes of real Sicomm chips and of their hosts. */
public final class RealTraces {
  private RealTraces() {}

  /** The rows. The file's column names stand in a comment. */
  static List<Row> rows() throws IOException {
    return Files.readAllLines(Project.shared("vectors/chip/real-traces.tsv")).stream()
        .filter(line -> line.startsWith("SCT"))
        .map(line -> line.replaceFirst("SCT3258", "CT3258").split("\t"))
        .map(c -> new Row(Map.of("chip", c[0], "section", c[1], "direction", c[2], "hex", c[3])))
        .toList();
  }

  /** What one side sent in one section. */
  public static List<String> hex(String section, String sender) throws IOException {
    return rows().stream()
        .filter(row -> row.text("section").equals(section) && row.text("direction").equals(sender))
        .map(row -> row.text("hex"))
        .toList();
  }
}
