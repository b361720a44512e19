package org.pmrstack.chip.sicomm;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/**
 * One named run of bits in a field's layout.
 *
 * @param width in bits; with a counter, that of one unit
 * @param counter the earlier part that says how many units there are
 * @param constant the value that selects this layout
 */
record FieldPart(
    String name, Kind kind, int width, @Nullable String counter, @Nullable Integer constant) {

  /** How the bits are read. */
  enum Kind {
    RESERVED,
    UNSIGNED,
    SIGNED,
    OPAQUE,
    DIGITS,
    TEXT,
    REST
  }

  private static final Pattern FIXED = Pattern.compile("([sxd]?)(\\d+)(?:=(\\d+))?");
  private static final Pattern COUNTED = Pattern.compile("(bytes|words|text)\\((\\w+)\\)");
  private static final String BCD = "0123456789*bcde-";

  /** Reads the field table's notation. */
  static FieldPart parse(String notation) {
    String name = notation.substring(0, notation.indexOf(':'));
    String form = notation.substring(name.length() + 1);
    Matcher counted = COUNTED.matcher(form);
    if (counted.matches()) {
      Kind kind = counted.group(1).equals("text") ? Kind.TEXT : Kind.OPAQUE;
      return new FieldPart(
          name, kind, counted.group(1).equals("words") ? 16 : 8, counted.group(2), null);
    }
    Matcher fixed = FIXED.matcher(form);
    if (!fixed.matches()) {
      checkArgument(form.equals("rest"), "bad part: %s", notation);
      return new FieldPart(name, Kind.REST, 0, null, null);
    }
    Kind kind =
        switch (fixed.group(1)) {
          case "s" -> Kind.SIGNED;
          case "x" -> Kind.OPAQUE;
          case "d" -> Kind.DIGITS;
          default -> name.equals("-") ? Kind.RESERVED : Kind.UNSIGNED;
        };
    Integer constant = fixed.group(3) == null ? null : Integer.valueOf(fixed.group(3));
    return new FieldPart(name, kind, Integer.parseInt(fixed.group(2)), null, constant);
  }

  /** How many bits it takes, given the parts before it and the bits that are left. */
  int length(Map<String, Object> earlier, int left) {
    if (counter != null) {
      return width * ((Number) requireNonNull(earlier.get(counter))).intValue();
    }
    return kind == Kind.REST ? left : width;
  }

  Object read(Bits bits) {
    return switch (kind) {
      case UNSIGNED ->
          width < 32 ? (Object) bits.getInt(0, width) : (Object) bits.getLong(0, width);
      case SIGNED -> bits.getInt(0, width) << -width >> -width;
      case DIGITS -> bits.toHex().replace('a', '*').replace('f', '-');
      case TEXT -> new String(bits.toBytes(), ISO_8859_1);
      case RESERVED, OPAQUE, REST -> bits;
    };
  }

  /** The bits of a value; of zero, or of the constant, if none is given. */
  Bits write(@Nullable Object value) {
    if (value == null) {
      return constant != null ? Bits.of(constant, width) : Bits.zeros(counter == null ? width : 0);
    }
    Bits bits = convert(value);
    boolean fits =
        counter == null && kind != Kind.REST
            ? bits.length() == width
            : bits.length() % Math.max(8, width) == 0;
    checkArgument(fits, "%s cannot have %s bits", name, bits.length());
    return bits;
  }

  private Bits convert(Object value) {
    if (kind == Kind.UNSIGNED || kind == Kind.SIGNED) {
      return number(value);
    }
    if (kind == Kind.DIGITS) {
      Bits.Builder digits = Bits.builder(width);
      for (int digit : Strings.padEnd(value.toString(), width / 4, '-').chars().toArray()) {
        checkArgument(BCD.indexOf(digit) >= 0, "%s holds more than digits: %s", name, value);
        digits.append(BCD.indexOf(digit), 4);
      }
      return digits.build();
    }
    if (kind == Kind.TEXT) {
      return Bits.fromBytes(value.toString().getBytes(ISO_8859_1));
    }
    checkArgument(value instanceof Bits, "%s takes Bits", name);
    return (Bits) value;
  }

  private Bits number(Object value) {
    checkArgument(value instanceof Number || value instanceof Boolean, "%s is a number", name);
    long number = value instanceof Number given ? given.longValue() : (Boolean) value ? 1 : 0;
    long least = kind == Kind.SIGNED ? -(1L << (width - 1)) : 0;
    long most = least + (1L << width) - 1;
    checkArgument(
        number >= least && number <= most, "%s is %s, not %s to %s", name, number, least, most);
    return Bits.of(number, width);
  }
}
