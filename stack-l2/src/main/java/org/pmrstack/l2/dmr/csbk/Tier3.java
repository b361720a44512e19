package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.targetAndSource;
import static org.pmrstack.l2.internal.FeatureSets.MOTOROLA;
import static org.pmrstack.l2.internal.FeatureSets.STANDARD;

import java.util.Map;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.lc.SystemCode;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;

/** The control blocks of standard trunking (TS 102 361-4 clause 7.1.1). */
public interface Tier3 extends Csbk, LaidOut {
  /** The channel number that says that an {@link Mbc} gives the frequencies. */
  int ABSOLUTE_CHANNEL = 0xFFF;

  /**
   * How a control channel names itself, and what it asks of radios.
   *
   * @param registration whether radios must register
   * @param systemCode the 14 bits of a {@link SystemCode}
   * @param par which of a site's control channels this is: 1 or 2 for one category of radios, 3 for
   *     both
   */
  record Access(boolean registration, int backoff, int systemCode, int par) {
    static final Layout<Access> LAYOUT =
        Layout.of(Access.class)
            .flag("registration")
            .unsigned("backoff", 4)
            .unsigned("systemCode", 14)
            .unsigned("par", 2)
            .build(21);

    public SystemCode system() {
      return SystemCode.of(systemCode);
    }
  }

  /**
   * C_ALOHA, which invites random access. The first octet is read as later editions have it.
   *
   * @param fid 0; 0x10 as Capacity Max also sends; or one of Hytera's
   * @param connected whether the site is linked to its network
   */
  record Aloha(
      int fid,
      boolean slotSync,
      int version,
      boolean offset,
      boolean connected,
      int mask,
      int serviceFunction,
      int nrandWait,
      Access access,
      int target)
      implements Tier3 {
    static final Layout<Aloha> LAYOUT =
        start(Aloha.class)
            .constant("opcode", 6, 25)
            .unsigned("fid", 8, FeatureSets.NAMES)
            .reserved(2)
            .flag("slotSync")
            .unsigned("version", 3)
            .flag("offset")
            .flag("connected")
            .unsigned("mask", 5)
            .unsigned("serviceFunction", 2)
            .unsigned("nrandWait", 4)
            .nested("access")
            .unsigned("target", 24)
            .build(BITS);

    /** Checks the feature set. */
    public Aloha {
      checkArgument(
          fid == STANDARD || fid == MOTOROLA || FeatureSets.isHytera(fid),
          "FID %s has no aloha",
          fid);
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(access.system().fields()).putAll(LAYOUT.fields(this)).build();
    }
  }

  /** C_AHOY and P_AHOY, which demand an answer from a radio. */
  record Ahoy(
      int optionsMirror,
      boolean kindFlag,
      boolean ambientListening,
      boolean group,
      int appendedBlocks,
      int serviceKind,
      int target,
      int source)
      implements Tier3 {
    static final Layout<Ahoy> LAYOUT =
        targetAndSource(
            start(Ahoy.class, 28, STANDARD)
                .unsigned("optionsMirror", 7)
                .flag("kindFlag")
                .flag("ambientListening")
                .flag("group")
                .unsigned("appendedBlocks", 2)
                .unsigned("serviceKind", 4, Tier3Meanings.SERVICE_KINDS));

    @Override
    public Map<String, Object> fields() {
      return Tier3Meanings.of(this);
    }
  }

  /** C_ACKVIT, which acknowledges and invites a further message. */
  record Ackvitation(
      int optionsMirror,
      boolean kindFlag,
      int appendedBlocks,
      int serviceKind,
      int target,
      int source)
      implements Tier3 {
    static final Layout<Ackvitation> LAYOUT =
        targetAndSource(
            start(Ackvitation.class, 30, STANDARD)
                .unsigned("optionsMirror", 7)
                .flag("kindFlag")
                .reserved(2)
                .unsigned("appendedBlocks", 2)
                .unsigned("serviceKind", 4, Tier3Meanings.SERVICE_KINDS));

    @Override
    public Map<String, Object> fields() {
      return Tier3Meanings.of(this);
    }
  }

  /** C_RAND, a radio's request for a service. */
  record RandomAccess(
      int options,
      boolean proxy,
      int appendedSupplementary,
      int appendedShort,
      int serviceKind,
      int target,
      int source)
      implements Tier3 {
    static final Layout<RandomAccess> LAYOUT =
        targetAndSource(
            start(RandomAccess.class, 31, STANDARD)
                .unsigned("options", 7)
                .flag("proxy")
                .unsigned("appendedSupplementary", 2)
                .unsigned("appendedShort", 2)
                .unsigned("serviceKind", 4, Tier3Meanings.SERVICE_KINDS));

    @Override
    public Map<String, Object> fields() {
      return Tier3Meanings.of(this);
    }
  }

