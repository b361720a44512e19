package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.OperatorMessage.OperatorAliasPart;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.phy.Bits;

/** The caller's name in T102: Shift JIS, padded with zeros, and a CRC-32, in up to four parts. */
public record OperatorAlias(String alias) implements Pdu {
  private static final String CHARSET = "Shift_JIS";
  private static final int PART_BITS = 48;
  private static final int MAX_PARTS = 4;
  private static final int CRC_BITS = 32;

  /** The messages to send. */
  public List<OperatorAliasPart> parts(int maker) {
    Bits text = toBits();
    int count = (text.length() + CRC_BITS + PART_BITS - 1) / PART_BITS;
    checkArgument(count <= MAX_PARTS, "an alias has at most 20 octets, not %s", text.length() / 8);
    Bits all = NxdnCodes.MESSAGE_CRC.append(text.padTo(count * PART_BITS - CRC_BITS));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new OperatorAliasPart(
                    maker, i + 1, count, all.slice(i * PART_BITS, (i + 1) * PART_BITS)))
        .toList();
  }

  @Override
  public String type() {
    return "talker_alias";
  }

  @Override
  public Map<String, Object> fields() {
    return Map.of("alias", alias);
  }

  @Override
  public Bits toBits() {
    return Characters.encode(alias, Charset.forName(CHARSET));
  }

  /** Collects the parts of one call's alias, in any order. */
  public static final class Collector {
    private final Map<Integer, Bits> byNumber = new TreeMap<>();
    private int parts;

    /** Starts with no parts. */
    public Collector() {}

    /** Takes a part, and gives the alias if it is now whole and its CRC passes. */
    public Optional<OperatorAlias> accept(OperatorAliasPart part) {
      if (part.parts() != parts) {
        byNumber.clear();
        parts = part.parts();
      }
      byNumber.put(part.part(), part.octets());
      Bits all = Bits.concat(byNumber.values());
      if (byNumber.size() < parts || !NxdnCodes.MESSAGE_CRC.verify(all)) {
        return Optional.empty();
      }
      byNumber.clear();
      Charset charset = Charset.forName(CHARSET);
      String text = Characters.decode(all.slice(0, all.length() - CRC_BITS), charset);
      // What is malformed becomes a question mark, which can be sent again.
      return Optional.of(
          new OperatorAlias(Characters.unpadded(text).replace('\uFFFD', '?').strip()));
    }
  }
}
