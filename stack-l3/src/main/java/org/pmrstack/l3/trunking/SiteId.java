package org.pmrstack.l3.trunking;

import java.util.OptionalInt;

/**
 * A trunked site's identity, as the numbers on air.
 *
 * @param network DMR's network or NXDN's system code, where the system sends one
 */
public record SiteId(OptionalInt network, int site) {
  static SiteId of(int network, int site) {
    return new SiteId(OptionalInt.of(network), site);
  }

  static SiteId of(int site) {
    return new SiteId(OptionalInt.empty(), site);
  }
}