  /** C_ACKD, C_ACKU, P_ACKD and P_ACKU. The reasons are in clause 7.2.8. */
  record Acknowledgement(Path path, int responseInfo, int reason, int target, int source)
      implements Tier3 {
    static final Layout<Acknowledgement> LAYOUT =
        targetAndSource(
            start(Acknowledgement.class)
                .enumerated("path", 6)
                .constant("fid", 8, STANDARD)
                .unsigned("responseInfo", 7)
                .unsigned("reason", 8, Tier3Meanings.REASONS)
                .reserved(1));

    @Override
    public Map<String, Object> fields() {
      return Tier3Meanings.of(this);
    }

    /** The channel and direction, coded as the opcode. */
    public enum Path implements Coded {
      CONTROL_OUTBOUND(32),
      CONTROL_INBOUND(33),
      PAYLOAD_OUTBOUND(34),
      PAYLOAD_INBOUND(35);

      private final int code;

      Path(int code) {
        this.code = code;
      }

      @Override
      public int code() {
        return code;
      }
    }
  }

  /** P_MAINT; kind 0 is a disconnection. */
  record Maintenance(int kind, int target, int source) implements Tier3 {
    static final Layout<Maintenance> LAYOUT =
        targetAndSource(
            start(Maintenance.class, 42, STANDARD)
                .reserved(12)
                .unsigned("kind", 3, Map.of(0, "disconnect"))
                .reserved(1));
  }

  /** P_CLEAR, which sends radios from a payload channel to a control channel. */
  record Clear(int channel, boolean group, int target, int source) implements Tier3 {
    static final Layout<Clear> LAYOUT =
        targetAndSource(
            start(Clear.class, 46, STANDARD).unsigned("channel", 12).reserved(3).flag("group"));
  }

  /** P_PROTECT; kind 0 forbids transmitting, 1 allows it, and 2 clears all other radios. */
  record Protect(int kind, boolean group, int target, int source) implements Tier3 {
    static final Layout<Protect> LAYOUT =
        targetAndSource(
            start(Protect.class, 47, STANDARD)
                .reserved(12)
                .unsigned("kind", 3, ValueNames.of("0=disable_ptt 1=enable_ptt 2=clear_others"))
                .flag("group"));
  }

  /**
   * Sends the parties of a call to a payload channel.
   *
   * @param option open voice channel mode in a voice grant, the packet mode in a data grant
   * @param offset whether the channel has offset timing and not aligned
   */
  record ChannelGrant(
      Kind kind,
      int channel,
      boolean secondSlot,
      boolean option,
      boolean emergency,
      boolean offset,
      int target,
      int source)
      implements Tier3 {
    static final Layout<ChannelGrant> LAYOUT =
        targetAndSource(
            start(ChannelGrant.class)
                .enumerated("kind", 6)
                .constant("fid", 8, STANDARD)
                .unsigned("channel", 12)
                .flag("secondSlot")
                .flag("option")
                .flag("emergency")
                .flag("offset"));

    /** What is granted, coded as the opcode. */
    public enum Kind implements Coded {
      PRIVATE_VOICE(48),
      GROUP_VOICE(49),
      BROADCAST_VOICE(50),
      PRIVATE_DATA(51),
      GROUP_DATA(52),
      DUPLEX_VOICE(53),
      DUPLEX_DATA(54),
      PRIVATE_MULTI_ITEM_DATA(55),
      GROUP_MULTI_ITEM_DATA(56);

      private final int code;

      Kind(int code) {
        this.code = code;
      }

      @Override
      public int code() {
        return code;
      }
    }

    /** 1 or 2. */
    public int timeslot() {
      return secondSlot ? 2 : 1;
    }

    /** Whether the target is a group. */
    public boolean group() {
      return switch (kind) {
        case GROUP_VOICE, BROADCAST_VOICE, GROUP_DATA, GROUP_MULTI_ITEM_DATA -> true;
        default -> false;
      };
    }

    /** Whether the call carries speech. */
    public boolean voice() {
      return switch (kind) {
        case PRIVATE_VOICE, GROUP_VOICE, BROADCAST_VOICE, DUPLEX_VOICE -> true;
        default -> false;
      };
    }

    @Override
    public Map<String, Object> fields() {
      return Tier3Meanings.withGateways(LAYOUT.fields(this))
          .numberTimeslot()
          .put("group", group())
          .build();
    }
  }

  /** C_MOVE, which sends radios to another control channel. */
  record Move(int mask, boolean registration, int backoff, int channel, int target)
      implements Tier3 {
    static final Layout<Move> LAYOUT =
        start(Move.class, 57, STANDARD)
            .reserved(9)
            .unsigned("mask", 5)
            .reserved(5)
            .flag("registration")
            .unsigned("backoff", 4)
            .reserved(4)
            .unsigned("channel", 12)
            .unsigned("target", 24)
            .build(BITS);
  }
}
