package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import org.pmrstack.l2.Coded;

/**
 * The identity of a trunked site (TS 1-A clause 6.5.2).
 *
 * @param locationId all 24 bits: category, system code and site code
 */
public record LocationId(int locationId) {
  /** The size of a system, which decides how the bits are shared. */
  public enum Category implements Coded {
    GLOBAL(0, 12),
    LOCAL(1, 5),
    REGIONAL(2, 8),
    RESERVED(3, 0);

    private final int code;
    private final int siteBits;

    Category(int code, int siteBits) {
      this.code = code;
      this.siteBits = siteBits;
    }

    @Override
    public int code() {
      return code;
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
    return new LocationId(category.code() << 22 | system << category.siteBits | site);
  }

  public Category category() {
    return Coded.of(Category.class, locationId >> 22);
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
