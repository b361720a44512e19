package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * A message of ARIB STD-T102 part 2, whose frames are those of conventional NXDN with the user code
 * in place of the RAN.
 *
 * @param maker 0 to 127
 * @param data what follows the first two octets, which each maker defines
 */
public record T102Message(Kind kind, int maker, Bits data) implements Pdu {
  /** The messages that all makers share. */
  public enum Kind {
    VOICE(0x81),
    END(0x88),
    IDLE(0x90);

    private final int octet;

    Kind(int octet) {
      this.octet = octet;
    }
  }

  /** Checks the range. */
  public T102Message {
    checkArgument(maker >> 7 == 0, "maker must be 0 to 127, not %s", maker);
  }

  /** The message with nothing of a maker's own. */
  public static T102Message of(Kind kind) {
    return new T102Message(kind, 0, Bits.EMPTY);
  }

  /** Reads two octets or more. Empty if the first is not that of a {@link Kind}. */
  public static Optional<T102Message> decode(Bits bits) {
    int octet = bits.getInt(0, 8);
    return Stream.of(Kind.values())
        .filter(kind -> kind.octet == octet)
        .findFirst()
        .map(kind -> new T102Message(kind, bits.getInt(9, 7), bits.slice(16, bits.length())));
  }

  @Override
  public String type() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Map<String, Object> fields() {
    return ImmutableMap.of("maker", maker, "data", data);
  }

  @Override
  public Bits toBits() {
    return Bits.concat(Bits.of(kind.octet << 8 | maker, 16), data);
  }
}
