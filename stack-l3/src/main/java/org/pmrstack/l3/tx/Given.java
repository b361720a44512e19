package org.pmrstack.l3.tx;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/**
 * Fields by their JSON keys, from a PDU or as a user wrote them. One that is missing or of the
 * wrong kind is refused with an {@link IllegalArgumentException} that names it.
 */
public record Given(Map<String, ?> fields) {
  /** Degrees agree within the coarsest step in which any system sends them, which is 1 m or so. */
  private static final double FRACTION_TOLERANCE = 2e-5;

  public static Given of(Map<String, ?> fields) {
    return new Given(fields);
  }

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  public int number(String key) {
    long number = longNumber(key);
    checkArgument(number == (int) number, "%s is out of range: %s", key, number);
    return (int) number;
  }

  public int number(String key, int absent) {
    return has(key) ? number(key) : absent;
  }

  public long longNumber(String key) {
    Number number = get(key, Number.class, "a whole number");
    checkArgument(
        number.doubleValue() == (double) number.longValue(), "%s must be a whole number", key);
    return number.longValue();
  }

  public double decimal(String key) {
    return get(key, Number.class, "a number").doubleValue();
  }

  /** False if it is missing. */
  public boolean flag(String key) {
    return has(key) && get(key, Boolean.class, "true or false");
  }

  public String text(String key) {
    return get(key, String.class, "text");
  }

  /** Bits, or whole octets in hex. */
  public Bits bits(String key) {
    if (fields.get(key) instanceof Bits bits) {
      return bits;
    }
    String hex = text(key);
    checkArgument(
        hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit),
        "%s must be whole octets in hex",
        key);
    return Bits.fromBytes(HexFormat.of().parseHex(hex));
  }

  /** The constant with this name in lower case. */
  public <E extends Enum<E>> E choice(String key, E absent) {
    if (!has(key)) {
      return absent;
    }
    E[] all = absent.getDeclaringClass().getEnumConstants();
    String name = text(key);
    String known = Arrays.toString(all).toLowerCase(Locale.ROOT);
    return Stream.of(all)
        .filter(constant -> constant.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(key + " must be one of " + known + ", not " + name));
  }

  /** The objects of a list; none if it is missing. */
  public List<Given> objects(String key) {
    List<Given> objects = new ArrayList<>();
    for (Object item : has(key) ? get(key, List.class, "a list") : List.of()) {
      checkArgument(item instanceof Map, "%s must be a list of objects", key);
      Map<String, Object> named = new LinkedHashMap<>();
      ((Map<?, ?>) item).forEach((name, value) -> named.put(name.toString(), value));
      objects.add(new Given(named));
    }
    return objects;
  }

  public Given without(String... keys) {
    return new Given(Maps.filterKeys(fields, key -> !List.of(keys).contains(key)));
  }

  /** Whether the keys that both have say the same. */
  public boolean agreeWith(Map<String, ?> other) {
    return fields.entrySet().stream()
        .allMatch(
            field ->
                !other.containsKey(field.getKey())
                    || same(field.getValue(), other.get(field.getKey())));
  }

  /** Whether a value is the one given, in whose objects keys may be left out. */
  public static boolean same(@Nullable Object given, @Nullable Object actual) {
    if (given instanceof Number a && actual instanceof Number b) {
      boolean whole = b instanceof Integer || b instanceof Long;
      return whole
          ? a.longValue() == b.longValue() && a.doubleValue() == b.doubleValue()
          : Math.abs(a.doubleValue() - b.doubleValue()) <= FRACTION_TOLERANCE;
    } else if (given instanceof String hex && actual instanceof Bits bits) {
      return hex.equalsIgnoreCase(HexFormat.of().formatHex(bits.toBytes()));
    } else if (given instanceof List<?> a && actual instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> same(a.get(i), b.get(i)));
    } else if (given instanceof Map<?, ?> a && actual instanceof Map<?, ?> b) {
      return a.entrySet().stream().allMatch(field -> same(field.getValue(), b.get(field.getKey())));
    }
    return Objects.equals(given, actual);
  }

  private <T> T get(String key, Class<T> type, String kind) {
    Object value = fields.get(key);
    checkArgument(value != null, "%s is missing", key);
    checkArgument(type.isInstance(value), "%s must be %s", key, kind);
    return type.cast(value);
  }
}
