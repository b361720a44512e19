package org.pmrstack.l2.dmr.lc;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.lc.LinkControl.TalkerAliasPart;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** The talker's name, sent in up to four link control messages during a call. */
public record TalkerAlias(Format format, String alias) implements Pdu {
  private static final int PART_BITS = 56;
  private static final int PARTS = 4;

  /** The encodings. */
  public enum Format implements Coded {
    /** Up to 31 ASCII characters. */
    SEVEN_BIT(0, 7, US_ASCII),
    /** Up to 27 characters of ISO 8859-1. */
    EIGHT_BIT(1, 8, ISO_8859_1),
    /** Up to 27 octets. */
    UTF8(2, 8, UTF_8),
    /** Up to 13 code units. */
    UTF16(3, 16, UTF_16BE);

    private final int code;
    private final int unitBits;
    private final Charset charset;

    Format(int code, int unitBits, Charset charset) {
      this.code = code;
      this.unitBits = unitBits;
      this.charset = charset;
    }

    @Override
    public int code() {
      return code;
    }

    /** Where the text starts: all but the 7-bit form skip a bit. */
    private int start() {
      return this == SEVEN_BIT ? 7 : 8;
    }
  }

  /** The alias in the narrowest format that has its characters. */
  public static TalkerAlias of(String alias) {
    int widest = alias.chars().max().orElse(0);
    Format wide = alias.getBytes(UTF_8).length < 2 * alias.length() ? Format.UTF8 : Format.UTF16;
    return new TalkerAlias(
        widest < 0x80 ? Format.SEVEN_BIT : widest < 0x100 ? Format.EIGHT_BIT : wide, alias);
  }

  /**
   * The header and the blocks that the text needs. The length sent counts octets in UTF-8.
   *
   * @throws IllegalArgumentException if the format cannot carry the text
   */
  public List<TalkerAliasPart> parts() {
    Bits text =
        format == Format.SEVEN_BIT
            ? Characters.encodeSevenBit(alias)
            : Characters.encode(alias, format.charset);
    int units = text.length() / format.unitBits;
    int room = (PARTS * PART_BITS - format.start()) / format.unitBits;
    checkArgument(
        units <= room, "an alias in %s has room for %s characters, not %s", format, room, units);
    Bits all =
        Bits.concat(Bits.of(format.code() << 5 | units, 7).padTo(format.start()), text)
            .padTo(PARTS * PART_BITS);
    List<TalkerAliasPart> parts = new ArrayList<>();
    for (int at = 0; at < format.start() + text.length(); at += PART_BITS) {
      parts.add(new TalkerAliasPart(4 + parts.size(), 0, all.slice(at, at + PART_BITS)));
    }
    return parts;
  }

  @Override
  public String type() {
    return "talker_alias";
  }

  @Override
  public Map<String, Object> fields() {
    return new Fields().put("alias", alias).putName("format", format).build();
  }

  @Override
  public Bits toBits() {
    return Bits.concat(parts().stream().map(TalkerAliasPart::toBits).toList());
  }

  /** Collects the parts of one call's alias, in any order. */
  public static final class Assembler {
    private final @Nullable Bits[] parts = new Bits[PARTS];
    private boolean mayGrow;

    /** Starts with no parts. */
    public Assembler() {}

    /** Takes a part, and gives the alias if it is now whole, or {@linkplain #mayGrow may be}. */
    public Optional<TalkerAlias> accept(TalkerAliasPart part) {
      Bits before = parts[part.index()];
      if (before != null && !before.equals(part.data())) {
        Arrays.fill(parts, null);
      }
      parts[part.index()] = part.data();
      mayGrow = false;
      Bits all = Bits.concat(Arrays.stream(parts).takeWhile(Objects::nonNull).toList());
      return all.length() == 0 ? Optional.empty() : read(all);
    }

    /**
     * Whether the alias last given may be only the start of one. In UTF-8 some radios count octets
     * and some characters, so a text that fills its parts to the last octet may go on in another.
     */
    public boolean mayGrow() {
      return mayGrow;
    }

    private Optional<TalkerAlias> read(Bits all) {
      Format format = Coded.of(Format.class, all.getInt(0, 2));
      int length = all.getInt(2, 5);
      int end = Math.min(format.start() + length * format.unitBits, PARTS * PART_BITS);
      if (end > all.length()) {
        return Optional.empty();
      }
      Bits text = all.slice(format.start(), end);
      Optional<String> alias =
          switch (format) {
            case SEVEN_BIT -> Optional.of(Characters.decodeSevenBit(text));
            case UTF8 -> readUtf8(text, all.slice(end, all.length()), length);
            default -> Optional.of(Characters.decode(text, format.charset));
          };
      return alias.map(name -> new TalkerAlias(format, Characters.unpadded(name)));
    }

    /**
     * The text is {@code counted} if the length counts octets, and else goes on in {@code rest}.
     */
    private Optional<String> readUtf8(Bits counted, Bits rest, int length) {
      Bits octets = Bits.concat(counted, rest);
      boolean isLastPart = octets.length() == PARTS * PART_BITS - Format.UTF8.start();
      String text = Characters.decode(octets, UTF_8);
      // The last character may be cut by the end of its part.
      String whole = text.endsWith("\uFFFD") ? text.substring(0, text.length() - 1) : text;
      if (whole.codePointCount(0, whole.length()) >= length || whole.indexOf(0) >= 0) {
        int characters = Math.min(length, whole.codePointCount(0, whole.length()));
        return Optional.of(whole.substring(0, whole.offsetByCodePoints(0, characters)));
      }
      Optional<String> byOctets =
          Characters.wellFormedUtf8(counted)
              .filter(name -> Characters.decode(rest, UTF_8).isBlank());
      mayGrow = byOctets.isPresent() && !isLastPart;
      return isLastPart ? byOctets.or(() -> Optional.of(whole)) : byOctets;
    }
  }
}
