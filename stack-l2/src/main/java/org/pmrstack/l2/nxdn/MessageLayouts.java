package org.pmrstack.l2.nxdn;

import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Layout;

/** The layouts of the messages of fixed length, by where they are sent (TS 1-A table 6.4-12). */
final class MessageLayouts {
  /** For messages whose option is spare. */
  static final Layout<CallHead> HEAD = CallHead.layout(Map.of());

  static final Layout<CallHead> VOICE_HEAD = CallHead.LAYOUT;
  private static final Layout<CallHead> DATA_HEAD = CallHead.layout(NxdnNames.DATA_OPTION);
  private static final Layout<CallHead> STATUS_HEAD = CallHead.layout(NxdnNames.STATUS_OPTION);

  static final Layout<LocationId> LOCATION =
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

  static final Layout<BroadcastMessage.Services> SERVICES =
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

  static final Layout<MobilityMessage.RegResp> REG_RESP =
      registration(MobilityMessage.RegResp.class, 0x20, "target")
          .unsigned("groupId", 16)
          .unsigned("cause", 8, NxdnNames.MOBILITY_CAUSE)
          .build(72);

  static final Layout<MobilityMessage.GrpRegResp> GRP_REG_RESP =
      message(MobilityMessage.GrpRegResp.class, 0x24)
          .flag("emergency")
          .flag("visitor")
          .reserved(6)
          .unsigned("target", 16)
          .unsigned("groupId", 16)
          .unsigned("cause", 8, NxdnNames.MOBILITY_CAUSE)
          .build(56);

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
              .derived("location_follows", MobilityMessage.AuthInqReq::locationFollows)
              .build(64),
          message(MobilityMessage.AuthInqResp.class, 0x29)
              .flag("emergency")
              .flag("visitor")
              .reserved(6)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .bits("value", 56)
              .derived("location_follows", MobilityMessage.AuthInqResp::locationFollows)
              .build(104),
          call(StatusMessage.StatInqReq.class, 0x30, STATUS_HEAD).build(56),
          call(StatusMessage.StatInqResp.class, 0x31, HEAD)
              .unsigned("cause", 8, NxdnNames.SHORT_CAUSE)
              .unsigned("status", 8, NxdnNames.STATUS)
              .build(72),
          call(StatusMessage.StatReq.class, 0x32, STATUS_HEAD)
              .reserved(8)
              .unsigned("status", 8, NxdnNames.STATUS)
              .build(72),
          withCause(StatusMessage.StatResp.class, 0x33, HEAD, NxdnNames.SHORT_CAUSE),
          ccOption(message(StatusMessage.RemConReq.class, 0x34))
              .flag("toUnit")
              .reserved(1)
              .flag("confirmed")
              .unsigned("command", 5, NxdnNames.COMMAND)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .unsigned("parameter", 16)
              .build(72),
          ccOption(message(StatusMessage.RemConResp.class, 0x35))
              .flag("toUnit")
              .reserved(2)
              .unsigned("command", 5, NxdnNames.COMMAND)
              .unsigned("source", 16)
              .unsigned("target", 16)
              .reserved(8)
              .unsigned("cause", 8, NxdnNames.SHORT_CAUSE)
              .build(72),
          call(DataMessage.SdcallHeader.class, 0x38, DATA_HEAD)
              .nested("cipher")
              .nested("packet", packetInfo(1))
              .build(80),
          message(DataMessage.SdcallIv.class, 0x3A).bits("iv", 64).build(72),
          withCause(DataMessage.SdcallResp.class, 0x3B, DATA_HEAD, NxdnNames.SHORT_CAUSE),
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
          call(CallMessage.Vcall.class, 0x01, VOICE_HEAD).nested("cipher").build(64),
          message(CallMessage.VcallIv.class, 0x03).bits("iv", 64).build(72),
          call(CallMessage.TxRelEx.class, 0x07, HEAD).flag("mayTransmit").reserved(7).build(64),
          call(CallMessage.TxRel.class, 0x08, HEAD).build(56),
          dataHeader(DataMessage.DcallHeader.class, 0x09),
          dataAck(DataMessage.DcallAck.class, 0x0C),
          call(CallMessage.HeadDly.class, 0x0F, HEAD).unsigned("delayCount", 16).build(72));

  /** From a repeater, on every channel. */
  static final List<Layout<?>> OUTBOUND =
      List.of(
          call(TrunkingMessage.VcallRecReq.class, 0x02, VOICE_HEAD).build(56),
          assignment(TrunkingMessage.VcallAssgn.class, 0x04, VOICE_HEAD),
          assignment(TrunkingMessage.VcallAssgnDup.class, 0x05, VOICE_HEAD),
          call(TrunkingMessage.DcallRecReq.class, 0x0A, DATA_HEAD).build(56),
          assignment(TrunkingMessage.DcallAssgnDup.class, 0x0D, DATA_HEAD),
          assignment(TrunkingMessage.DcallAssgn.class, 0x0E, DATA_HEAD),
          withCause(TrunkingMessage.Disc.class, 0x11, HEAD, NxdnNames.DISC_CAUSE),
          site(BroadcastMessage.SiteInfo.class, 0x18)
              .nested("structure", STRUCTURE)
              .nested("services", SERVICES)
              .unsigned("restriction", 24)
              .derived("restriction_names", info -> NxdnNames.restrictions(info.restriction()))
              .nested("access", ACCESS)
              .unsigned("version", 8)
              .unsigned("adjacentSites", 4)
              .unsigned("controlChannel1", 10)
              .unsigned("controlChannel2", 10)
              .build(144),
          site(BroadcastMessage.SrvInfo.class, 0x19)
              .nested("services", SERVICES)
              .unsigned("restriction", 24)
              .derived("restriction_names", info -> NxdnNames.restrictions(info.restriction()))
              .build(72),
          controlChannels(BroadcastMessage.CchInfo.class)
              .unsigned("controlChannel1", 10)
              .reserved(6)
              .unsigned("controlChannel2", 10)
              .build(64),
          site(BroadcastMessage.FailStatInfo.class, 0x1C)
              .flag("failSoft")
              .reserved(7)
              .unsigned("callTimer", 6)
              .reserved(26)
              .derived("call_timer_seconds", site -> NxdnNames.callTimerSeconds(site.callTimer()))
              .build(72));

  /** From a radio, on every channel. */
  static final List<Layout<?>> INBOUND =
      List.of(withCause(TrunkingMessage.DiscReq.class, 0x11, HEAD, NxdnNames.DISC_REQ_CAUSE));

  static final List<Layout<?>> CONTROL_OUTBOUND =
      List.of(
          withCause(TrunkingMessage.VcallResp.class, 0x01, VOICE_HEAD, NxdnNames.CALL_CAUSE),
          withCause(TrunkingMessage.VcallConnResp.class, 0x03, VOICE_HEAD, NxdnNames.CALL_CAUSE),
          withCause(TrunkingMessage.DcallResp.class, 0x09, DATA_HEAD, NxdnNames.CALL_CAUSE),
          REG_RESP,
          registration(MobilityMessage.RegCResp.class, 0x22, "target")
              .type("reg_c_resp")
              .unsigned("cause", 8, NxdnNames.MOBILITY_CAUSE)
              .build(56),
          registration(MobilityMessage.RegComm.class, 0x23, "target").build(48),
          GRP_REG_RESP);

  static final List<Layout<?>> CONTROL_INBOUND =
      List.of(
          call(TrunkingMessage.VcallReq.class, 0x01, VOICE_HEAD).build(56),
          withCause(TrunkingMessage.VcallRecResp.class, 0x02, VOICE_HEAD, NxdnNames.CALL_CAUSE),
          call(TrunkingMessage.VcallConnReq.class, 0x03, VOICE_HEAD).build(56),
          call(TrunkingMessage.DcallReq.class, 0x09, DATA_HEAD).build(56),
          withCause(TrunkingMessage.DcallRecResp.class, 0x0A, DATA_HEAD, NxdnNames.CALL_CAUSE),
          registration(MobilityMessage.RegReq.class, 0x20, "source")
              .unsigned("groupId", 16)
              .unsigned("subscriberType", 16)
              .derived(
                  "subscriber_type_names",
                  radio -> NxdnNames.subscriberType(radio.subscriberType()))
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

  static <R extends Record> Layout.Builder<R> message(Class<R> message, int type) {
    return Layout.of(message).reserved(2).constant("message_type", 6, type);
  }

  static <R extends Record> Layout.Builder<R> call(
      Class<R> message, int type, Layout<CallHead> head) {
    return message(message, type).nested("head", head);
  }

  static <R extends Record> Layout<R> withCause(
      Class<R> message, int type, Layout<CallHead> head, Map<Integer, String> causes) {
    return call(message, type, head).unsigned("cause", 8, causes).build(64);
  }

  static <R extends Record> Layout<R> dataHeader(Class<R> message, int type) {
    return call(message, type, DATA_HEAD)
        .nested("cipher")
        .nested("packet", packetInfo(9))
        .bits("iv", 64)
        .build(152);
  }

  static <R extends Record> Layout<R> dataAck(Class<R> message, int type) {
    return call(message, type, DATA_HEAD)
        .reserved(2)
        .enumerated("response", 5)
        .unsigned("fragmentCount", 9)
        .unsigned("errorBlocks", 16)
        .build(88);
  }

  /** CCH_INFO up to its channels. */
  static <R extends Record> Layout.Builder<R> controlChannels(Class<R> message) {
    return site(message, 0x1A)
        .flag("current")
        .flag("next")
        .flag("added")
        .flag("deleted")
        .reserved(2);
  }

  private static <R extends Record & TrunkingMessage.Assignment> Layout<R> assignment(
      Class<R> message, int type, Layout<CallHead> head) {
    return call(message, type, head)
        .unsigned("callTimer", 6)
        .unsigned("channel", 10)
        .derived("call_timer_seconds", call -> NxdnNames.callTimerSeconds(call.callTimer()))
        .build(72);
  }

  private static <R extends Record> Layout.Builder<R> site(Class<R> message, int type) {
    return message(message, type).nested("location", LOCATION);
  }

  private static <R extends Record> Layout.Builder<R> registration(
      Class<R> message, int type, String unit) {
    return message(message, type).nested("registration", REGISTRATION).unsigned(unit, 16);
  }

  static <R extends Record> Layout.Builder<R> ccOption(Layout.Builder<R> start) {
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
