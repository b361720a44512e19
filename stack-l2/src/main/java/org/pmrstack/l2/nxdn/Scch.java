package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The signalling that every Type-D frame carries in place of a SACCH. TS 1-E was not at hand, and
 * bits whose meaning is disputed are kept as they are. An address is a 5-bit home repeater and an
 * 11-bit ID, which together are the 16-bit ID of layer 3.
 */
public sealed interface Scch extends LaidOut {
  /** Reads the 25 information bits. */
  static Scch decode(Bits bits) {
    checkArgument(bits.length() == 25, "an SCCH has 25 bits, not %s", bits.length());
    return Layout.decodeAny(
            Scch.class,
            List.of(
                VectorPart.LAYOUT,
                Info1.LAYOUT,
                Info2.LAYOUT,
                Info3.LAYOUT,
                Info4.LAYOUT,
                Site.LAYOUT,
                Vector.LAYOUT),
            bits)
        .orElseThrow();
  }

  private static <R extends Record> Layout.Builder<R> start(Class<R> type, int structure) {
    return Layout.of(type).constant("structure", 2, structure).unsigned("area", 1);
  }

  /** Free repeaters, and the call's option and cipher. */
  record Info1(
      int area, int freeRepeater1, int freeRepeater2, int option, Cipher.Type cipherType, int keyId)
      implements Scch {
    private static final Layout<Info1> LAYOUT =
        start(Info1.class, 3)
            .type("scch_info1")
            .unsigned("freeRepeater1", 5)
            .unsigned("freeRepeater2", 5)
            .unsigned("option", 3, NxdnNames.VOICE_OPTION)
            .enumerated("cipherType", 2)
            .unsigned("keyId", 6)
            .constant("carries_iv", 1, 0)
            .build(25);
  }

  /** An INFO1 that carries part of an initialisation vector, in 21 bits of unknown packing. */
  record Vector(int area, Bits data) implements Scch {
    private static final Layout<Vector> LAYOUT =
        start(Vector.class, 3)
            .type("scch_iv")
            .bits("data", 21)
            .constant("carries_iv", 1, 1)
            .derived("cipher_type", part -> part.cipherType().name().toLowerCase(Locale.ROOT))
            .build(25);

    /** It lies where an {@link Info1} has it. */
    public Cipher.Type cipherType() {
      return Cipher.LAYOUT.decode(data.slice(13, 21)).orElseThrow().cipherType();
    }
  }

  /** An INFO3 whose home repeater is 31: it has part of an initialisation vector, and no caller. */
  record VectorPart(int area, int freeRepeater, Bits data) implements Scch {
    private static final Layout<VectorPart> LAYOUT =
        start(VectorPart.class, 1)
            .type("scch_info3_iv")
            .unsigned("freeRepeater", 5)
            .constant("home_repeater", 5, 31)
            .bits("data", 12)
            .build(25);
  }

  /**
   * The called party and the repeater in use.
   *
   * @param groupUnitBit tells a group from a unit; sources disagree on which is which
   */
  record Info2(int area, int repeater, int target, int groupUnitBit) implements Scch {
    private static final Layout<Info2> LAYOUT =
        start(Info2.class, 2)
            .type("scch_info2")
            .unsigned("repeater", 5)
            .unsigned("target", 16)
            .unsigned("groupUnitBit", 1)
            .build(25);
  }

  /** The caller and a free repeater. */
  record Info3(int area, int freeRepeater, int source, int lastBit) implements Scch {
    private static final Layout<Info3> LAYOUT =
        start(Info3.class, 1)
            .type("scch_info3")
            .unsigned("freeRepeater", 5)
            .unsigned("source", 16)
            .unsigned("lastBit", 1)
            .build(25);
  }

  /** A called party, on this repeater or another, and where to find it. */
  record Info4(int area, int repeater, int target, int groupUnitBit) implements Scch {
    /** In place of a repeater: the call is over. */
    public static final int CALL_OVER = 31;

    private static final Layout<Info4> LAYOUT =
        start(Info4.class, 0)
            .type("scch_info4")
            .unsigned("repeater", 5)
            .unsigned("target", 16)
            .unsigned("groupUnitBit", 1)
            .build(25);

    /** Checks that the ID is not a {@link Notice}. */
    public Info4 {
      int id = target & 0x7FF;
      checkArgument(
          Stream.of(Notice.values()).noneMatch(notice -> notice.code() == id),
          "ID %s is no address",
          id);
    }
  }

  /** The IDs with which an INFO4 speaks of the site. */
  enum Notice implements Coded {
    SITE_ID(2041),
    FREE_REPEATERS(2044),
    HALT(2045),
    IDLE(2046);

    private final int code;

    Notice(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /**
   * An INFO4 that speaks of the site.
   *
   * @param first bits 3 to 7: a repeater, or with a site ID the site's type
   * @param second bits 8 to 12: a repeater, or with a site ID the site code
   */
  record Site(int area, int first, int second, Notice notice, int lastBit) implements Scch {
    private static final Layout<Site> LAYOUT =
        start(Site.class, 0)
            .type("scch_site")
            .unsigned("first", 5)
            .unsigned("second", 5)
            .enumerated("notice", 11)
            .unsigned("lastBit", 1)
            .build(25);
  }
}
