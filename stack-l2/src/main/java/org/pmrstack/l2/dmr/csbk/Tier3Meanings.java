package org.pmrstack.l2.dmr.csbk;

import java.util.Map;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;

/**
 * What the numbers in Tier III's requests and answers stand for. Some fields change their meaning
 * with the service or the reason; that meaning is given beside the field's general name.
 */
final class Tier3Meanings {
  /** TS 102 361-4 table 7.46; 10 and 11 are from later editions. */
  static final Map<Integer, String> SERVICE_KINDS =
      ValueNames.of(
          """
          0=individual_voice 1=group_voice 2=individual_packet_data 3=group_packet_data
          4=individual_short_data 5=group_short_data 6=short_data_polling 7=status 8=diversion
          9=answer 10=duplex_voice 11=duplex_data 13=supplementary 14=registration_or_check 15=cancel
          """);

  /** Tables 7.39 to 7.42; the last two lines are from later editions. */
  static final Map<Integer, String> REASONS =
      ValueNames.of(
          """
          0x00=ms_not_supported 0x11=line_not_supported 0x12=stack_full 0x13=equipment_busy
          0x14=recipient_refused 0x15=custom_refused 0x20=not_supported 0x21=user_refused_permanently
          0x22=user_refused_temporarily 0x23=service_unavailable 0x24=called_party_not_registered
          0x25=called_party_away 0x26=called_party_diverted 0x27=system_busy 0x28=system_not_ready
          0x29=cancel_refused 0x2A=registration_refused 0x2B=registration_denied
          0x2C=ip_connection_failed 0x2D=ms_not_registered 0x2E=called_party_busy 0x44=ms_accepted
          0x45=call_back 0x46=ms_alerting 0x47=status_poll_accepted 0x60=message_accepted
          0x61=store_and_forward 0x62=registration_accepted 0x63=status_poll_accepted
          0xA0=queued_for_resource 0xA1=queued_for_busy 0xE0=wait
          0x16=no_duplex 0x1F=no_reason 0x2F=group_not_allowed 0x30=upload_crc_failed
          0x31=no_duplex_channel 0x3F=no_reason 0x48=authentication 0x64=authentication 0x65=subscribed
          """);

  /** Table A.8, without the three addresses that later editions are said to use otherwise. */
  private static final Map<Integer, String> GATEWAYS =
      ValueNames.of(
          """
          0xFFFEC0=pstn 0xFFFEC1=pabx 0xFFFEC2=line 0xFFFEC3=ip 0xFFFEC4=supplementary
          0xFFFEC5=short_data 0xFFFEC6=registration 0xFFFEC8=all_groups 0xFFFEC9=diversion
          0xFFFECA=system 0xFFFECB=dispatcher 0xFFFECC=stun 0xFFFECD=authentication 0xFFFECF=kill
          0xFFFED0=pstn_offset 0xFFFED1=pabx_offset 0xFFFED2=line_offset 0xFFFED4=everyone
          0xFFFED5=ip_offset 0xFFFED6=regrouping 0xFFFED7=group_subscription
          """);

  private static final int AUTHENTICATION_GATEWAY = 0xFFFECD;
  private static final int KILL_GATEWAY = 0xFFFECF;
  private static final int MAX_CHALLENGE = 0xFFFCDF;

  private static final int GROUP_VOICE = 1;
  private static final int GROUP_PACKET_DATA = 3;
  private static final int POLLING = 6;
  private static final int STATUS = 7;
  private static final int REGISTRATION = 14;

  private Tier3Meanings() {}

  static Map<String, Object> of(Tier3.Ahoy ahoy) {
    Fields fields = withGateways(Tier3.Ahoy.LAYOUT.fields(ahoy));
    options(fields, ahoy.serviceKind(), ahoy.optionsMirror(), ahoy.appendedBlocks());
    // Table 6.14. A mere radio check comes from a gateway, whose address is no valid challenge.
    if (ahoy.serviceKind() == REGISTRATION && ahoy.source() <= MAX_CHALLENGE) {
      fields.put("challenge", ahoy.source());
    }
    return fields.build();
  }

  /** Table 6.18: a radio challenges the site before it lets itself be stunned or killed. */
  static Map<String, Object> of(Tier3.Ackvitation invitation) {
    Fields fields = withGateways(Tier3.Ackvitation.LAYOUT.fields(invitation));
    if (invitation.target() == AUTHENTICATION_GATEWAY || invitation.target() == KILL_GATEWAY) {
      fields.put("challenge", invitation.source());
    }
    return fields.build();
  }

  static Map<String, Object> of(Tier3.RandomAccess request) {
    Fields fields = withGateways(Tier3.RandomAccess.LAYOUT.fields(request));
    int options = request.options();
    options(fields, request.serviceKind(), options, request.appendedShort());
    if (request.serviceKind() == STATUS) {
      fields.put("group", (options & 0x40) != 0);
    } else if (request.serviceKind() == REGISTRATION) {
      // Table 7.52.
      fields
          .put("ip_inform", (options & 0x10) != 0)
          .put("power_save", options >> 1 & 7)
          .put("register", (options & 1) != 0);
    }
    return fields.build();
  }

  /** Tables 7.38 and 6.17. */
  static Map<String, Object> of(Tier3.Acknowledgement ack) {
    Fields fields = withGateways(Tier3.Acknowledgement.LAYOUT.fields(ack));
    int info = ack.responseInfo();
    switch (ack.reason()) {
      case 0x62 -> fields.put("power_save_offset", info);
      case 0x47, 0x63 -> fields.put("status", info);
      default -> fields.put("group", (info & 0x40) != 0).put("response_check", info & 0x3F);
    }
    if (ack.reason() == 0x60 && ack.source() == AUTHENTICATION_GATEWAY) {
      fields.put("challenge_response", ack.target());
    }
    return fields.build();
  }

  static Fields withGateways(Map<String, Object> laidOut) {
    Fields fields = new Fields(laidOut);
    for (String party : new String[] {"source", "target"}) {
      if (laidOut.get(party) instanceof Integer address && GATEWAYS.containsKey(address)) {
        fields.put(party + "_gateway", GATEWAYS.get(address));
      }
    }
    return fields;
  }

  /** Tables 7.49, 7.50, 7.54 and 7.57. A status has its last two bits in a count of blocks. */
  private static void options(Fields fields, int serviceKind, int options, int appended) {
    if (serviceKind <= GROUP_PACKET_DATA) {
      fields
          .put("emergency", (options & 0x40) != 0)
          .put("privacy", (options & 0x20) != 0)
          .put("supplementary", (options & 0x10) != 0)
          .put(serviceKind <= GROUP_VOICE ? "broadcast" : "dual_slot", (options & 8) != 0)
          .put("ovcm", (options & 4) != 0)
          .put("priority", options & 3);
    } else if (serviceKind == POLLING) {
      fields.put("poll_format", options & 15);
    } else if (serviceKind == STATUS) {
      fields.put("status", (options & 31) << 2 | appended);
    }
  }
}
