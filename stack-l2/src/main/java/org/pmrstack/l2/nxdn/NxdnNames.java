package org.pmrstack.l2.nxdn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.internal.ValueNames;

/** What the values of the information elements mean (TS 1-A clause 6.5). */
final class NxdnNames {
  static final Map<Integer, String> VOICE_OPTION =
      ValueNames.of(
          """
          0=4800_half_rate 2=9600_half_rate 3=9600_full_rate
          16=4800_half_rate_duplex 18=9600_half_rate_duplex 19=9600_full_rate_duplex
          """);

  static final Map<Integer, String> DATA_OPTION =
      ValueNames.of("0=4800 2=9600 16=4800_duplex 18=9600_duplex");

  static final Map<Integer, String> STATUS_OPTION = ValueNames.of("0=unconfirmed 8=confirmed");

  static final Map<Integer, String> STATUS =
      ValueNames.of(
          """
          0xd0=paging 0xe0=emergency 0xe1=man_down 0xe2=emergency_over 0xe3=stationary
          0xe4=motion 0xe5=lone_worker
          """);

  static final Map<Integer, String> COMMAND =
      ValueNames.of("0=stun 1=revival 2=kill 4=remote_monitor");

  /** Tables 6.5-27 to 6.5-31 share these causes. */
  private static final String FAULTS =
      """
      0x51=network_failure 0x52=temporary_failure 0x53=equipment_congestion
      0x5f=resource_unavailable 0x60=service_unavailable 0x6f=other_service_fault
      0x70=missing_element 0x71=invalid_element 0x7f=procedure_error
      """;

  private static final String CALL_FAULTS =
      FAULTS + "0x50=channel_unavailable 0x61=service_unsupported\n";

  private static final String CALL_ANSWERS =
      """
      0x10=accepted 0x11=service_barred_to_group 0x12=service_barred_to_caller
      0x13=service_barred_to_called 0x14=called_not_registered 0x15=no_response 0x16=rejected
      0x18=called_busy 0x19=group_busy 0x1a=caller_busy 0x1c=caller_not_registered
      0x1d=group_not_registered 0x20=caller_barred 0x21=called_barred 0x22=group_barred
      """;

  /** Cause (MM). */
  static final Map<Integer, String> MOBILITY_CAUSE =
      ValueNames.of(
          FAULTS + "1=accepted 4=group_failed 5=group_refused 6=registration_failed 8=refused");

  /** Cause (VD). */
  static final Map<Integer, String> CALL_CAUSE =
      ValueNames.of(
          CALL_FAULTS
              + CALL_ANSWERS
              + """
              0x1e=queue_interrupted 0x30=queued_channels_busy 0x31=queued_lines_busy
              0x32=alerting_called 0x33=alerting_line 0x38=queued_called_busy
              0x39=queued_group_busy 0x3f=queued
              """);

  /** Cause (SS). */
  static final Map<Integer, String> SHORT_CAUSE =
      ValueNames.of(
          CALL_FAULTS + CALL_ANSWERS + "1=received 2=sent 8=full_retry 9=memory_full 10=abort");

  /** Cause (DREQ). */
  static final Map<Integer, String> DISC_REQ_CAUSE =
      ValueNames.of("0x10=by_user 0x14=by_timer 0x1f=by_radio");

  /** Cause (DISC). */
  static final Map<Integer, String> DISC_CAUSE =
      ValueNames.of(
          CALL_FAULTS
              + """
              0x10=by_user 0x11=by_telephone 0x14=by_timer 0x1f=by_radio
              0x20=by_controller_timer 0x2f=by_controller
              """);

  /** By bit, counted from the last of the 24 (6.5.34). */
  private static final Map<Integer, String> RESTRICTIONS =
      ValueNames.of(
          """
          23=access 22=maintenance 15=group_4 14=group_3 13=group_2 12=group_1 11=registration
          10=calls 0=isolated
          """);

  private static final Map<Integer, String> STATION = ValueNames.of("0=mobile 1=fixed");
  private static final Map<Integer, String> ACCESS = ValueNames.of("0=simplex 1=duplex");
  private static final Map<Integer, String> RATES = ValueNames.of("1=4800 2=9600 3=4800_and_9600");
  private static final Map<Integer, String> CODECS =
      ValueNames.of("1=half_rate 3=half_and_full_rate");

  private NxdnNames() {}

  /** Clause 6.5.32; null where it is unspecified or reserved. */
  static @Nullable Integer callTimerSeconds(int code) {
    if (code < 1 || code > 26) {
      return null;
    }
    return code <= 12 ? 15 * code : 180 + 30 * (code - 12);
  }

  static @Nullable Integer bandwidthHz(int code) {
    if (code > 1) {
      return null;
    }
    return code == 0 ? 6250 : 12_500;
  }

  /** The restrictions in force; null if there is none. */
  static @Nullable List<String> restrictions(int bits) {
    List<String> names = new ArrayList<>();
    RESTRICTIONS.forEach(
        (bit, name) -> {
          if ((bits >> bit & 1) == 1) {
            names.add(name);
          }
        });
    if ((bits >> 16 & 0xF) != 0) {
      names.add("access_cycle");
    }
    return names.isEmpty() ? null : List.copyOf(names);
  }

  /** Clause 6.5.39, without the values that are reserved. */
  static List<String> subscriberType(int bits) {
    return Stream.of(
            STATION.get(bits >> 14),
            ACCESS.get(bits >> 8 & 7),
            RATES.get(bits >> 5 & 7),
            CODECS.get(bits >> 3 & 3))
        .filter(Objects::nonNull)
        .toList();
  }
}
