package org.pmrstack.l2.nxdn;

import static org.pmrstack.l2.nxdn.MessageLayouts.ccOption;
import static org.pmrstack.l2.nxdn.MessageLayouts.message;

import java.util.List;
import org.pmrstack.l2.Layout;

/** Type-C's layouts from versions of TS 1-A after 1.3, which were not at hand. */
final class LaterLayouts {
  static final Layout<TrunkingMessage.DirectAssgn> DIRECT_ASSGN =
      assignment(TrunkingMessage.DirectAssgn.class)
          .unsigned("inboundNumber", 16)
          .derived("call_timer_seconds", call -> NxdnNames.callTimerSeconds(call.callTimer()))
          .derived("bandwidth_hz", call -> NxdnNames.bandwidthHz(call.bandwidth()))
          .build(96);

  static final Layout<BroadcastMessage.DirectSite> DIRECT_SITE =
      Layout.of(BroadcastMessage.DirectSite.class)
          .nested("location", MessageLayouts.LOCATION)
          .reserved(2)
          .unsigned("siteNumber", 4)
          .unsigned("bandwidth", 2)
          .unsigned("outboundNumber", 16)
          .derived("bandwidth_hz", site -> NxdnNames.bandwidthHz(site.bandwidth()))
          .build(48);

  /** From a site that assigns frequencies; of two for one message, the longer comes first. */
  static final List<Layout<?>> FREQUENCIES =
      List.of(
          DIRECT_ASSGN,
          assignment(TrunkingMessage.ShortDirectAssgn.class)
              .type("direct_assgn")
              .derived("call_timer_seconds", call -> NxdnNames.callTimerSeconds(call.callTimer()))
              .derived("bandwidth_hz", call -> NxdnNames.bandwidthHz(call.bandwidth()))
              .build(80),
          MessageLayouts.controlChannels(BroadcastMessage.DirectCchInfo.class)
              .type("cch_info")
              .unsigned("bandwidth", 2)
              .unsigned("outboundNumber", 16)
              .unsigned("inboundNumber", 16)
              .derived("bandwidth_hz", info -> NxdnNames.bandwidthHz(info.bandwidth()))
              .build(72));

  /** On every channel of Type-C, in both directions. */
  static final List<Layout<?>> ANYWHERE =
      List.of(
          authentication(MobilityMessage.SystemAuthReq.class, 0x2A)
              .unsigned("parameter", 16)
              .build(64),
          authentication(MobilityMessage.SystemAuthResp.class, 0x2B).bits("value", 56).build(104),
          ccOption(message(StatusMessage.SerialRemConReq.class, 0x36))
              .flag("toUnit")
              .reserved(1)
              .flag("confirmed")
              .unsigned("command", 5, NxdnNames.COMMAND)
              .unsigned("parameter", 8)
              .bits("data", 24)
              .bits("value", 56)
              .build(112),
          message(StatusMessage.SerialRemConResp.class, 0x37)
              .bits("data", 40)
              .unsigned("cause", 8, NxdnNames.SHORT_CAUSE)
              .build(56));

  private LaterLayouts() {}

  private static <R extends Record> Layout.Builder<R> assignment(Class<R> message) {
    return Layout.of(message)
        .reserved(2)
        .unsigned("messageType", 6)
        .nested("head", MessageLayouts.HEAD)
        .unsigned("callTimer", 6)
        .unsigned("bandwidth", 2)
        .unsigned("outboundNumber", 16);
  }

  private static <R extends Record> Layout.Builder<R> authentication(Class<R> message, int type) {
    return message(message, type)
        .flag("emergency")
        .flag("locationFollows")
        .reserved(6)
        .unsigned("source", 16)
        .unsigned("target", 16);
  }
}
