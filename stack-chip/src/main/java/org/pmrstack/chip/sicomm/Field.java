package org.pmrstack.chip.sicomm;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.phy.Bits;

/**
 * One field of a packet.
 *
 * @param data the bytes after the identifier
 * @param values the parts of the data by name: numbers, digits or text as strings, and {@link Bits}
 */
public record Field(FieldId id, Role role, Bits data, Map<String, Object> values) {
  /** What a field does in its packet. */
  public enum Role {
    /** The host's write, or the chip's report. */
    VALUE,
    /** The host's read request, or the chip's call for the next frame. */
    QUERY,
    /** The chip's answer to a write: a {@code status} of 0 if it was taken. */
    STATUS
  }

  /** Copies the map. */
  public Field {
    values = ImmutableMap.copyOf(values);
  }

  /** A bare identifier, which asks for the field. */
  public static Field query(FieldId id) {
    return new Field(id, Role.QUERY, Bits.EMPTY, Map.of());
  }

  /** The chip's answer to a write that it took. */
  public static Field accepted(FieldId id) {
    return status(id, 0);
  }

  static Field status(FieldId id, int status) {
    return new Field(id, Role.STATUS, Bits.of(status, 8), Map.of("status", status));
  }

  /** Whether this is a write or a report of that field. */
  public boolean holds(FieldId wanted) {
    return id == wanted && role == Role.VALUE;
  }

  public int number(String name) {
    return value(name, Number.class).intValue();
  }

  /** Whether a part is there and not zero. */
  public boolean flag(String name) {
    return values.containsKey(name) && number(name) != 0;
  }

  public Bits bits(String name) {
    return value(name, Bits.class);
  }

  /** Text, or BCD digits with {@code *} for the wild card and {@code -} for one not dialled. */
  public String text(String name) {
    return value(name, String.class);
  }

  /** What a status, an ACK_MESSAGE or a NEW_EVENT says, in words. */
  public Optional<String> meaning() {
    if (role == Role.STATUS) {
      return Optional.of(flag("status") ? AckCode.describe(number("status")) : "accepted");
    } else if (holds(FieldId.ACK_MESSAGE)) {
      return Optional.of(AckCode.describe(number("code")));
    }
    return holds(FieldId.NEW_EVENT)
        ? Optional.of(NewEvent.describe(number("event")))
        : Optional.empty();
  }

  private <T> T value(String name, Class<T> kind) {
    Object value = values.get(name);
    if (value == null || !kind.isInstance(value)) {
      throw new IllegalArgumentException(id + " has no such value as " + name + " in " + values);
    }
    return kind.cast(value);
  }
}
