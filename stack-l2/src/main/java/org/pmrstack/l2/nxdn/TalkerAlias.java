package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.phy.Bits;

/**
 * The caller's name as Kenwood radios send it: 14 octets of text, padded with zeros, and a 16-bit
 * trailer, in four {@link NxdnMessage.TalkerAliasPart}s.
 */
public record TalkerAlias(String alias) implements Pdu {
  /** The most UTF-8 octets that can be sent. */
  public static final int MAX_OCTETS = 14;

  private static final int PART_BITS = 32;

  /** The messages to send. */
  public List<NxdnMessage.TalkerAliasPart> parts() {
    Bits bits = toBits();
    return IntStream.range(0, 4)
        .mapToObj(
            i ->
                new NxdnMessage.TalkerAliasPart(
                    i + 1, 4, bits.slice(i * PART_BITS, (i + 1) * PART_BITS)))
        .toList();
  }

  /** Reads the joined octets of all parts. The trailer is ignored: some radios send zeros. */
  static TalkerAlias decode(Bits joined) {
    byte[] octets = joined.toBytes();
    int length = 0;
    while (length < octets.length - 2 && octets[length] != 0) {
      length++;
    }
    return new TalkerAlias(new String(octets, 0, length, UTF_8));
  }

  @Override
  public String type() {
    return "talker_alias";
  }

  @Override
  public Map<String, Object> fields() {
    return Map.of("alias", alias);
  }

  /** The text and, as its trailer, the sum of its octets. */
  @Override
  public Bits toBits() {
    byte[] octets = Characters.encode(alias, UTF_8).toBytes();
    checkArgument(
        octets.length <= MAX_OCTETS, "an alias has at most 14 octets, not %s", octets.length);
    int sum = IntStream.range(0, octets.length).map(i -> octets[i] & 0xFF).sum();
    return Bits.concat(Bits.fromBytes(octets).padTo(8 * MAX_OCTETS), Bits.of(sum, 16));
  }

  /** Collects the parts of one call's alias, in any order and from any channel. */
  public static final class Assembler {
    private final Map<Integer, Bits> byNumber = new TreeMap<>();
    private int parts;

    /** Starts with no parts. */
    public Assembler() {}

    /** Takes a part, and gives the alias if it is now whole. The next part starts afresh. */
    public Optional<TalkerAlias> accept(NxdnMessage.TalkerAliasPart part) {
      if (part.parts() != parts || byNumber.size() == parts) {
        byNumber.clear();
        parts = part.parts();
      }
      byNumber.put(part.part(), part.octets());
      return byNumber.size() < parts
          ? Optional.empty()
          : Optional.of(decode(Bits.concat(byNumber.values())));
    }
  }
}
