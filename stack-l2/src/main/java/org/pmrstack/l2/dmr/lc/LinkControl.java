package org.pmrstack.l2.dmr.lc;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

/**
 * A full link control message of 72 bits (TS 102 361-1 clause 9.1.6). It travels in a voice header,
 * in a terminator, or embedded in a superframe. Later releases may type more of them.
 */
public interface LinkControl extends LaidOut {
  /** The length without its check. */
  int BITS = 72;

  /**
   * Types a message. One that is unknown is {@link Raw}, as are most that have the protect flag.
   */
  static LinkControl decode(Bits bits) {
    checkArgument(bits.length() == BITS, "link control has 72 bits, not %s", bits.length());
    return Layout.decodeAny(LinkControl.class, Raw.ALL, bits).orElseThrow();
  }

  /**
   * Types a message from a site that is known to be Hytera XPT. There the opcodes of Hytera's voice
   * calls have addresses of 16 bits, and nothing in the message says so.
   */
  static LinkControl decodeXpt(Bits bits) {
    LinkControl elsewhere = decode(bits);
    return Layout.decodeAny(LinkControl.class, Raw.ON_XPT, bits).orElse(elsewhere);
  }

  /** The layouts by which {@link #decode} and {@link #decodeXpt} type them. */
  static List<Layout<?>> layouts() {
    return Stream.concat(Raw.ALL.stream(), Raw.ON_XPT.stream()).distinct().toList();
  }

  /** This message as a voice LC header. */
  default Payload toHeader() {
    return Payload.of(DataType.VOICE_LC_HEADER, toBits());
  }

  /** This message as a terminator with LC. */
  default Payload toTerminator() {
    return Payload.of(DataType.TERMINATOR_WITH_LC, toBits());
  }

  private static <R extends Record> Layout.Builder<R> start(Class<R> type, int flco, int fid) {
    return Layout.of(type)
        .constant("protect", 1, 0)
        .reserved(1)
        .constant("flco", 6, flco)
        .constant("fid", 8, fid);
  }

  private static <R extends Record> Layout<R> parties(Layout.Builder<R> start) {
    return start.nested("options").unsigned("target", 24).unsigned("source", 24).build(BITS);
  }

  /** Names the parties of a voice call. */
  interface VoiceUser extends LinkControl {
    ServiceOptions options();

    int source();

    int target();

    /** Whether the target is a group. */
    boolean group();

    @Override
    default Map<String, Object> fields() {
      return new Fields(LinkControl.super.fields()).put("group", group()).build();
    }
  }

  /** Grp_V_Ch_Usr (TS 102 361-2 clause 7.1.1.1). */
  record GroupVoiceUser(ServiceOptions options, int target, int source) implements VoiceUser {
    private static final Layout<GroupVoiceUser> LAYOUT = parties(start(GroupVoiceUser.class, 0, 0));

    @Override
    public boolean group() {
      return true;
    }
  }

  /** UU_V_Ch_Usr (TS 102 361-2 clause 7.1.1.2). */
  record IndividualVoiceUser(ServiceOptions options, int target, int source) implements VoiceUser {
    private static final Layout<IndividualVoiceUser> LAYOUT =
        parties(start(IndividualVoiceUser.class, 3, 0));

    @Override
    public boolean group() {
      return false;
    }
  }

  /**
   * A voice call under Motorola's feature set.
   *
   * @param flco 0 or 32 for a group, 3 or 35 for an individual, 16 for a Capacity Max group
   */
  record MotorolaVoiceUser(int flco, ServiceOptions options, int target, int source)
      implements VoiceUser {
    private static final Layout<MotorolaVoiceUser> LAYOUT =
        parties(
            Layout.of(MotorolaVoiceUser.class)
                .constant("protect", 1, 0)
                .reserved(1)
                .unsigned("flco", 6)
                .constant("fid", 8, 0x10));

    /** Checks the opcode. */
    public MotorolaVoiceUser {
      checkArgument(Set.of(0, 3, 16, 32, 35).contains(flco), "FLCO %s is no voice call", flco);
    }

    @Override
    public boolean group() {
      return flco != 3 && flco != 35;
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return MakerControls.withMotorolaOptions(fields(), payload);
    }
  }

