package org.pmrstack.l2.dmr.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Map;

/**
 * Who sends a packet to whom.
 *
 * @param group whether the target is a group
 */
public record Parties(int source, int target, boolean group) {
  /** Checks that the addresses have 24 bits. */
  public Parties {
    checkArgument(source >> 24 == 0, "source must be 0 to 16777215, not %s", source);
    checkArgument(target >> 24 == 0, "target must be 0 to 16777215, not %s", target);
  }

  /** Those that a header names. */
  public static Parties of(DataHeader.First header) {
    return new Parties(header.source(), header.target(), header.group());
  }

  /** The three by name. */
  public Map<String, Object> fields() {
    return ImmutableMap.of("source", source, "target", target, "group", group);
  }
}
