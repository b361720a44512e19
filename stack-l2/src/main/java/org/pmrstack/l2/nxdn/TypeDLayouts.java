package org.pmrstack.l2.nxdn;

import static org.pmrstack.l2.nxdn.MessageLayouts.call;
import static org.pmrstack.l2.nxdn.MessageLayouts.message;
import static org.pmrstack.l2.nxdn.MessageLayouts.withCause;

import java.util.List;
import org.pmrstack.l2.Layout;

/** The layouts of the {@link TypeDMessage}s of fixed length. */
final class TypeDLayouts {
  private static final Layout<TypeDMessage.SystemId> SYSTEM =
      Layout.of(TypeDMessage.SystemId.class)
          .unsigned("integrator", 4)
          .unsigned("system", 15)
          .unsigned("site", 8)
          .build(27);

  static final Layout<TypeDMessage.NearSite> NEAR_SITE =
      Layout.of(TypeDMessage.NearSite.class)
          .unsigned("option", 5)
          .nested("id", SYSTEM)
          .derived("isolated", near -> near.option() >> 4 == 1)
          .build(32);

  static final List<Layout<?>> ANYWHERE =
      List.of(
          message(TypeDMessage.AuthChallenge.class, 0x26).unsigned("parameter", 16).build(24),
          message(TypeDMessage.AuthAnswer.class, 0x27).bits("value", 56).build(64),
          MessageLayouts.dataHeader(TypeDMessage.DataWriteHeader.class, 0x2B),
          message(TypeDMessage.DataWriteBlock.class, 0x2C)
              .unsigned("frameNumber", 4)
              .unsigned("blockNumber", 4)
              .bits("data", 144)
              .build(160),
          MessageLayouts.dataAck(TypeDMessage.DataWriteAck.class, 0x2D));

  static final List<Layout<?>> INBOUND =
      List.of(call(TypeDMessage.CallReq.class, 0x00, MessageLayouts.VOICE_HEAD).build(56));

  static final List<Layout<?>> OUTBOUND =
      List.of(
          withCause(
              TypeDMessage.CallResp.class, 0x00, MessageLayouts.VOICE_HEAD, NxdnNames.CALL_CAUSE),
          withCause(
              TypeDMessage.ConnResp.class, 0x06, MessageLayouts.VOICE_HEAD, NxdnNames.CALL_CAUSE),
          message(TypeDMessage.SystemInfo.class, 0x19)
              .type("srv_info")
              .reserved(5)
              .nested("id", SYSTEM)
              .nested("services", MessageLayouts.SERVICES)
              .unsigned("restriction", 24)
              .derived("restriction_names", info -> NxdnNames.restrictions(info.restriction()))
              .build(80),
          Layout.of(TypeDMessage.HomeRegResp.class)
              .type("reg_resp")
              .nested("answer", MessageLayouts.REG_RESP)
              .reserved(3)
              .unsigned("homeRepeater", 5)
              .reserved(3)
              .unsigned("secondHomeRepeater", 5)
              .reserved(5)
              .unsigned("visitorId", 11)
              .reserved(5)
              .unsigned("visitorGroupId", 11)
              .build(120),
          Layout.of(TypeDMessage.VisitorGrpRegResp.class)
              .type("grp_reg_resp")
              .nested("answer", MessageLayouts.GRP_REG_RESP)
              .unsigned("visitorGroupId", 16)
              .build(72));

  private TypeDLayouts() {}
}