  /**
   * A voice call under the feature set of Hytera, Kenwood or Kirisun, laid out as the standard's.
   *
   * @param protect Kenwood sets it, with the privacy option, when it scrambles the speech
   * @param flco 0 for a group, 3 for an individual
   * @param fid 0x08 or 0x68, 0x20, or 0x0A
   */
  record MakerVoiceUser(
      boolean protect, int flco, int fid, ServiceOptions options, int target, int source)
      implements VoiceUser {
    private static final Layout<MakerVoiceUser> LAYOUT =
        parties(
            Layout.of(MakerVoiceUser.class)
                .flag("protect")
                .reserved(1)
                .unsigned("flco", 6)
                .unsigned("fid", 8, FeatureSets.NAMES)
                .derived("cipher", user -> user.protect ? "kenwood_scrambler" : null));

    /** Checks that this is a form in which the addresses are known to be in clear. */
    public MakerVoiceUser {
      boolean known =
          fid == FeatureSets.KENWOOD
              ? !protect || options.privacy()
              : !protect && (FeatureSets.isHytera(fid) || fid == FeatureSets.KIRISUN);
      checkArgument(
          known && (flco == 0 || flco == 3), "FLCO %s of FID %s is no voice call", flco, fid);
    }

    @Override
    public boolean group() {
      return flco == 0;
    }
  }

  /**
   * A voice call on a Hytera XPT site, which only {@link #decodeXpt} gives. The repeaters and the
   * hash are as in {@link ShortLc.XptSite}.
   *
   * @param flco 0 for a group, 3 for an individual
   */
  record XptVoiceUser(
      int flco,
      ServiceOptions options,
      int freeRepeater,
      int priorityRepeater,
      int target,
      int priorityHash,
      int source)
      implements VoiceUser {
    private static final Layout<XptVoiceUser> LAYOUT =
        MakerControls.xptParties(
            Layout.of(XptVoiceUser.class)
                .constant("protect", 1, 0)
                .reserved(1)
                .unsigned("flco", 6));

    /** Checks the opcode. */
    public XptVoiceUser {
      checkArgument(flco == 0 || flco == 3, "FLCO %s is no voice call", flco);
    }

    @Override
    public boolean group() {
      return flco == 0;
    }
  }

  /**
   * Sets up a call on a Hytera XPT site.
   *
   * @param protect may be set, and hides nothing
   * @param repeater where the call takes place
   * @param handshake 0 for an ordinary call; 1 interrupts one for a call back or an alarm, and 2 to
   *     free the channel
   */
  record XptCallSetup(
      boolean protect,
      boolean group,
      int repeater,
      int freeRepeater,
      int handshake,
      int target,
      int source)
      implements LinkControl {
    private static final Layout<XptCallSetup> LAYOUT =
        Layout.of(XptCallSetup.class)
            .flag("protect")
            .flag("group")
            .constant("flco", 6, 9)
            .constant("fid", 8, FeatureSets.HYTERA)
            .unsigned("repeater", 4)
            .reserved(4)
            .unsigned("freeRepeater", 4)
            .unsigned(
                "handshake", 4, ValueNames.of("0=ordinary 1=interrupt_to_call 2=interrupt_to_free"))
            .unsigned("target", 16)
            .reserved(8)
            .unsigned("source", 16)
            .derived("emergency", setup -> setup.group && isEmergencyGroup(setup.target))
            .build(BITS);

    /** Whether this is one of the groups that XPT keeps for emergencies. */
    public static boolean isEmergencyGroup(int group) {
      return group >= 249 && group <= 254;
    }
  }

  /**
   * A Capacity Plus group call, whose groups have 8 bits and whose radios have 16.
   *
   * @param restLsn the logical slot on which idle radios now wait
   */
  record CapacityPlusVoiceUser(ServiceOptions options, int target, int restLsn, int source)
      implements VoiceUser {
    private static final Layout<CapacityPlusVoiceUser> LAYOUT =
        start(CapacityPlusVoiceUser.class, 4, 0x10)
            .nested("options")
            .reserved(16)
            .unsigned("target", 8)
            .reserved(4)
            .unsigned("restLsn", 4)
            .unsigned("source", 16)
            .build(BITS);

    @Override
    public boolean group() {
      return true;
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return MakerControls.withMotorolaOptions(fields(), payload);
    }
  }

  /** The header of a Capacity Plus individual call. It has the type of a group call's. */
  record CapacityPlusIndividualUser(ServiceOptions options, int target, int restLsn, int source)
      implements VoiceUser {
    private static final Layout<CapacityPlusIndividualUser> LAYOUT =
        start(CapacityPlusIndividualUser.class, 7, 0x10)
            .type("capacity_plus_voice_user")
            .nested("options")
            .unsigned("target", 24)
            .reserved(4)
            .unsigned("restLsn", 4)
            .unsigned("source", 16)
            .build(BITS);

    @Override
    public boolean group() {
      return false;
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return MakerControls.withMotorolaOptions(fields(), payload);
    }
  }

