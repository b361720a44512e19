package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;

/**
 * The identity of a trunked site (TS 1-A clause 6.5.2).
 *
 * @param locationId all 24 bits: category, system code and site code
 */
public record LocationId(int locationId) {
  /** The size of a system, which decides how the bits are shared; in the order of the codes. */
  public enum Category {
    GLOBAL(12),
    LOCAL(5),
    REGIONAL(8),
    RESERVED(0);

    private final int siteBits;

    Category(int siteBits) {
      this.siteBits = siteBits;
    }
  }

  /** Checks the range. */
  public LocationId {
    checkArgument(locationId >> 24 == 0, "a location ID has 24 bits: %s", locationId);
  }

  /** The identity with these parts. */
  public static LocationId of(Category category, int system, int site) {
    checkArgument(system >> (22 - category.siteBits) == 0, "no %s system is %s", category, system);
    checkArgument(site >> category.siteBits == 0, "no %s site is %s", category, site);
    return new LocationId(category.ordinal() << 22 | system << category.siteBits | site);
  }

  public Category category() {
    return Category.values()[locationId >> 22];
  }

  public int system() {
    return (locationId & 0x3FFFFF) >> category().siteBits;
  }

  public int site() {
    return locationId & ((1 << category().siteBits) - 1);
  }

  Map<String, Object> fields() {
    if (category() == Category.RESERVED) {
      return ImmutableMap.of("location_id", locationId);
    }
    String category = category().name().toLowerCase(Locale.ROOT);
    return ImmutableMap.of(
        "location_id", locationId, "category", category, "system", system(), "site", site());
  }
}
