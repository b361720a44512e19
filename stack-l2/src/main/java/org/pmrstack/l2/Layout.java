package org.pmrstack.l2;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableMap;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/**
 * Where the components of a record lie in a fixed number of bits. One declaration drives encoding,
 * decoding, range checks and the fields by name.
 *
 * <p>It reaches the record by reflection. On the module path, either the record and its {@code
 * LAYOUT} are public in an exported package, or the package is open to {@code org.pmrstack.l2}.
 */
public final class Layout<R extends Record> {
  /** Bits that hold a component, or a part of one. */
  private record Piece(int from, int width) {}

  private record Constant(Piece piece, long value) {}

  private record Field(
      String key,
      Method accessor,
      FieldCodec codec,
      List<Piece> pieces,
      Map<Integer, String> names) {}

  private static final ClassValue<Layout<?>> DECLARED =
      new ClassValue<>() {
        @Override
        protected Layout<?> computeValue(Class<?> type) {
          try {
            var field = type.getDeclaredField("LAYOUT");
            field.setAccessible(true);
            return (Layout<?>) field.get(null);
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " declares no LAYOUT", e);
          }
        }
      };

  private final Class<R> recordClass;
  private final String type;
  private final int length;
  private final Constructor<R> constructor;
  private final List<Constant> constants;
  private final Map<String, Function<R, @Nullable Object>> derived;

  /** In the order of the record's components, which is also that of its constructor. */
  private final List<Field> fields;

  private Layout(Builder<R> builder, List<Field> fields) {
    this.recordClass = builder.recordClass;
    this.type = builder.type;
    this.length = builder.position;
    this.constants = List.copyOf(builder.constants);
    this.derived = ImmutableMap.copyOf(builder.derived);
    this.fields = fields;
    Class<?>[] types = fields.stream().map(f -> f.accessor.getReturnType()).toArray(Class[]::new);
    try {
      constructor = recordClass.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every record has a canonical constructor", e);
    }
    constructor.setAccessible(true);
  }

  /** Starts a layout, whose fields are then named in the order sent. */
  public static <R extends Record> Builder<R> of(Class<R> recordClass) {
    return new Builder<>(recordClass);
  }

  /** The layout that a record keeps in its static field {@code LAYOUT}, however private. */
  public static Layout<?> declaredIn(Class<?> recordClass) {
    return DECLARED.get(recordClass);
  }

  /** The record's name in lower snake case, unless another was given. */
  public String type() {
    return type;
  }

  public int length() {
    return length;
  }

  /** Whether the input is long enough and has all of this layout's constants. */
  public boolean matches(Bits bits) {
    if (bits.length() < length) {
      return false;
    }
    for (Constant constant : constants) {
      if (bits.getLong(constant.piece.from, constant.piece.width) != constant.value) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads the first {@link #length} bits, ignoring reserved ones. The result is empty if a constant
   * differs, or a field has a value that its type or the record's constructor refuses.
   */
  public Optional<R> decode(Bits bits) {
    if (!matches(bits)) {
      return Optional.empty();
    }
    Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      Field field = fields.get(i);
      values[i] = field.codec.decode(gather(bits, field.pieces));
      if (values[i] == null) {
        return Optional.empty();
      }
    }
    try {
      return Optional.of(constructor.newInstance(values));
    } catch (ReflectiveOperationException e) {
      if (e instanceof InvocationTargetException
          && e.getCause() instanceof IllegalArgumentException) {
        return Optional.empty();
      }
      throw new IllegalStateException("cannot make a " + type, e);
    }
  }

  /**
   * The record's bits, with zeros in the reserved ones.
   *
   * @throws IllegalArgumentException if a component does not fit its field
   */
  public Bits encode(Record value) {
    return assemble(field -> field.codec.encode(field.key, component(value, field)));
  }

  /**
   * The bits for components that are given by name, as {@link #fields} gives them or with {@link
   * Bits} in hex. One that is left out is zero, false or the first of its enum. Other keys are
   * passed over.
   *
   * @throws IllegalArgumentException if a value is of the wrong kind or does not fit its field
   */
  public Bits encodeFields(Map<String, ?> given) {
    return assemble(field -> field.codec.encodeNamed(field.key, given));
  }

  private Bits assemble(Function<Field, Bits> bitsOf) {
    Bits result = Bits.zeros(length);
    for (Constant constant : constants) {
      result = place(result, constant.piece.from, Bits.of(constant.value, constant.piece.width));
    }
    for (Field field : fields) {
      Bits bits = bitsOf.apply(field);
      int taken = 0;
      for (Piece piece : field.pieces) {
        result = place(result, piece.from, bits.slice(taken, taken + piece.width));
        taken += piece.width;
      }
    }
    return result;
  }

  /** The components by name, with those of nested records among them; then what is derived. */
  public Map<String, Object> fields(Record value) {
    ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
    for (Field field : fields) {
      Object component = component(value, field);
      field.codec.describe(field.key, component, named);
      if (component instanceof Integer number && field.names.containsKey(number)) {
        named.put(field.key + "_name", field.names.get(number));
      }
    }
    derived.forEach(
        (key, meaning) -> {
          Object known = meaning.apply(recordClass.cast(value));
          if (known != null) {
            named.put(key, known);
          }
        });
    return named.buildOrThrow();
  }

  /** Decodes by the first of several layouts that accepts the bits. */
  public static <T> Optional<T> decodeAny(Class<T> family, List<Layout<?>> layouts, Bits bits) {
    for (Layout<?> layout : layouts) {
      Optional<?> decoded = layout.decode(bits);
      if (decoded.isPresent()) {
        return decoded.map(family::cast);
      }
    }
    return Optional.empty();
  }

  public Class<R> recordClass() {
    return recordClass;
  }

  private Object component(Record value, Field field) {
    try {
      return field.accessor.invoke(recordClass.cast(value));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + field.key + " of a " + type, e);
    }
  }

  private static Bits gather(Bits bits, List<Piece> pieces) {
    Bits.Builder joined = Bits.builder(Long.SIZE);
    for (Piece piece : pieces) {
      joined.append(bits.slice(piece.from, piece.from + piece.width));
    }
    return joined.build();
  }

  private static Bits place(Bits into, int from, Bits bits) {
    return into.xor(Bits.concat(Bits.zeros(from), bits).padTo(into.length()));
  }

  /** Names the fields in the order sent. Each name is that of a component of the record. */
  public static final class Builder<R extends Record> {
    private record Declared(String name, FieldCodec codec, Piece piece) {}

    private final Class<R> recordClass;
    private final List<Constant> constants = new ArrayList<>();
    private final List<Declared> declared = new ArrayList<>();
    private final Map<String, Map<Integer, String>> names = new HashMap<>();
    private final Map<String, Function<R, @Nullable Object>> derived = new LinkedHashMap<>();
    private String type;
    private int position;

    private Builder(Class<R> recordClass) {
      this.recordClass = recordClass;
      type = CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, recordClass.getSimpleName());
    }

    /** Sets the name that {@link Layout#type} gives. */
    public Builder<R> type(String name) {
      type = name;
      return this;
    }

    /** One bit, as a boolean. */
    public Builder<R> flag(String name) {
      return field(name, 1, new FieldCodec.Flag());
    }

    /**
     * An int of up to 31 bits, or a long of up to 63. A number that is sent in pieces is named once
     * for each, the most significant first.
     */
    public Builder<R> unsigned(String name, int width) {
      return field(name, width, new FieldCodec.Whole(width, false, typeOf(name) == long.class));
    }

    /**
     * An int of which some values have names. {@link Layout#fields} gives the name beside the
     * number, under the number's key followed by {@code _name}. A value without one has no such
     * key.
     */
    public Builder<R> unsigned(String name, int width, Map<Integer, String> valueNames) {
      checkArgument(typeOf(name) == int.class, "%s of %s has the wrong type", name, type);
      names.put(name, Map.copyOf(valueNames));
      return unsigned(name, width);
    }

    /**
     * A further key in {@link Layout#fields}, which takes no bits and follows from the components:
     * a name that depends on two of them, or a number in its unit.
     *
     * @param key in lower snake case
     * @param meaning gives null where the key is to be left out
     */
    public Builder<R> derived(String key, Function<R, @Nullable Object> meaning) {
      derived.put(key, meaning);
      return this;
    }

    /** An int or a long in two's complement. */
    public Builder<R> signed(String name, int width) {
      return field(name, width, new FieldCodec.Whole(width, true, typeOf(name) == long.class));
    }

    /** An enum, sent as its {@link Coded#code} if it has one and otherwise as its ordinal. */
    public Builder<R> enumerated(String name, int width) {
      return field(name, width, FieldCodec.Choice.of(typeOf(name), width));
    }

    /** Opaque {@link Bits}. */
    public Builder<R> bits(String name, int width) {
      return field(name, width, new FieldCodec.Opaque(width));
    }

    /** Another record, whose fields count as this one's. */
    public Builder<R> nested(String name, Layout<?> layout) {
      return field(name, layout.length, new FieldCodec.Nested(layout));
    }

    /** The same for a record that declares its own {@code LAYOUT}. */
    public Builder<R> nested(String name) {
      return nested(name, declaredIn(typeOf(name)));
    }

    /**
     * A value that tells this message from others. It is no component of the record, and its name
     * only tells the reader what it is.
     */
    public Builder<R> constant(String name, int width, long value) {
      constants.add(new Constant(next(width), value));
      return this;
    }

    /** Bits that are sent as zeros and ignored on receipt. */
    public Builder<R> reserved(int width) {
      position += width;
      return this;
    }

    /** Checks that the widths add up to this length and that every component has its field. */
    public Layout<R> build(int length) {
      checkArgument(position == length, "%s has %s bits, not %s", type, position, length);
      return new Layout<>(
          this, Arrays.stream(recordClass.getRecordComponents()).map(this::join).toList());
    }

    private Field join(RecordComponent component) {
      String name = component.getName();
      List<Declared> parts = declared.stream().filter(part -> part.name.equals(name)).toList();
      checkArgument(!parts.isEmpty(), "%s has no field for %s", type, name);
      FieldCodec codec = parts.get(0).codec;
      if (parts.size() > 1) {
        int width = parts.stream().mapToInt(part -> part.piece.width).sum();
        codec = codec.widenedTo(width);
      }
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      String key = CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, name);
      List<Piece> pieces = parts.stream().map(Declared::piece).toList();
      return new Field(key, accessor, codec, pieces, names.getOrDefault(name, Map.of()));
    }

    private Builder<R> field(String name, int width, FieldCodec codec) {
      checkArgument(typeOf(name) == codec.javaType(), "%s of %s has the wrong type", name, type);
      declared.add(new Declared(name, codec, next(width)));
      return this;
    }

    private Piece next(int width) {
      position += width;
      return new Piece(position - width, width);
    }

    private Class<?> typeOf(String name) {
      try {
        return recordClass.getDeclaredField(name).getType();
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException(type + " has no component " + name, e);
      }
    }
  }
}
