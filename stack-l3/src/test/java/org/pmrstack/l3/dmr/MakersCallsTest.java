package org.pmrstack.l3.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.pmrstack.l3.Air.only;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;

/**
 * Calls as makers' radios send them. A script is a list of bursts, each a letter and its hex: a
 * voice Header, a PI header, a Csbk, a Terminator, a Data header, a Block, or a superframe with
 * Embedded link control.
 */
class MakersCallsTest {
  private static final String CLEAR = "0000000000090003e9";

  private final List<Burst> bursts = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H80204000003d0013ed E80204000003d0013ed T80204000003d0013ed | 5101>61 [ENCRYPTED] {cipher=kenwood_scrambler}
          H000a4000003e0014b5 P360a401234567800003e H000a4000003e0014b5 E000a4000003e0014b5 | 5301>62 [ENCRYPTED] {algorithm=54}
          H00684000004000157d E026807010203040580 | 5501>64 [ENCRYPTED] {cipher=hytera_enhanced, key_id=7}
          H0000000000090003e9 P25100712345678000009 E0000000000090003e9 | 1001>9 [ENCRYPTED] {algorithm=37, cipher=aes_256, key_id=7}
          H0710000017d50417d6 E0310000017d50017d6 T0310000017d50017d6 | 6102>6101 [] {}
          E201060000041001839 E201060000041001839 | 6201>65 [ENCRYPTED, LATE_ENTRY] {}
          E20100023cace23cacf | 2345679>2345678 [LATE_ENTRY] {}
          H041000000041041839 E201000000041041839 T041000000041041839 | 6201>65 [] {}
          H00680023cace23cacf E086802400000400000 E046846414243000000 | 2345679>2345678 [] {latitude=45.0, longitude=45.0, alias=ABC}
          C0a682c0f470000000000 H006800200047001bbd E006800300047001bbd | 7101>71 [] {}
          H006800200047001bbd E006800200047001bbd T306800200047001bbd | 7101>2097223 [] {}
          H0000000000090003e9 H3f5800000000000000 E3f5800000000000000 T3f5800000000000000 | 1001>9 [] {}
          H3f5800000000000000 E0000000000090003e9 E3f5800000000000000 | 1001>9 [LATE_ENTRY] {}
          D0d9300238c00238d0138 Daf1011030000a1b2c3d4 Bd7a56d3cfcf9a44dc716691a Bb800000000000000204fb356 | 9101>9100 [ENCRYPTED] {algorithm=17, cipher=rc4, key_id=3}
          D20040007d20003e9801a | 1001>2002 [EMERGENCY] {}
          """)
  void aCallHasItsPartiesAndLabels(String script, String expected) {
    add(script);
    assertThat(calls()).map(MakersCallsTest::summary).containsExactly(expected);
  }

  @Test
  void aHeaderReadBeforeAnySignOfXptIsPutRight() {
    List<Event> events = new ArrayList<>();
    DmrBurstReceiver receiver = new DmrBurstReceiver(events::add);
    add("H006800200047001bbd C0a682c0f470000000000 E006800200047001bbd");
    for (int i = 0; i < bursts.size(); i++) {
      receiver.push(bursts.get(i).encode(), OptionalInt.of(i == 1 ? 2 : 1));
    }
    receiver.flush();
    assertThat(only(Call.class, events))
        .map(Call::info)
        .containsExactly(CallInfo.groupCall(7101, 71));
  }

  @Test
  void theShortLcAloneShowsThatASiteIsXpt() {
    Scene scene = new Scene();
    Framer framer = new Framer(Framing.REPEATER, Scene.COLOUR_CODE, scene.air);
    framer.announce(Bits.fromHex("8682000"));
    add("E006800200047001bbd E006800200047001bbd");
    bursts.forEach(framer::send);
    assertThat(scene.calls())
        .map(MakersCallsTest::summary)
        .containsExactly("7101>71 [LATE_ENTRY] {}");
  }

  @Test
  void aShortCallUnderRestrictedAccessIsNamedByItsEmbeddedLinkControl() {
    Payload header =
        new Payload(DataType.VOICE_LC_HEADER, Bits.fromHex("00100000004200189e5a17c3"));
    bursts.addAll(Collections.nCopies(2, Scene.data(Framing.REPEATER, header)));
    add("E20100000004200189e");
    assertThat(calls())
        .map(MakersCallsTest::summary)
        .singleElement()
        .asString()
        .startsWith("6302>66 ");
  }

  @Test
  void burstFNamesTheKeyOnlyIfItIsCleanOrRepeated() {
    Embedded key = new SingleBurst(7 << 3 | 5).toEmbedded(Scene.COLOUR_CODE);
    Embedded damaged = new Embedded(Scene.COLOUR_CODE, false, Lcss.SINGLE, key.fragment().flip(3));
    add("H" + CLEAR);
    addSuperframeWith(damaged);
    assertThat(calls()).containsExactly(CallInfo.groupCall(1001, 9));
    addSuperframeWith(damaged);
    assertThat(calls())
        .map(MakersCallsTest::summary)
        .containsExactly("1001>9 [ENCRYPTED] {algorithm=5, cipher=aes_256, key_id=7}");
  }

  @Test
  void anInterruptibleCallStaysClear() {
    add("H" + CLEAR);
    addSuperframeWith(SingleBurst.transmitInterrupt(2).toEmbedded(Scene.COLOUR_CODE));
    assertThat(calls()).containsExactly(CallInfo.groupCall(1001, 9));
    assertThat(messages("transmit_interrupt"))
        .flatMap(message -> message.fields().entrySet())
        .containsExactly(entry("delay", 2));
  }

  /** Each first part is a whole text, of as many octets as the length says. */
  @ParameterizedTest
  @CsvSource({"E04008cd094d0b8d181, Дис", "E04008cd094d0b8d181 E0500d0bfd0b5d18200, Диспет"})
  void anAliasThatMayGoOnIsReportedOnceAndWhole(String parts, String alias) {
    add("H" + CLEAR + " " + parts + " " + parts + " T" + CLEAR);
    assertThat(messages("talker_alias"))
        .map(Message::pdu)
        .containsExactly(new TalkerAlias(TalkerAlias.Format.UTF8, alias));
    assertThat(calls()).flatMap(call -> call.alias().stream().toList()).containsExactly(alias);
  }

  private void add(String script) {
    for (String word : Splitter.on(' ').split(script)) {
      Bits bits = Bits.fromHex(word.substring(1));
      if (word.charAt(0) == 'E') {
        bursts.addAll(Superframe.bursts(Sync.BS_VOICE, Scene.COLOUR_CODE, bits, List.of()));
      } else {
        DataType type =
            switch (word.charAt(0)) {
              case 'H' -> DataType.VOICE_LC_HEADER;
              case 'P' -> DataType.PI_HEADER;
              case 'C' -> DataType.CSBK;
              case 'T' -> DataType.TERMINATOR_WITH_LC;
              case 'D' -> DataType.DATA_HEADER;
              default -> DataType.RATE_1_2_DATA;
            };
        bursts.add(Scene.data(Framing.REPEATER, Payload.of(type, bits)));
      }
    }
  }

  private void addSuperframeWith(Embedded centreOfF) {
    add("E" + CLEAR);
    VoiceBurst last = (VoiceBurst) bursts.remove(bursts.size() - 1);
    bursts.add(new VoiceBurst(centreOfF, last.frames()));
  }

  private List<Event> events() {
    List<Event> events = new ArrayList<>();
    DmrBurstReceiver receiver = new DmrBurstReceiver(events::add);
    bursts.forEach(burst -> receiver.push(burst.encode()));
    receiver.flush();
    return events;
  }

  private List<CallInfo> calls() {
    return only(Call.class, events()).stream().map(Call::info).toList();
  }

  private List<Message> messages(String type) {
    return only(Message.class, events()).stream()
        .filter(message -> message.pdu().type().equals(type))
        .toList();
  }

  private static String summary(CallInfo call) {
    return call.source().orElse(0)
        + ">"
        + call.target().orElse(0)
        + " "
        + call.flags()
        + " "
        + call.details();
  }
}
