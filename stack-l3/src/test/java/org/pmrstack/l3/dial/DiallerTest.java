package org.pmrstack.l3.dial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pmrstack.l3.dial.NumberingPlan.DMR;
import static org.pmrstack.l3.dial.NumberingPlan.DPMR;
import static org.pmrstack.l3.dial.NumberingPlan.DPMR_INITIAL;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;

/** The worked examples of TS 102 361-2 annex C, and of CT3258 sections 2.9 and 2.10. */
class DiallerTest {
  private static final Dialler RADIO = Dialler.of(DMR, "1122345");

  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource({
    "C.3.2, DMR, 1234567, 43, 1234543, false,",
    "C.3.3.5.2, DMR, 1234561, *, 123456*, true,",
    "C.3.4.1.2, DMR, 2112345, 6#, 2112346, false,",
    "C.3.4.1.2, DMR, 2112345, 56#, 2112356, false,",
    "C.3.4.1.2, DMR, 2112345, 958#, 2112958, false,",
    "C.3.4.1.2, DMR, 2112345, 1385#, 2111385, false,",
    "C.3.4.1.2, DMR, 2112345, 13*5#, 21113*5, true,",
    "C.3.4.1.3, DMR, 2112345, 2164324#, 2164324, false,",
    "C.3.4.1.5, DMR, 2112345, *******#, *******, true,",
    "C.3.4.1.5, DMR, 2112345, 5******#, 5******, true,",
    "C.3.4.3.1, DMR, 1234567, #1*112345*#, 112345*, true, BROADCAST",
    "C.3.4.3.1, DMR, 1234567, #1**#, 123456*, true, BROADCAST",
    "C.3.4.3.2, DMR, 1122345, #8*6#, 1122346, false, PRIORITY",
    "C.3.4.3.2, DMR, 1122345, #8**#, 112234*, true, PRIORITY",
    "C.3.4.3.3, DMR, 1122345, #9**6#, 11223*6, true, EMERGENCY",
    "C.3.4.3.6, DMR, 1122345, #5*6#, 1122346, false, OPEN_CHANNEL",
    "C.3.4.3.7, DMR, 1122345, #6*1122356#, 1122356, true,",
    "C.3.4.3.7, DMR, 1122345, #6*56#, 1122356, true,",
    "C.3.4.3.8, DMR, 1122345, #81**, 112234*, true, PRIORITY BROADCAST",
    "C.3.4.3.8, DMR, 1122345, #915**, 112234*, true, EMERGENCY BROADCAST OPEN_CHANNEL",
    "2.9.1.3.1, DPMR, 7654321, 1234567, 1234567, false,",
    "2.9.1.3.2, DPMR, 7654321, 123456*, 123456*, true,",
    "2.9.1.3.3, DPMR, 1234567, 8, 1234568, false,",
    "2.10.1.2.1, DMR, 7654321, 1234567, 1234567, false,",
    "2.10.1.2.2, DMR, 1234567, 0******, 0******, true,",
    "2.10.1.2.2, DMR, 1234567, 1******, 1******, true,",
    "2.10.1.2.2, DMR, 1234567, 9******, 9******, true,",
    "1.2.29, DPMR_INITIAL, 87, 12, 12, true,"
  })
  void dialsCalls(
      String clause,
      NumberingPlan plan,
      String own,
      String keys,
      String called,
      boolean group,
      String flags) {
    CallInfo call = Dialler.of(plan, own).call(keys);
    assertThat(call.source()).hasValue(plan.individual(own));
    assertThat(plan.number(call.target().orElseThrow(), group)).as(clause).contains(called);
    assertThat(call.group()).contains(group);
    assertThat(call.flags()).isEqualTo(flags(flags));
  }

  @ParameterizedTest
  @ValueSource(strings = {"789", "99789"})
  void maskDiscardsLeadingDigits(String keys) {
    CallInfo call = Dialler.of(DPMR, "1234567").withMask(4).call(keys);
    assertThat(call.target()).hasValue(DPMR.individual("1234789"));
  }

  @Test
  void tableMakesANumberAGroup() {
    CallInfo call = Dialler.of(DMR, "1234561").withGroups("1234567").call("7");
    assertThat(call).isEqualTo(CallInfo.groupCall(1234561, 0x1B91FD));
  }

  @Test
  void abbreviatesTheCallerAsInFigureC6() {
    assertThat(Dialler.of(DMR, "1234561").call("2#"))
        .isEqualTo(CallInfo.individualCall(0x12D681, 0x12D682));
    assertThat(Dialler.of(DMR, "1234562").abbreviate(0x12D681)).contains("1");
    assertThat(Dialler.of(DMR, "1234562").abbreviate(7234562)).contains("7234562");
  }

