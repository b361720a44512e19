package org.pmrstack.l2.nxdn;

import java.util.List;
import org.pmrstack.l2.Layout;

/** The layouts of the messages of fixed length, by where they are sent (TS 1-A table 6.4-12). */
final class MessageLayouts {
  private static final Layout<CallHead> HEAD =
      ccOption(Layout.of(CallHead.class))
          .enumerated("callType", 3)
          .unsigned("option", 5)
          .unsigned("source", 16)
          .unsigned("target", 16)
          .build(48);

  private static final Layout<Cipher> CIPHER =
      Layout.of(Cipher.class).enumerated("cipherType", 2).unsigned("keyId", 6).build(8);

  private static final Layout<LocationId> LOCATION =
      Layout.of(LocationId.class).unsigned("locationId", 24).build(24);

  private static final Layout<MobilityMessage.Registration> REGISTRATION =
      Layout.of(MobilityMessage.Registration.class)
          .flag("emergency")
          .flag("visitor")
          .reserved(3)
          .unsigned("homeSystem", 19)
          .build(24);

  private static final Layout<BroadcastMessage.ChannelStructure> STRUCTURE =
      Layout.of(BroadcastMessage.ChannelStructure.class)
          .unsigned("bcchFrames", 2)
          .unsigned("groups", 3)
          .unsigned("pagingFrames", 4)
          .unsigned("multipurposeFrames", 3)
          .unsigned("iterations", 4)
          .build(16);

  private static final Layout<BroadcastMessage.Services> SERVICES =
      Layout.of(BroadcastMessage.Services.class)
          .flag("multiSite")
          .flag("multiSystem")
          .flag("registration")
          .flag("groupRegistration")
          .flag("authentication")
          .flag("compositeControl")
          .flag("voiceCall")
          .flag("dataCall")
          .flag("shortData")
          .flag("statusCall")
          .flag("telephone")
          .flag("ipNetwork")
          .reserved(4)
          .build(16);

  private static final Layout<BroadcastMessage.ChannelAccess> ACCESS =
      Layout.of(BroadcastMessage.ChannelAccess.class)
          .flag("directFrequency")
          .unsigned("stepCode", 2)
          .unsigned("baseCode", 3)
          .unsigned("accessRest", 18)
          .build(24);

  static final Layout<BroadcastMessage.AdjacentSite> ADJACENT_SITE =
      Layout.of(BroadcastMessage.AdjacentSite.class)
          .nested("location", LOCATION)
          .reserved(2)
          .unsigned("siteNumber", 4)
          .unsigned("channel", 10)
          .build(40);

  static final Layout<TrunkingMessage.DirectAssgn> DIRECT_ASSGN =
      Layout.of(TrunkingMessage.DirectAssgn.class)
          .reserved(2)
          .unsigned("messageType", 6)
          .nested("head", HEAD)
          .unsigned("callTimer", 6)
          .unsigned("bandwidth", 2)
          .unsigned("outboundNumber", 16)
          .unsigned("inboundNumber", 16)
          .build(96);

  /** On every channel, in both directions. */
  static final List<Layout<?>> ANYWHERE =
      List.of(
          message(NxdnMessage.Idle.class, 0x10).build(8),
          message(MobilityMessage.AuthInqReq.class, 0x28)
              .flag("emergency")
              .flag("visitor")
              .reserved(6)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .unsigned("parameter", 16)
              .build(64),
          message(MobilityMessage.AuthInqResp.class, 0x29)
              .flag("emergency")
              .flag("visitor")
              .reserved(6)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .bits("value", 56)
              .build(104),
          call(StatusMessage.StatInqReq.class, 0x30).build(56),
          call(StatusMessage.StatInqResp.class, 0x31)
              .unsigned("cause", 8)
              .unsigned("status", 8)
              .build(72),
          call(StatusMessage.StatReq.class, 0x32).reserved(8).unsigned("status", 8).build(72),
          withCause(StatusMessage.StatResp.class, 0x33),
          ccOption(message(StatusMessage.RemConReq.class, 0x34))
              .flag("toUnit")
              .reserved(1)
              .flag("confirmed")
              .unsigned("command", 5)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .unsigned("parameter", 16)
              .build(72),
          ccOption(message(StatusMessage.RemConResp.class, 0x35))
              .flag("toUnit")
              .reserved(2)
              .unsigned("command", 5)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .reserved(8)
              .unsigned("cause", 8)
              .build(72),
          call(DataMessage.SdcallHeader.class, 0x38)
              .nested("cipher", CIPHER)
              .nested("packet", packetInfo(1))
              .build(80),
          message(DataMessage.SdcallIv.class, 0x3A).bits("iv", 64).build(72),
          withCause(DataMessage.SdcallResp.class, 0x3B),
          message(NxdnMessage.TalkerAliasPart.class, 0x3F)
              .constant("manufacturer", 8, 0x68)
              .constant("function", 16, 0x8204)
              .unsigned("part", 4)
              .unsigned("parts", 4)
              .bits("octets", 32)
              .build(72));

  /** On traffic and conventional channels, in both directions. */
  static final List<Layout<?>> TRAFFIC =
      List.of(
          call(CallMessage.Vcall.class, 0x01).nested("cipher", CIPHER).build(64),
          message(CallMessage.VcallIv.class, 0x03).bits("iv", 64).build(72),
          call(CallMessage.TxRelEx.class, 0x07).flag("mayTransmit").reserved(7).build(64),
          call(CallMessage.TxRel.class, 0x08).build(56),
          call(DataMessage.DcallHeader.class, 0x09)
              .nested("cipher", CIPHER)
              .nested("packet", packetInfo(9))
              .bits("iv", 64)
              .build(152),
          call(DataMessage.DcallAck.class, 0x0C)
              .reserved(2)
              .enumerated("response", 5)
              .unsigned("fragmentCount", 9)
              .unsigned("errorBlocks", 16)
              .build(88),
          call(CallMessage.HeadDly.class, 0x0F).unsigned("delayCount", 16).build(72));

