package org.pmrstack.l3.tx;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * A message as JSON describes it. It is made from its payload if it has one, and else from its
 * fields, all of which it must then have when it is read again.
 *
 * @param given its fields, without the payload
 */
public record PduOrder(String type, Given given, @Nullable Bits payload) {
  /** Takes the payload out of the fields. */
  public static PduOrder of(String type, Map<String, ?> fields) {
    Given all = Given.of(fields);
    Bits payload = all.has("payload") ? all.bits("payload") : null;
    if (payload != null) {
      int bits = all.number("payload_bits", payload.length());
      checkArgument(bits >= 0 && bits <= payload.length(), "payload_bits does not fit the payload");
      payload = payload.slice(0, bits);
    }
    return new PduOrder(type, all.without("payload", "payload_bits"), payload);
  }

  /** The layouts of the records that a sealed interface permits. */
  public static List<Layout<?>> layoutsIn(Class<?> family) {
    return family.isRecord()
        ? List.of(Layout.declaredIn(family))
        : Stream.of(family.getPermittedSubclasses())
            .flatMap(member -> layoutsIn(member).stream())
            .toList();
  }

  /**
   * The message by the first of these layouts that has its type and takes it; empty if none has its
   * type.
   */
  public Optional<BuiltPdu> byLayout(List<Layout<?>> layouts) {
    List<Supplier<BuiltPdu>> ways = new ArrayList<>();
    for (Layout<?> layout : layouts) {
      if (layout.type().equals(type)) {
        ways.add(
            () ->
                read(
                    layout.length(),
                    () -> layout.encodeFields(given.fields()),
                    bits -> layout.decode(bits).map(Pdu.class::cast)));
      }
    }
    return ways.isEmpty() ? Optional.empty() : Optional.of(Attempts.first(ways));
  }

  /**
   * A message of fixed length.
   *
   * @param seed bits from which to start where there is no payload
   */
  public BuiltPdu read(
      int length, Supplier<Bits> seed, Function<Bits, Optional<? extends Pdu>> reader) {
    Bits bits;
    if (payload == null) {
      bits = FieldSearch.refine(seed.get(), reader, given);
    } else {
      checkArgument(
          payload.length() >= length && payload.length() < length + 8,
          "the payload of %s has %s bits, not %s",
          type,
          length,
          payload.length());
      bits = payload.slice(0, length);
    }
    Pdu pdu =
        reader.apply(bits).filter(read -> read.type().equals(type)).orElseThrow(this::mismatch);
    return checked(new BuiltPdu(pdu, bits));
  }

  /** A message that was made from the fields, if it has them all. */
  public BuiltPdu checked(BuiltPdu built) {
    if (payload == null) {
      require(built.pdu().fieldsIn(built.payload()));
    }
    return built;
  }

  /** Refuses the first given field that these lack or contradict. */
  public void require(Map<String, Object> actual) {
    given
        .fields()
        .forEach(
            (key, value) -> {
              checkArgument(
                  actual.containsKey(key),
                  "%s has no field '%s', or needs its payload to have it",
                  type,
                  key);
              checkArgument(
                  Given.same(value, actual.get(key)),
                  "%s cannot have that %s beside its other fields; check it, or give the payload",
                  type,
                  key);
            });
  }

  /** The payload, or else the field {@code data}, or else the field {@code text} in UTF-8. */
  public Bits data() {
    if (payload != null) {
      return payload;
    }
    checkArgument(given.has("data") || given.has("text"), "%s needs a payload", type);
    return given.has("data")
        ? given.bits("data")
        : Bits.fromBytes(given.text("text").getBytes(UTF_8));
  }

  /** The field, or else the payload as UTF-8. */
  public String text(String key) {
    return payload == null || given.has(key)
        ? given.text(key)
        : new String(payload.toBytes(), UTF_8);
  }

  public PduOrder without(String... keys) {
    return new PduOrder(type, given.without(keys), payload);
  }

  public IllegalArgumentException mismatch() {
    return new IllegalArgumentException(
        payload == null ? "these fields make no " + type : "this payload is no " + type);
  }

  public IllegalArgumentException unknown(String system) {
    return new IllegalArgumentException(
        system
            + " has no message '"
            + type
            + "'"
            + (payload == null ? ", or it needs its payload" : " with this payload"));
  }
}
