package org.pmrstack.chip.sicomm;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * One way in which a field's data is laid out.
 *
 * @param tags when it applies, in the field table's words
 */
record FieldLayout(Set<String> tags, List<FieldPart> parts) {
  boolean appliesTo(Firmware firmware) {
    return !tags.contains(firmware.chip() == SicommChip.CT3258 ? "sct" : "ct")
        && !tags.contains(firmware.protocol() == Protocol.DMR ? "dpmr" : "dmr");
  }

  boolean isQuery() {
    return tags.contains("query");
  }

  boolean isReport() {
    return tags.contains("report");
  }

  /** Whether the bits hold all of this layout's constants, which come before any counted part. */
  boolean isSelectedBy(Bits bits) {
    int at = 0;
    for (FieldPart part : parts) {
      Integer constant = part.constant();
      if (constant != null
          && (at + part.width() > bits.length() || bits.getInt(at, part.width()) != constant)) {
        return false;
      }
      at += part.width();
    }
    return true;
  }

  /** The field at the start of these bits, unless they are too few. */
  Optional<Field> read(FieldId id, Bits bits) {
    Map<String, Object> values = new LinkedHashMap<>();
    int at = 0;
    for (FieldPart part : parts) {
      int end = at + part.length(values, bits.length() - at);
      if (end > bits.length()) {
        return Optional.empty();
      }
      if (part.kind() != FieldPart.Kind.RESERVED) {
        values.put(part.name(), part.read(bits.slice(at, end)));
      }
      at = end;
    }
    Field.Role role = isQuery() ? Field.Role.QUERY : Field.Role.VALUE;
    return Optional.of(new Field(id, role, bits.slice(0, at), values));
  }

  /** Whether it has a part for each value, and no constant that says otherwise. */
  boolean takes(Map<String, ?> values) {
    return values.entrySet().stream()
        .allMatch(
            value ->
                parts.stream()
                    .filter(part -> part.name().equals(value.getKey()))
                    .anyMatch(
                        part ->
                            part.constant() == null
                                || part.write(value.getValue()).equals(part.write(null))));
  }

  Bits write(Map<String, ?> given) {
    Map<String, Object> values = new HashMap<>(given);
    for (FieldPart part : parts) {
      if (part.counter() != null) {
        values.put(part.counter(), part.write(given.get(part.name())).length() / part.width());
      }
    }
    return Bits.concat(parts.stream().map(part -> part.write(values.get(part.name()))).toList());
  }
}
