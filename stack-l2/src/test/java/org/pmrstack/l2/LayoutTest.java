package org.pmrstack.l2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

class LayoutTest {
  enum Power {
    LOW,
    VERY_HIGH
  }

  record Options(boolean urgent, Power power) {}

  record SampleReport(int padOctets, Options options, int tilt, Bits rest) {}

  private static final Layout<Options> OPTIONS =
      Layout.of(Options.class).flag("urgent").enumerated("power", 2).build(3);

  private static final Layout<SampleReport> LAYOUT =
      Layout.of(SampleReport.class)
          .constant("opcode", 3, 0b101)
          .unsigned("padOctets", 1)
          .nested("options", OPTIONS)
          .reserved(1)
          .unsigned("padOctets", 4)
          .signed("tilt", 4)
          .bits("rest", 4)
          .build(20);

  private static final SampleReport REPORT =
      new SampleReport(0b1_0011, new Options(true, Power.VERY_HIGH), -2, Bits.fromHex("c"));

  private static final Bits SENT = Bits.fromBinary("101" + "1" + "101" + "0" + "001111101100");

  @Test
  void oneDeclarationEncodesDecodesAndNames() {
    assertThat(LAYOUT.encode(REPORT)).isEqualTo(SENT);
    assertThat(LAYOUT.decode(SENT)).contains(REPORT);
    assertThat(LAYOUT.type()).isEqualTo("sample_report");
    assertThat(LAYOUT.fields(REPORT))
        .containsExactly(
            entry("pad_octets", 19),
            entry("urgent", true),
            entry("power", "very_high"),
            entry("tilt", -2),
            entry("rest", Bits.fromHex("c")));
  }

  @Test
  void ignoresReservedBitsButNotConstantsOrUnknownChoices() {
    assertThat(LAYOUT.decode(SENT.flip(7))).contains(REPORT);
    assertThat(LAYOUT.decode(SENT.flip(1))).isEmpty();
    assertThat(LAYOUT.decode(SENT.flip(5))).isEmpty();
    assertThat(LAYOUT.decode(SENT.slice(0, 19))).isEmpty();
  }

  @Test
  void givesNamesAndUnitsBesideTheNumbers() {
    record Refusal(int cause, int waitSteps) {}

    Layout<Refusal> layout =
        Layout.of(Refusal.class)
            .unsigned("cause", 8, ValueNames.of("1=accepted 0x30=busy"))
            .unsigned("waitSteps", 4)
            .derived("wait_ms", refusal -> refusal.waitSteps == 0 ? null : 30 * refusal.waitSteps)
            .build(12);
    assertThat(layout.fields(layout.decode(Bits.fromHex("302")).orElseThrow()))
        .containsExactly(
            entry("cause", 48),
            entry("cause_name", "busy"),
            entry("wait_steps", 2),
            entry("wait_ms", 60));
    assertThat(layout.fields(new Refusal(2, 0))).containsOnlyKeys("cause", "wait_steps");
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LAYOUT.encode(new SampleReport(32, REPORT.options, 0, REPORT.rest)))
        .withMessage("pad_octets must be 0 to 31, not 32");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Layout.of(Options.class).flag("urgent").build(1))
        .withMessage("options has no field for power");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Layout.of(Options.class).flag("urgent").enumerated("power", 2).build(4))
        .withMessage("options has 3 bits, not 4");
  }
}
