package org.pmrstack.l2.dmr.lc;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** A short link control message of 28 bits, which four CACHs carry (TS 102 361-1 clause 9.1.7). */
public interface ShortLc extends LaidOut {
  /** The length without its CRC. */
  int BITS = 28;

  /** Types a message. One that is unknown is {@link Raw}. */
  static ShortLc decode(Bits bits) {
    checkArgument(bits.length() == BITS, "a short LC has 28 bits, not %s", bits.length());
    return Layout.decodeAny(ShortLc.class, Raw.ALL, bits).orElseThrow();
  }

  /** The layouts by which {@link #decode} types them. */
  static List<Layout<?>> layouts() {
    return Raw.ALL;
  }

  /** Fills the CACH when there is nothing to say. */
  record NullMessage() implements ShortLc {
    private static final Layout<NullMessage> LAYOUT =
        Layout.of(NullMessage.class).constant("slco", 4, 0).reserved(24).build(BITS);
  }

  /** What a timeslot is being used for (TS 102 361-2 clause 7.1.3.2). */
  enum Activity implements Coded {
    NONE(0),
    GROUP_CSBK(2),
    INDIVIDUAL_CSBK(3),
    GROUP_VOICE(8),
    INDIVIDUAL_VOICE(9),
    INDIVIDUAL_DATA(10),
    GROUP_DATA(11),
    EMERGENCY_GROUP_VOICE(12),
    EMERGENCY_INDIVIDUAL_VOICE(13),
    // A code that the standard reserves must not hide what the other timeslot carries.
    RESERVED_1(1),
    RESERVED_4(4),
    RESERVED_5(5),
    RESERVED_6(6),
    RESERVED_7(7),
    RESERVED_14(14),
    RESERVED_15(15);

    private final int code;

    Activity(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** Act_Updt: what each timeslot carries, and the {@link #hash} of its target. */
  record ActivityUpdate(Activity activity1, Activity activity2, int hash1, int hash2)
      implements ShortLc {
    private static final Layout<ActivityUpdate> LAYOUT =
        Layout.of(ActivityUpdate.class)
            .constant("slco", 4, 1)
            .enumerated("activity1", 4)
            .enumerated("activity2", 4)
            .unsigned("hash1", 8)
            .unsigned("hash2", 8)
            .build(BITS);

    /** The eight bits that stand for an address. */
    public static int hash(int address) {
      return DmrCodes.CRC_8.compute(Bits.of(address, 24));
    }
  }

  /** C_SYS_Parms, which marks a Tier III control channel (TS 102 361-4 clause 7.1.2.1). */
  record SystemParameters(int systemCode, boolean registration, int slotCounter)
      implements ShortLc {
    private static final Layout<SystemParameters> LAYOUT =
        Layout.of(SystemParameters.class)
            .constant("slco", 4, 2)
            .unsigned("systemCode", 14)
            .flag("registration")
            .unsigned("slotCounter", 9)
            .build(BITS);

    public SystemCode system() {
      return SystemCode.of(systemCode);
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(system().fields()).putAll(LAYOUT.fields(this)).build();
    }
  }

  /** P_SYS_Parms of later editions, by which a Tier III traffic channel names its site. */
  record PayloadParameters(int systemCode, boolean registration, int slotCounter)
      implements ShortLc {
    private static final Layout<PayloadParameters> LAYOUT =
        Layout.of(PayloadParameters.class)
            .constant("slco", 4, 3)
            .unsigned("systemCode", 14)
            .flag("registration")
            .unsigned("slotCounter", 9)
            .build(BITS);

    public SystemCode system() {
      return SystemCode.of(systemCode);
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(system().fields()).putAll(LAYOUT.fields(this)).build();
    }
  }

  /**
   * A Hytera XPT site.
   *
   * @param fid 0x68, or 0
   * @param freeRepeater where idle radios wait; 0 if all repeaters are busy
   * @param priorityRepeater where a priority call is under way; 0 for none
   * @param priorityHash stands for that call's target
   */
  record XptSite(int fid, int freeRepeater, int priorityRepeater, int priorityHash)
      implements ShortLc {
    private static final Layout<XptSite> LAYOUT =
        Layout.of(XptSite.class)
            .constant("slco", 4, 8)
            .unsigned("fid", 8)
            .unsigned("freeRepeater", 4)
            .unsigned("priorityRepeater", 4)
            .unsigned("priorityHash", 8)
            .build(BITS);

    /** Checks the feature set. */
    public XptSite {
      checkArgument(fid == 0 || fid == FeatureSets.HYTERA, "FID %s has no XPT", fid);
    }
  }

  /** A Capacity Plus site, and the logical slot on which its idle radios wait. */
  record CapacityPlusSite(int restLsn, int site) implements ShortLc {
    private static final Layout<CapacityPlusSite> LAYOUT =
        Layout.of(CapacityPlusSite.class)
            .constant("slco", 4, 15)
            .constant("fid", 8, 0x10)
            .reserved(4)
            .unsigned("restLsn", 4)
            .unsigned("site", 5)
            .reserved(3)
            .build(BITS);
  }

  /** A Connect Plus site, and which kind of its channels this is. */
  record ConnectPlusSite(Role role, int network, int site) implements ShortLc {
    private static final Layout<ConnectPlusSite> LAYOUT =
        Layout.of(ConnectPlusSite.class)
            .enumerated("role", 4)
            .unsigned("network", 12)
            .unsigned("site", 8)
            .reserved(4)
            .build(BITS);

    /** The kinds of channel, coded as the SLCO. */
    public enum Role implements Coded {
      TRAFFIC(9),
      CONTROL(10);

      private final int code;

      Role(int code) {
        this.code = code;
      }

      @Override
      public int code() {
        return code;
      }
    }
  }

  /** Any other message. */
  record Raw(int opcode, Bits data) implements ShortLc {
    private static final Layout<Raw> LAYOUT =
        Layout.of(Raw.class).type("short_lc").unsigned("opcode", 4).bits("data", 24).build(BITS);

    private static final List<Layout<?>> ALL =
        List.of(
            NullMessage.LAYOUT,
            ActivityUpdate.LAYOUT,
            SystemParameters.LAYOUT,
            PayloadParameters.LAYOUT,
            XptSite.LAYOUT,
            CapacityPlusSite.LAYOUT,
            ConnectPlusSite.LAYOUT,
            LAYOUT);
  }
}
