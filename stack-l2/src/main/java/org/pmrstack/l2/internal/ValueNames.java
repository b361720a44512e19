package org.pmrstack.l2.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.Map;

/** Writes a standard's table of values and their names as compactly as the standard does. */
public final class ValueNames {
  private ValueNames() {}

  /** Reads entries such as {@code 0=tiny} or {@code 0x2f=busy}, with white space between them. */
  public static Map<Integer, String> of(String table) {
    ImmutableMap.Builder<Integer, String> names = ImmutableMap.builder();
    Splitter.on(CharMatcher.whitespace())
        .omitEmptyStrings()
        .withKeyValueSeparator('=')
        .split(table)
        .forEach((number, name) -> names.put(Integer.decode(number), name));
    return names.buildOrThrow();
  }
}
