package org.pmrstack.l2.internal;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Collects the fields of a PDU that has more to say than its layout does. */
public final class Fields {
  private final Map<String, Object> named = new LinkedHashMap<>();

  /** Starts with no fields. */
  public Fields() {}

  /** Starts with these fields. */
  public Fields(Map<String, Object> first) {
    named.putAll(first);
  }

  public Fields put(String key, Object value) {
    named.put(key, value);
    return this;
  }

  public Fields putAll(Map<String, Object> more) {
    named.putAll(more);
    return this;
  }

  /** Adds an enum constant as its name in lower case. */
  public Fields putName(String key, Enum<?> value) {
    return put(key, value.name().toLowerCase(Locale.ROOT));
  }

  public Fields remove(String key) {
    named.remove(key);
    return this;
  }

  /** Turns the flag {@code second_slot} into {@code timeslot}, 1 or 2. */
  public Fields numberTimeslot() {
    return put("timeslot", Objects.equals(named.remove("second_slot"), true) ? 2 : 1);
  }

  public Map<String, Object> build() {
    return ImmutableMap.copyOf(named);
  }
}
