package org.pmrstack.l2;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/** How one kind of record component becomes bits. */
sealed interface FieldCodec {
  Class<?> javaType();

  Bits encode(String key, Object value);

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
    public @Nullable Object decode(Bits bits) {
      return layout.decode(bits).orElse(null);
    }

    @Override
    public void describe(String key, Object value, ImmutableMap.Builder<String, Object> named) {
      named.putAll(layout.fields((Record) value));
    }
  }
}
