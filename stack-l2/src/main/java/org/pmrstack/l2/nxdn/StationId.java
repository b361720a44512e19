package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.phy.Bits;

/**
 * The call sign with which a site identifies itself, in {@link NxdnMessage.StationIdPart}s. The two
 * descriptions disagree on whether the first part gives the length or one less, and on whether a
 * CRC-32 follows the text. All four forms are read; we send the length, and the CRC.
 */
public record StationId(String callSign) implements Pdu {
  private static final int MAX_CHARACTERS = 63;
  private static final int CRC_BITS = 32;

  /**
   * The messages to send.
   *
   * @param messageOctets the room in the channel: 9 in a SACCH, 10 in a FACCH1, 18 in a CAC
   */
  public List<NxdnMessage.StationIdPart> parts(int messageOctets) {
    checkArgument(messageOctets >= 9, "a message has 9 octets or more, not %s", messageOctets);
    checkArgument(
        !callSign.isEmpty() && callSign.length() <= MAX_CHARACTERS,
        "a station ID has 1 to 63 characters");
    Bits all = NxdnCodes.MESSAGE_CRC.append(toBits());
    int room = 8 * (messageOctets - 2);
    List<NxdnMessage.StationIdPart> parts = new ArrayList<>();
    for (int at = 0; at < all.length(); at += room) {
      parts.add(
          new NxdnMessage.StationIdPart(
              at == 0,
              at + room >= all.length(),
              at == 0 ? callSign.length() : parts.size(),
              all.slice(at, Math.min(at + room, all.length())).padTo(room)));
    }
    return List.copyOf(parts);
  }

  @Override
  public String type() {
    return "station_id";
  }

  @Override
  public Map<String, Object> fields() {
    return Map.of("call_sign", callSign);
  }

  @Override
  public Bits toBits() {
    return Characters.encode(callSign, ISO_8859_1);
  }

  private static Optional<StationId> decode(Bits octets, int count) {
    for (int length : new int[] {count, count + 1}) {
      int end = 8 * length + CRC_BITS;
      if (end <= octets.length() && NxdnCodes.MESSAGE_CRC.verify(octets.slice(0, end))) {
        return of(octets.slice(0, 8 * length));
      }
    }
    // With no CRC, only padding may follow the text. Anything else means that a part was lost.
    String text = Characters.unpadded(Characters.decode(octets, ISO_8859_1));
    return text.length() == count || text.length() == count + 1 ? of(octets) : Optional.empty();
  }

  private static Optional<StationId> of(Bits octets) {
    return Optional.of(Characters.unpadded(Characters.decode(octets, ISO_8859_1)))
        .filter(Characters::isPlain)
        .map(StationId::new);
  }

  /** Joins parts in the order in which they come. */
  public static final class Joiner {
    private final List<NxdnMessage.StationIdPart> parts = new ArrayList<>();

    /** Starts with no parts. */
    public Joiner() {}

    /** Takes a part, and gives the ID if that was its last and none is missing. */
    public Optional<StationId> accept(NxdnMessage.StationIdPart part) {
      if (part.first() || parts.size() > MAX_CHARACTERS) {
        parts.clear();
      }
      if (part.first() || (!parts.isEmpty() && !parts.contains(part))) {
        parts.add(part);
      }
      if (!part.last() || parts.isEmpty()) {
        return Optional.empty();
      }
      Bits octets = Bits.concat(parts.stream().map(NxdnMessage.StationIdPart::octets).toList());
      int count = parts.get(0).count();
      parts.clear();
      return decode(octets, count);
    }
  }
}
