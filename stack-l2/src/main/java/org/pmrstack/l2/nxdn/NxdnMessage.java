package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A layer 3 message of NXDN TS 1-A clause 6.4. The records carry the standard's aliases as their
 * names. {@link #toBits} gives the message's own octets; a frame pads them to its channel's size.
 * Optional fields after those are a {@link MessageTail}.
 */
public sealed interface NxdnMessage extends Pdu
    permits CallMessage,
        DataMessage,
        StatusMessage,
        TrunkingMessage,
        MobilityMessage,
        BroadcastMessage,
        TypeDMessage,
        NxdnMessage.Idle,
        NxdnMessage.StationIdPart,
        NxdnMessage.TalkerAliasPart,
        NxdnMessage.PropForm,
        NxdnMessage.Raw {

  /**
   * Reads a message of one octet or more. What is not defined comes back as {@link Raw}.
   *
   * @param lich that of its frame, because some types differ by channel and direction
   */
  static NxdnMessage decode(Bits bits, Lich lich) {
    return decode(bits, lich, SiteType.CHANNELS);
  }

  /** The same on a known kind of site. */
  static NxdnMessage decode(Bits bits, Lich lich, SiteType site) {
    return Catalogue.decode(bits, lich, site);
  }

  /** The layouts of the messages of fixed length. */
  static List<Layout<?>> layouts() {
    return Catalogue.all();
  }

  @Override
  default String type() {
    return Catalogue.layoutOf(this).type();
  }

  @Override
  default Map<String, Object> fields() {
    return Catalogue.fields(Catalogue.layoutOf(this), (Record) this);
  }

  @Override
  default Map<String, Object> fieldsIn(Bits payload) {
    return MessageTail.of(this, payload)
        .map(tail -> new Fields(fields()).putAll(tail.fields()).build())
        .orElseGet(this::fields);
  }

  @Override
  default Bits toBits() {
    return Catalogue.layoutOf(this).encode((Record) this);
  }

  /** A message that starts with a {@link CallHead}. */
  interface Addressed {
    CallHead head();
  }

  /** Nothing to say (6.4.1.33). */
  record Idle() implements NxdnMessage {}

  /**
   * Four octets of a Kenwood {@link TalkerAlias}.
   *
   * @param part counted from 1
   */
  record TalkerAliasPart(int part, int parts, Bits octets) implements NxdnMessage {
    /** Checks the numbering. */
    public TalkerAliasPart {
      checkArgument(part >= 1 && part <= parts, "there is no part %s of %s", part, parts);
    }
  }

  /**
   * Some characters of a {@link StationId}.
   *
   * @param count in a first part the length of the whole, and in others the part's number
   */
  record StationIdPart(boolean first, boolean last, int count, Bits octets) implements NxdnMessage {
    static final int TYPE = 0x17;

    /** Checks the range. */
    public StationIdPart {
      checkArgument(count >> 6 == 0, "count must be 0 to 63, not %s", count);
    }

    @Override
    public String type() {
      return "station_id_part";
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of("first", first, "last", last, "count", count, "octets", octets);
    }

    @Override
    public Bits toBits() {
      return Bits.concat(
          Bits.of(TYPE << 8 | (first ? 0x80 : 0) | (last ? 0x40 : 0) | count, 16), octets);
    }
  }

  /** A maker's own message (6.4.4.1). */
  record PropForm(int manufacturer, Bits data) implements NxdnMessage {
    static final int TYPE = 0x3F;

    /** Checks the range. */
    public PropForm {
      checkArgument(manufacturer >> 8 == 0, "manufacturer must be 0 to 255, not %s", manufacturer);
    }

    @Override
    public String type() {
      return "prop_form";
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of("manufacturer", manufacturer, "data", data);
    }

    @Override
    public Bits toBits() {
      return Bits.concat(Bits.of(TYPE << 8 | manufacturer, 16), data);
    }
  }

  /**
   * A message that TS 1-A version 1.3 does not define for its channel.
   *
   * @param bits all of it, from octet 0
   */
  record Raw(Bits bits) implements NxdnMessage {
    @Override
    public String type() {
      return "unknown";
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of("message_type", bits.getInt(2, 6));
    }

    @Override
    public Bits toBits() {
      return bits;
    }
  }
}
