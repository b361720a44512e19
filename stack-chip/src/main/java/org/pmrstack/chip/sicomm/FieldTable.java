package org.pmrstack.chip.sicomm;

import static com.google.common.collect.ImmutableMap.toImmutableMap;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.chip.log.Side;
import org.pmrstack.phy.Bits;

/** The table in fields.txt, from which every field is both read and written. */
final class FieldTable {
  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();
  private static final Map<FieldId, Entry> BY_ID = load();
  private static final Map<Integer, Entry> BY_CODE = Maps.uniqueIndex(BY_ID.values(), Entry::code);

  private FieldTable() {}

  /** One field's rows. */
  record Entry(FieldId id, int code, int packetType, List<FieldLayout> layouts) {
    /** The field whose data starts these bits, in a packet with or without the read bit. */
    Optional<Field> read(Firmware firmware, Side sender, boolean readBit, Bits bits) {
      if (sender == Side.HOST && readBit) {
        List<FieldLayout> queries = of(firmware).filter(FieldLayout::isQuery).toList();
        return queries.isEmpty() ? Optional.of(Field.query(id)) : first(queries, bits);
      }
      List<FieldLayout> reports = of(firmware).filter(FieldLayout::isReport).toList();
      if (sender == Side.CHIP) {
        if (bits.length() == 0 && (id == FieldId.DIGC_DATA_FRAME || id == FieldId.DPMR_SLD)) {
          return Optional.of(Field.query(id));
        }
        if (!readBit && bits.length() == 8 && !writes(firmware).isEmpty()) {
          return Optional.of(Field.status(id, bits.getInt(0, 8)));
        }
      }
      return first(sender == Side.CHIP && !reports.isEmpty() ? reports : writes(firmware), bits);
    }

    Field build(Firmware firmware, Map<String, ?> values) {
      FieldLayout layout =
          of(firmware)
              .filter(candidate -> candidate.takes(values))
              .min(
                  Comparator.comparing((FieldLayout l) -> l.isQuery() || l.isReport())
                      .thenComparing(l -> l.parts().size()))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "the " + firmware.chip() + " has no " + id + " with " + values.keySet()));
      return layout.read(id, layout.write(values)).orElseThrow();
    }

    private List<FieldLayout> writes(Firmware firmware) {
      return of(firmware).filter(layout -> !layout.isQuery() && !layout.isReport()).toList();
    }

    private Stream<FieldLayout> of(Firmware firmware) {
      return layouts.stream().filter(layout -> layout.appliesTo(firmware));
    }

    private Optional<Field> first(List<FieldLayout> candidates, Bits bits) {
      for (FieldLayout layout : candidates) {
        if (layout.isSelectedBy(bits)) {
          Optional<Field> field = layout.read(id, bits);
          if (field.isPresent()
              || layout.parts().stream().anyMatch(part -> part.constant() != null)) {
            return field;
          }
        }
      }
      return Optional.empty();
    }
  }

  static Entry entry(FieldId id) {
    return requireNonNull(BY_ID.get(id));
  }

  /** The field with this identifier, if that chip has one. */
  static Optional<Entry> find(Firmware firmware, int code) {
    return Optional.ofNullable(BY_CODE.get(code))
        .filter(entry -> entry.of(firmware).findAny().isPresent());
  }

  private static Map<FieldId, Entry> load() {
    try (InputStream in = requireNonNull(FieldTable.class.getResourceAsStream("fields.txt"))) {
      String table =
          new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^#.*", "").replaceAll("\\s+\\+", "");
      return Splitter.onPattern("\\R(?=[A-Z])")
          .trimResults()
          .omitEmptyStrings()
          .splitToStream(table)
          .map(FieldTable::parseEntry)
          .collect(toImmutableMap(Entry::id, entry -> entry));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Entry parseEntry(String rows) {
    List<String> head = WORDS.splitToList(rows.lines().findFirst().orElseThrow());
    return new Entry(
        FieldId.valueOf(head.get(0)),
        Integer.parseInt(head.get(1), 16),
        Integer.parseInt(head.get(2)),
        rows.lines().skip(1).map(FieldTable::parseLayout).toList());
  }

  private static FieldLayout parseLayout(String row) {
    int colon = row.indexOf(':');
    return new FieldLayout(
        Set.copyOf(WORDS.splitToList(row.substring(0, colon))),
        WORDS.splitToStream(row.substring(colon + 1)).map(FieldPart::parse).toList());
  }
}