  /**
   * A piece of a {@link TalkerAlias}.
   *
   * @param flco 4 to 7 under FID 0 or Hytera's 0x68, or 20 to 23 under Motorola's FID 0x10
   */
  record TalkerAliasPart(int flco, int fid, Bits data) implements LinkControl {
    private static final Layout<TalkerAliasPart> LAYOUT =
        Layout.of(TalkerAliasPart.class)
            .constant("protect", 1, 0)
            .reserved(1)
            .unsigned("flco", 6)
            .unsigned("fid", 8)
            .bits("data", 56)
            .build(BITS);

    /** Checks the opcode. */
    public TalkerAliasPart {
      checkArgument(
          (fid == 0 || fid == FeatureSets.HYTERA || fid == FeatureSets.MOTOROLA)
              && (flco & ~3) == (fid == FeatureSets.MOTOROLA ? 20 : 4),
          "FLCO %s of FID %s is no alias",
          flco,
          fid);
    }

    /** 0 for the header, 1 to 3 for the blocks. */
    public int index() {
      return flco & 3;
    }
  }

  /**
   * The talker's position.
   *
   * @param positionError n for under 2·10^n metres, up to 5; 6 for over 200 km; 7 if unknown
   * @param longitudeSteps in steps of 360/2^25 degrees
   * @param latitudeSteps in steps of 180/2^24 degrees
   */
  record GpsInfo(int positionError, int longitudeSteps, int latitudeSteps) implements LinkControl {
    private static final double STEPS_PER_DEGREE = (1 << 24) / 180.0;
    private static final Layout<GpsInfo> LAYOUT =
        start(GpsInfo.class, 8, 0)
            .reserved(4)
            .unsigned("positionError", 3)
            .signed("longitudeSteps", 25)
            .signed("latitudeSteps", 24)
            .build(BITS);

    /** The nearest position that can be sent; south and west are negative. */
    public static GpsInfo ofDegrees(double latitude, double longitude, int positionError) {
      checkArgument(
          Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180,
          "%s, %s is no position",
          latitude,
          longitude);
      return new GpsInfo(
          positionError,
          (int) Math.min(Math.round(longitude * STEPS_PER_DEGREE), (1 << 24) - 1),
          (int) Math.min(Math.round(latitude * STEPS_PER_DEGREE), (1 << 23) - 1));
    }

    /** Degrees north. */
    public double latitude() {
      return latitudeSteps / STEPS_PER_DEGREE;
    }

    /** Degrees east. */
    public double longitude() {
      return longitudeSteps / STEPS_PER_DEGREE;
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of(
          "latitude", latitude(), "longitude", longitude(), "position_error", positionError);
    }
  }

  /**
   * TD_LC, which ends confirmed data and holds the slot for the response (TS 102 361-3 7.1.1.1).
   */
  record DataTerminator(
      int target,
      int source,
      boolean group,
      boolean responseRequested,
      boolean fullMessage,
      boolean resynchronise,
      int sendSequence)
      implements LinkControl {
    private static final Layout<DataTerminator> LAYOUT =
        start(DataTerminator.class, 48, 0)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .flag("group")
            .flag("responseRequested")
            .flag("fullMessage")
            .reserved(1)
            .flag("resynchronise")
            .unsigned("sendSequence", 3)
            .build(BITS);
  }

  /** Any other message, with its feature set and opcode. */
  record Raw(boolean protect, int opcode, int fid, Bits data) implements LinkControl {
    private static final Layout<Raw> LAYOUT =
        Layout.of(Raw.class)
            .type("link_control")
            .flag("protect")
            .reserved(1)
            .unsigned("opcode", 6)
            .unsigned("fid", 8, FeatureSets.NAMES)
            .bits("data", 56)
            .build(BITS);

    private static final List<Layout<?>> ALL =
        List.of(
            GroupVoiceUser.LAYOUT,
            IndividualVoiceUser.LAYOUT,
            GpsInfo.LAYOUT,
            DataTerminator.LAYOUT,
            CapacityPlusVoiceUser.LAYOUT,
            MotorolaVoiceUser.LAYOUT,
            TalkerAliasPart.LAYOUT,
            CapacityPlusIndividualUser.LAYOUT,
            MakerVoiceUser.LAYOUT,
            XptCallSetup.LAYOUT,
            MakerControls.MakerGpsInfo.LAYOUT,
            MakerControls.HyteraKey.LAYOUT,
            LAYOUT);

    private static final List<Layout<?>> ON_XPT =
        List.of(XptVoiceUser.LAYOUT, MakerControls.XptTerminator.LAYOUT);
  }
}
