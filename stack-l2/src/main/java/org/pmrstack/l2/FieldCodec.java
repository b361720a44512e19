package org.pmrstack.l2;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/** How one kind of record component becomes bits. */
sealed interface FieldCodec {
  Class<?> javaType();

  Bits encode(String key, Object value);

  /** The bits for the value under this key, which is as {@link #describe} gives it, or absent. */
  Bits encodeNamed(String key, Map<String, ?> given);

  /** Null if the bits stand for no value. */
  @Nullable Object decode(Bits bits);

  default void describe(String key, Object value, ImmutableMap.Builder<String, Object> named) {
    named.put(key, value);
  }

  /** The codec of a field that is sent in pieces of this width in all. */
  default FieldCodec widenedTo(int width) {
    throw new IllegalArgumentException("only a number can be sent in pieces");
  }

  record Flag() implements FieldCodec {
    @Override
    public Class<?> javaType() {
      return boolean.class;
    }

    @Override
    public Bits encode(String key, Object value) {
      return Bits.of((boolean) value ? 1 : 0, 1);
    }

    @Override
    public Bits encodeNamed(String key, Map<String, ?> given) {
      Object value = given.get(key);
      checkArgument(value == null || value instanceof Boolean, "%s must be true or false", key);
      return encode(key, Boolean.TRUE.equals(value));
    }

    @Override
    public Object decode(Bits bits) {
      return bits.bit(0) == 1;
    }
  }

  record Whole(int width, boolean signed, boolean isLong) implements FieldCodec {
    public Whole {
      int room = (isLong ? Long.SIZE : Integer.SIZE) - (signed ? 0 : 1);
      checkArgument(width <= room, "%s bits do not fit the component's type", width);
    }

    @Override
    public Class<?> javaType() {
      return isLong ? long.class : int.class;
    }

    @Override
    public Bits encode(String key, Object value) {
      long number = ((Number) value).longValue();
      long least = signed ? -1L << (width - 1) : 0;
      long most = signed ? ~least : (1L << width) - 1;
      checkArgument(
          number >= least && number <= most,
          "%s must be %s to %s, not %s",
          key,
          least,
          most,
          number);
      return Bits.of(number, width);
    }

    @Override
    public Bits encodeNamed(String key, Map<String, ?> given) {
      Object value = Objects.requireNonNullElse(given.get(key), 0);
      checkArgument(
          value instanceof Number number && number.doubleValue() == (double) number.longValue(),
          "%s must be a whole number",
          key);
      return encode(key, value);
    }

    @Override
    public Object decode(Bits bits) {
      long raw = bits.getLong(0, width);
      long number = signed ? raw << -width >> -width : raw;
      return isLong ? (Object) number : (Object) (int) number;
    }

    @Override
    public FieldCodec widenedTo(int total) {
      return new Whole(total, signed, isLong);
    }
  }

  record Choice(Class<?> javaType, int width, ImmutableBiMap<Integer, Enum<?>> byCode)
      implements FieldCodec {
    static Choice of(Class<?> type, int width) {
      checkArgument(type.isEnum(), "%s is no enum", type);
      ImmutableBiMap.Builder<Integer, Enum<?>> byCode = ImmutableBiMap.builder();
      for (Object constant : type.getEnumConstants()) {
        Enum<?> choice = (Enum<?>) constant;
        int code = choice instanceof Coded coded ? coded.code() : choice.ordinal();
        checkArgument(code >> width == 0, "%s does not fit %s bits", choice, width);
        byCode.put(code, choice);
      }
      return new Choice(type, width, byCode.buildOrThrow());
    }

    @Override
    public Bits encode(String key, Object value) {
      return Bits.of(Objects.requireNonNull(byCode.inverse().get((Enum<?>) value), key), width);
    }

    @Override
    public Bits encodeNamed(String key, Map<String, ?> given) {
      Object name = given.get(key);
      for (Enum<?> choice : byCode.values()) {
        if (name == null || choice.name().equalsIgnoreCase(name.toString())) {
          return encode(key, choice);
        }
      }
      String known = byCode.values().toString().toLowerCase(Locale.ROOT);
      throw new IllegalArgumentException(key + " must be one of " + known + ", not " + name);
    }

    @Override
    public @Nullable Object decode(Bits bits) {
      return byCode.get(bits.getInt(0, width));
    }

    @Override
    public void describe(String key, Object value, ImmutableMap.Builder<String, Object> named) {
      named.put(key, ((Enum<?>) value).name().toLowerCase(Locale.ROOT));
    }
  }

  record Opaque(int width) implements FieldCodec {
    @Override
    public Class<?> javaType() {
      return Bits.class;
    }

    @Override
    public Bits encode(String key, Object value) {
      Bits bits = (Bits) value;
      checkArgument(bits.length() == width, "%s has %s bits, not %s", key, width, bits.length());
      return bits;
    }

    @Override
    public Bits encodeNamed(String key, Map<String, ?> given) {
      Object value = Objects.requireNonNullElse(given.get(key), Bits.zeros(width));
      if (value instanceof Bits) {
        return encode(key, value);
      }
      int digits = 2 * ((width + 7) / 8);
      checkArgument(
          value instanceof String hex && hex.matches("\\p{XDigit}{" + digits + "}"),
          "%s must be %s hex digits",
          key,
          digits);
      return Bits.fromHex(value.toString()).slice(0, width);
    }

    @Override
    public Object decode(Bits bits) {
      return bits;
    }
  }

  record Nested(Layout<?> layout) implements FieldCodec {
    @Override
    public Class<?> javaType() {
      return layout.recordClass();
    }

    @Override
    public Bits encode(String key, Object value) {
      return layout.encode((Record) value);
    }

    @Override
    public Bits encodeNamed(String key, Map<String, ?> given) {
      return layout.encodeFields(given);
    }

    @Override
    public @Nullable Object decode(Bits bits) {
      return layout.decode(bits).orElse(null);
    }

    @Override
    public void describe(String key, Object value, ImmutableMap.Builder<String, Object> named) {
      named.putAll(layout.fields((Record) value));
    }
  }
}