  /** From a repeater, on every channel. */
  static final List<Layout<?>> OUTBOUND =
      List.of(
          call(TrunkingMessage.VcallRecReq.class, 0x02).build(56),
          assignment(TrunkingMessage.VcallAssgn.class, 0x04),
          assignment(TrunkingMessage.VcallAssgnDup.class, 0x05),
          call(TrunkingMessage.DcallRecReq.class, 0x0A).build(56),
          assignment(TrunkingMessage.DcallAssgnDup.class, 0x0D),
          assignment(TrunkingMessage.DcallAssgn.class, 0x0E),
          withCause(TrunkingMessage.Disc.class, 0x11),
          site(BroadcastMessage.SiteInfo.class, 0x18)
              .nested("structure", STRUCTURE)
              .nested("services", SERVICES)
              .unsigned("restriction", 24)
              .nested("access", ACCESS)
              .unsigned("version", 8)
              .unsigned("adjacentSites", 4)
              .unsigned("controlChannel1", 10)
              .unsigned("controlChannel2", 10)
              .build(144),
          site(BroadcastMessage.SrvInfo.class, 0x19)
              .nested("services", SERVICES)
              .unsigned("restriction", 24)
              .build(72),
          site(BroadcastMessage.CchInfo.class, 0x1A)
              .flag("current")
              .flag("next")
              .flag("added")
              .flag("deleted")
              .reserved(2)
              .unsigned("controlChannel1", 10)
              .reserved(6)
              .unsigned("controlChannel2", 10)
              .build(64),
          site(BroadcastMessage.FailStatInfo.class, 0x1C)
              .flag("failSoft")
              .reserved(7)
              .unsigned("callTimer", 6)
              .reserved(26)
              .build(72));

  /** From a radio, on every channel. */
  static final List<Layout<?>> INBOUND = List.of(withCause(TrunkingMessage.DiscReq.class, 0x11));

  static final List<Layout<?>> CONTROL_OUTBOUND =
      List.of(
          withCause(TrunkingMessage.VcallResp.class, 0x01),
          withCause(TrunkingMessage.VcallConnResp.class, 0x03),
          withCause(TrunkingMessage.DcallResp.class, 0x09),
          registration(MobilityMessage.RegResp.class, 0x20, "target")
              .unsigned("groupId", 16)
              .unsigned("cause", 8)
              .build(72),
          registration(MobilityMessage.RegCResp.class, 0x22, "target")
              .type("reg_c_resp")
              .unsigned("cause", 8)
              .build(56),
          registration(MobilityMessage.RegComm.class, 0x23, "target").build(48),
          message(MobilityMessage.GrpRegResp.class, 0x24)
              .flag("emergency")
              .flag("visitor")
              .reserved(6)
              .unsigned("target", 16)
              .unsigned("groupId", 16)
              .unsigned("cause", 8)
              .build(56));

  static final List<Layout<?>> CONTROL_INBOUND =
      List.of(
          call(TrunkingMessage.VcallReq.class, 0x01).build(56),
          withCause(TrunkingMessage.VcallRecResp.class, 0x02),
          call(TrunkingMessage.VcallConnReq.class, 0x03).build(56),
          call(TrunkingMessage.DcallReq.class, 0x09).build(56),
          withCause(TrunkingMessage.DcallRecResp.class, 0x0A),
          registration(MobilityMessage.RegReq.class, 0x20, "source")
              .unsigned("groupId", 16)
              .unsigned("subscriberType", 16)
              .unsigned("version", 8)
              .build(88),
          registration(MobilityMessage.RegCReq.class, 0x22, "source").build(48),
          message(MobilityMessage.GrpRegReq.class, 0x24)
              .flag("emergency")
              .reserved(7)
              .unsigned("source", 16)
              .unsigned("groupId", 16)
              .build(48));

  private MessageLayouts() {}

  private static <R extends Record> Layout.Builder<R> message(Class<R> message, int type) {
    return Layout.of(message).reserved(2).constant("message_type", 6, type);
  }

  private static <R extends Record> Layout.Builder<R> call(Class<R> message, int type) {
    return message(message, type).nested("head", HEAD);
  }

  private static <R extends Record> Layout<R> withCause(Class<R> message, int type) {
    return call(message, type).unsigned("cause", 8).build(64);
  }

  private static <R extends Record> Layout<R> assignment(Class<R> message, int type) {
    return call(message, type).unsigned("callTimer", 6).unsigned("channel", 10).build(72);
  }

  private static <R extends Record> Layout.Builder<R> site(Class<R> message, int type) {
    return message(message, type).nested("location", LOCATION);
  }

  private static <R extends Record> Layout.Builder<R> registration(
      Class<R> message, int type, String unit) {
    return message(message, type).nested("registration", REGISTRATION).unsigned(unit, 16);
  }

  private static <R extends Record> Layout.Builder<R> ccOption(Layout.Builder<R> start) {
    return start.flag("emergency").flag("interSystem").flag("priority").reserved(5);
  }

  private static Layout<DataMessage.PacketInfo> packetInfo(int countBits) {
    return Layout.of(DataMessage.PacketInfo.class)
        .flag("confirmed")
        .reserved(1)
        .flag("selectiveRetry")
        .reserved(1)
        .unsigned("blockCount", 4)
        .unsigned("padOctets", 5)
        .flag("firstFragment")
        .flag("circular")
        .unsigned("fragmentCount", countBits)
        .build(15 + countBits);
  }
}
