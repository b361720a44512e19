package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

/**
 * The optional fields after a message's own (TS 1-A clause 6.4). An option bit or the call type
 * says that they are there, and they are left out where the channel has no room for them.
 */
public sealed interface MessageTail extends Pdu {
  /** The tail in the bits from which a message was read, if it has one. */
  static Optional<MessageTail> of(NxdnMessage message, Bits payload) {
    return Tails.read(message, payload);
  }

  /** The message with this tail, as it is sent. */
  default Bits after(NxdnMessage message) {
    return Bits.concat(message.toBits(), toBits());
  }

  /**
   * The system of one party to a call between systems (6.5.16).
   *
   * @param locationOf 2 for the source's, 1 for the target's
   * @param otherLocation the first 19 bits of a {@link LocationId}
   */
  record OtherSystem(int locationOf, int otherLocation) implements MessageTail, LaidOut {
    static final Layout<OtherSystem> LAYOUT =
        Layout.of(OtherSystem.class)
            .unsigned("locationOf", 2, ValueNames.of("1=target 2=source"))
            .reserved(3)
            .unsigned("otherLocation", 19)
            .derived("other_category", tail -> tail.location().fields().get("category"))
            .derived("other_system", tail -> tail.location().fields().get("system"))
            .build(24);

    /** With site 0. */
    public LocationId location() {
      return new LocationId(otherLocation << 5);
    }
  }

  /** In an assignment: the same, and the ID that stands for that party on the traffic channel. */
  record TemporaryId(OtherSystem system, int temporaryId) implements MessageTail, LaidOut {
    static final Layout<TemporaryId> LAYOUT =
        Layout.of(TemporaryId.class).nested("system").unsigned("temporaryId", 16).build(40);
  }

  /** The IDs that a visitor is to use (6.4.2.2). */
  record VisitorIds(int visitorId, int visitorGroupId) implements MessageTail, LaidOut {
    static final Layout<VisitorIds> LAYOUT =
        Layout.of(VisitorIds.class)
            .unsigned("visitorId", 16)
            .unsigned("visitorGroupId", 16)
            .build(32);
  }

  /** The group ID that a visitor is to use (6.4.2.7). */
  record VisitorGroup(int visitorGroupId) implements MessageTail, LaidOut {
    static final Layout<VisitorGroup> LAYOUT =
        Layout.of(VisitorGroup.class).unsigned("visitorGroupId", 16).build(16);
  }

  /** The number of a stored telephone number (6.5.18). */
  record SpeedDial(int speedDial) implements MessageTail, LaidOut {
    static final Layout<SpeedDial> LAYOUT =
        Layout.of(SpeedDial.class).unsigned("speedDial", 8).build(8);
  }

  /**
   * A telephone number (6.5.17). A request has room for 18 digits and a reception request for 22;
   * each of A to D takes two.
   */
  record DialledDigits(String digits) implements MessageTail {
    private static final Pattern VALID = Pattern.compile("[0-9*#A-D]+");

    /** By code, from 1. */
    private static final String PLAIN = "1234567890*#";

    private static final String EXTENDED = "ABCD";
    private static final int EXTENSION = 0xF;

    /** Checks the characters. */
    public DialledDigits {
      checkArgument(VALID.matcher(digits).matches(), "digits are 0 to 9, *, # and A to D");
    }

    /** Empty if there is only filler, or a reserved code. */
    static Optional<DialledDigits> decode(Bits bits) {
      StringBuilder digits = new StringBuilder();
      String table = PLAIN;
      for (int at = 0; at + 4 <= bits.length() && bits.getInt(at, 4) != 0; at += 4) {
        int code = bits.getInt(at, 4);
        if (code == EXTENSION) {
          table = EXTENDED;
        } else if (code > table.length()) {
          return Optional.empty();
        } else {
          digits.append(table.charAt(code - 1));
          table = PLAIN;
        }
      }
      return digits.isEmpty()
          ? Optional.empty()
          : Optional.of(new DialledDigits(digits.toString()));
    }

    @Override
    public String type() {
      return "dialled_digits";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("digits", digits);
    }

    @Override
    public Bits toBits() {
      Bits.Builder bits = Bits.builder(88);
      for (int i = 0; i < digits.length(); i++) {
        char digit = digits.charAt(i);
        int extended = EXTENDED.indexOf(digit);
        if (extended >= 0) {
          bits.append(EXTENSION, 4);
        }
        bits.append(1 + (extended >= 0 ? extended : PLAIN.indexOf(digit)), 4);
      }
      Bits whole = bits.build();
      return whole.padTo(whole.length() + 7 & ~7);
    }
  }
}
