package org.pmrstack.l2.dpmr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.phy.Bits;

/**
 * User data that was put together from the frames of a call.
 *
 * @param dataFormat what types 1 and 2 say of their data: 0 status, 1 precoded, {@link #FREE_TEXT},
 *     3 short file, 4 to 7 user defined
 */
public record DataMessage(
    Service service, int source, int target, OptionalInt dataFormat, Bits data) implements Pdu {

  /** The data format of a text message. */
  public static final int FREE_TEXT = 2;

  /** How the data was carried. */
  public enum Service {
    SLOW_DATA,
    TYPE_1_DATA,
    TYPE_2_DATA,
    /** One burst of packets. */
    TYPE_3_DATA,
    SHORT_DATA
  }

  /**
   * The data read as UTF-8: always if it is marked as free text, and if it has no format, when it
   * is all printable.
   */
  public Optional<String> text() {
    if (dataFormat.isEmpty()) {
      return Characters.wellFormedUtf8(data).filter(Characters::isPlain);
    }
    return dataFormat.getAsInt() == FREE_TEXT
        ? Optional.of(Characters.decode(data, UTF_8))
        : Optional.empty();
  }

  @Override
  public String type() {
    return service.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Map<String, Object> fields() {
    ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
    named.put("source", source).put("target", target);
    dataFormat.ifPresent(format -> named.put("data_format", format));
    text().ifPresent(text -> named.put("text", text));
    return named.buildOrThrow();
  }

  @Override
  public Bits toBits() {
    return data;
  }
}