  @ParameterizedTest
  @CsvSource({
    "91234530#, PSTN, 1234530,",
    "001256484530#, PSTN, 01256484530,",
    "+441253123456#, PSTN, +441253123456,",
    "*9845#, PSTN, 845,",
    "*035276#, PSTN, 35276,",
    "81234530#, PABX, 1234530,",
    "81256484530#, PABX, 1256484530,",
    "*8234#, PABX, 234,",
    "*81234#, PABX, 1234,",
    "*7213*48*132*2#, IP, 213.48.132.2,",
    "'#8**8234#', PABX, 234, PRIORITY",
    "'#9**9456#', PSTN, 456, EMERGENCY",
    "'#9*901772123456#', PSTN, 01772123456, EMERGENCY"
  })
  void dialsGateways(String keys, Dialled.Network network, String number, String flags) {
    assertThat(RADIO.dial(keys)).isEqualTo(new Dialled.Gateway(network, number, flags(flags)));
  }

  @Test
  void dialsAStatus() {
    assertThat(RADIO.dial("#023*6#"))
        .isEqualTo(new Dialled.Status(CallInfo.individualCall(1122345, 1122346), 23));
  }

  @ParameterizedTest
  @CsvSource({
    "DIVERT, #41*46#, 1122346",
    "CANCEL_DIVERSION, #41#,",
    "CANCEL_DIVERSION, #41*#,",
    "ADD_GROUP, #42*1234567#, 1806845",
    "DELETE_GROUP, #43*1234567#, 1806845",
    "DELETE_ALL_GROUPS, #43*#,",
    "QUEUE_CALLS, #46#,",
    "CANCEL_QUEUING, #47*#,",
    "SHOW_IDENTITY, #48#,",
    "SHOW_GROUPS, #49#,",
    "OPEN_CHANNEL_ON, #51*#,",
    "OPEN_CHANNEL_OFF, #52#,",
    "ABANDON, ##,"
  })
  void dialsCommands(Dialled.Action action, String keys, Integer address) {
    OptionalInt operand = address == null ? OptionalInt.empty() : OptionalInt.of(address);
    assertThat(RADIO.dial(keys)).isEqualTo(new Dialled.Command(action, operand));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "#",
        "12a",
        "12345678",
        "1000000",
        "1*34567",
        "#1*6#",
        "#89*6#",
        "#88*6#",
        "#7*6#",
        "#42*7#",
        "#44#",
        "1#2",
        "#1**8234#"
      })
  void refusesKeysWithNoMeaning(String keys) {
    assertThatIllegalArgumentException().isThrownBy(() -> RADIO.dial(keys));
  }

  @ParameterizedTest
  @CsvSource({
    "DMR, 012345*, 123450, 1, 10",
    "DMR, 01234*6, 123406, 10, 10",
    "DMR, 01234**, 123400, 1, 100",
    "DPMR, 123456*, 1234560, 1, 10"
  })
  void wildcardsReachJustTheirRadios(
      NumberingPlan plan, String group, int first, int step, int count) {
    for (int own = first - 200; own < first + 200; own++) {
      boolean covered = own >= first && own < first + step * count && (own - first) % step == 0;
      String number = Integer.toString(10_000_000 + own).substring(1);
      assertThat(Dialler.of(plan, number).match(plan.group(group), true))
          .isEqualTo(covered ? Match.WILDCARD : Match.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DMR", "DPMR", "DPMR_OLD_ALL_CALL"})
  void matchesOwnNumberGroupsAndAllCalls(NumberingPlan plan) {
    Dialler radio = Dialler.of(plan, "1234567").withGroups("1122334");
    assertThat(radio.match(plan.individual("1234567"), false)).isEqualTo(Match.INDIVIDUAL);
    assertThat(radio.match(plan.individual("1234568"), false)).isEqualTo(Match.NONE);
    assertThat(radio.match(plan.group("1122334"), true)).isEqualTo(Match.GROUP);
    assertThat(radio.match(plan.group("1******"), true)).isEqualTo(Match.ALL_CALL);
    assertThat(radio.match(plan.group("2******"), true)).isEqualTo(Match.NONE);
    assertThat(radio.match(plan.group("*******"), true)).isEqualTo(Match.ALL_CALL);
  }

  @Test
  void dmrKeepsGroupsAndIndividualsApart() {
    Dialler radio = Dialler.ofAddress(DMR, 12).withGroupAddresses(List.of(9));
    assertThat(radio.match(12, true)).isEqualTo(Match.NONE);
    assertThat(radio.match(9, false)).isEqualTo(Match.NONE);
    // Talkgroup 21 is also the number 000001*.
    assertThat(radio.match(21, true)).isEqualTo(Match.WILDCARD);
    assertThat(radio.withWildcards(false).match(21, true)).isEqualTo(Match.NONE);
  }

  @Test
  void dpmrBroadcastReachesEveryone() {
    CallInfo call = CallInfo.groupCall(1, 2).with(Flag.BROADCAST, true);
    assertThat(Dialler.of(DPMR_INITIAL, "87").match(call)).isEqualTo(Match.ALL_CALL);
    assertThat(RADIO.match(call)).isEqualTo(Match.NONE);
  }

  private static Set<Flag> flags(String names) {
    return names == null
        ? Set.of()
        : Arrays.stream(names.split(" ")).map(Flag::valueOf).collect(Collectors.toSet());
  }
}
