package org.pmrstack.l2.dmr.lc;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.l2.internal.FeatureSets.HYTERA;
import static org.pmrstack.l2.internal.FeatureSets.MOTOROLA;

import java.util.Map;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** Makers' link control that is known by its type and fields, and what makers' layouts share. */
final class MakerControls {
  /** The first of the two service options that the standard reserves. */
  private static final int INTERRUPTIBLE_BIT = 18;

  private MakerControls() {}

  /** Adds whether another radio may interrupt the talker. */
  static Map<String, Object> withMotorolaOptions(Map<String, Object> fields, Bits payload) {
    return payload.length() == LinkControl.BITS
        ? new Fields(fields).put("interruptible", payload.bit(INTERRUPTIBLE_BIT) == 1).build()
        : fields;
  }

  /** Ends the layout of an XPT call's link control, after its opcode. */
  static <R extends Record> Layout<R> xptParties(Layout.Builder<R> start) {
    return start
        .constant("fid", 8, HYTERA)
        .nested("options")
        .unsigned("freeRepeater", 4)
        .unsigned("priorityRepeater", 4)
        .unsigned("target", 16)
        .unsigned("priorityHash", 8)
        .unsigned("source", 16)
        .build(LinkControl.BITS);
  }

  /** Ends a call on an XPT site. It does not say whether the target is a group. */
  record XptTerminator(
      ServiceOptions options,
      int freeRepeater,
      int priorityRepeater,
      int target,
      int priorityHash,
      int source)
      implements LinkControl {
    static final Layout<XptTerminator> LAYOUT =
        xptParties(
            Layout.of(XptTerminator.class)
                .constant("protect", 1, 0)
                .reserved(1)
                .constant("flco", 6, 48));
  }

  /** The standard's {@link GpsInfo} under Hytera's feature set, or as Motorola's FLCO 24. */
  record MakerGpsInfo(int flco, int fid, int positionError, int longitudeSteps, int latitudeSteps)
      implements LinkControl {
    static final Layout<MakerGpsInfo> LAYOUT =
        Layout.of(MakerGpsInfo.class)
            .type("gps_info")
            .constant("protect", 1, 0)
            .reserved(1)
            .unsigned("flco", 6)
            .unsigned("fid", 8, FeatureSets.NAMES)
            .reserved(4)
            .unsigned("positionError", 3)
            .signed("longitudeSteps", 25)
            .signed("latitudeSteps", 24)
            .build(BITS);

    MakerGpsInfo {
      checkArgument(
          (flco == 8 && fid == HYTERA) || (flco == 24 && fid == MOTOROLA),
          "FLCO %s of FID %s is no position",
          flco,
          fid);
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(new GpsInfo(positionError, longitudeSteps, latitudeSteps).fields())
          .putAll(LAYOUT.fields(this))
          .remove("longitude_steps")
          .remove("latitude_steps")
          .build();
    }
  }

  /** Names the key of a call under Hytera's enhanced privacy, for radios that enter late. */
  record HyteraKey(int keyId, Bits iv, int checksum) implements LinkControl {
    private static final int FLCO = 2;

    static final Layout<HyteraKey> LAYOUT =
        Layout.of(HyteraKey.class)
            .constant("flco", 8, FLCO)
            .constant("fid", 8, HYTERA)
            .unsigned("keyId", 8)
            .bits("iv", 40)
            .unsigned("checksum", 8)
            .derived("encrypted", key -> true)
            .derived("cipher", key -> "hytera_enhanced")
            .build(BITS);

    HyteraKey {
      int sum = FLCO + HYTERA + keyId + checksum;
      for (byte octet : iv.toBytes()) {
        sum += octet;
      }
      checkArgument((sum & 0xFF) == 0, "the nine octets must sum to 0");
    }
  }
}
