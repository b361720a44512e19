package org.pmrstack.l2.dmr.app;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** Hytera's tagged messages: an opening, then items that are each a tag, a length and a value. */
final class TaggedItems {
  static final int ENCODING = 0x0101;
  static final int TEXT = 0x0102;

  private static final int REGISTRATION_OPENING = 0x0200;
  private static final int TEXT_OPENING = 0x0201;
  private static final int RADIO = 0x0003;

  /** The one tag that has neither a length nor a value. */
  private static final int BARE = 0x0703;

  private TaggedItems() {}

  /** The values by tag; none unless the message opens as a text does. */
  static Map<Integer, Bits> ofText(Bits message) {
    return items(message, TEXT_OPENING, 48);
  }

  /** A radio's registration, which comes as defined short data. */
  static Optional<Pdu> registration(Bits message) {
    return Optional.ofNullable(items(message, REGISTRATION_OPENING, 24).get(RADIO))
        .filter(id -> id.length() == 32)
        .map(
            id ->
                new PartlyRead("hytera_registration", Map.of("radio", id.getInt(8, 24)), message));
  }

  private static Map<Integer, Bits> items(Bits message, int opening, int openingBits) {
    Map<Integer, Bits> items = new HashMap<>();
    if (message.length() < openingBits || message.getInt(0, 16) != opening) {
      return items;
    }
    for (int at = openingBits; at + 32 <= message.length(); ) {
      int tag = message.getInt(at, 16);
      int end = tag == BARE ? at + 16 : at + 32 + 8 * message.getInt(at + 16, 16);
      if (tag != BARE && end <= message.length()) {
        items.putIfAbsent(tag, message.slice(at + 32, end));
      }
      at = end;
    }
    return items;
  }
}
