package org.pmrstack.l2.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

/** What the tests of the known answers share. */
public final class Known {
  private Known() {}

  public static Bits hex(Row row, String column) {
    return Bits.fromHex(row.text(column));
  }

  public static Framing framing(Row row) {
    return switch (row.text("sync")) {
      case "bs" -> Framing.REPEATER;
      case "ts1" -> Framing.DIRECT_SLOT_1;
      case "ts2" -> Framing.DIRECT_SLOT_2;
      default -> Framing.HANDHELD;
    };
  }

  /** The payload of a row's burst. */
  public static Payload payload(Row row) {
    return ((DataBurst) Burst.decode(hex(row, "burst_hex")).value()).payload();
  }

  /** A cell of pairs such as {@code a=1;b=2}. */
  public static Map<String, String> pairs(Row row, String column) {
    return row.has(column)
        ? Splitter.on(';').withKeyValueSeparator('=').split(row.text(column))
        : Map.of();
  }

  /** Checks fields against pairs such as {@code a=1 b=true c=null}, where null is absent. */
  public static void assertFields(Map<String, Object> fields, String expected) {
    Splitter.on(' ')
        .withKeyValueSeparator('=')
        .split(expected)
        .forEach(
            (key, value) -> {
              if (fields.get(key) instanceof Double number) {
                assertThat(number).as(key).isCloseTo(Double.parseDouble(value), within(1e-6));
              } else {
                assertThat(String.valueOf(fields.get(key))).as(key).isEqualTo(value);
              }
            });
  }

  /** A field as the tables write it. */
  public static String written(Object value) {
    return value instanceof Boolean flag ? (flag ? "1" : "0") : String.valueOf(value);
  }

  /** The rows of a table, in groups that share a column's value. */
  public static Map<String, List<Row>> groups(String table, String column) {
    return Vectors.rows("dmr/" + table).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text(column), LinkedHashMap::new, Collectors.toList()));
  }
}
