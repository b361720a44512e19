package org.pmrstack.chip.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.Radios;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class OpeningTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void opensEachChipByItsName(SpiChip chip) throws IOException {
    Bench bench = bench(chip);
    try (Radios.Opened opened = Radios.open(bench.settings().requireChip(true).build())) {
      assertThat(opened.radio()).isInstanceOf(SpiRadio.class);
      assertThat(opened.reason()).endsWith("answers on spi:0.0");
    }
  }

  @ParameterizedTest
  @EnumSource
  void fallsBackOnSoftwareWhenNothingAnswers(SpiChip chip) throws IOException {
    Bench bench = bench(chip);
    bench.emulator.setFaults(new LinkFaults(1, 0, 0, 0));
    try (Radios.Opened opened = Radios.open(bench.settings().build())) {
      assertThat(opened.software()).isPresent();
      assertThat(opened.reason()).containsAnyOf("no chip", "is it there");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HR_C5000, init-table",
    "CMX8341, function-image",
    "CMX8341, vocoder-off",
    "CMX7241, activation-code",
    "CMX7241, protocol-select",
    "CMX7341, open-rx"
  })
  void isUnsupportedWithoutTheMakersValues(SpiChip chip, String option) {
    Bench bench = bench(chip);
    bench.options.remove(option);
    assertThatThrownBy(bench::open)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll("unsupported", option);
  }

  @Test
  void refusesWhatTheChipLacks() {
    RadioSettings slotted =
        RadioSettings.builder(Protocol.DMR, 1).mode(RadioSettings.Mode.TDMA_DIRECT).build();
    Bench bench = new Bench(slotted, new SimulatedChannel(), folder);
    assertThatThrownBy(bench::open).hasMessage("this radio has no tdma direct");
    assertThatThrownBy(() -> SpiRadio.open(SpiChip.CMX8341, bench.settings().build()))
        .hasMessage("the CMX8341 does not speak dmr");
  }

  @ParameterizedTest
  @CsvSource({
    "CMX8341, activation-code, 00000000, refuses the activation code",
    "CMX7241, activation-code, 00000000, refuses the activation code",
    "CMX7241, activation-code, 12, eight hex digits",
    "CMX7241, checksums, 01020304, both checksums",
    "CMX7241, setup, C1=0012, change its mode",
    "CMX7241, transmit, C0, such as C0=0040",
    "CMX7241, open-rx, 0x10000, 16 bits",
    "CMX8341, open-rx, 1, unknown options",
    "CMX8341, own-id, 3, 1 or 2",
    "HR_C5000, voice-link, spi:0.0, of its own",
    "HR_C5000, voice-link, /dev/null, spi:BUS.SELECT"
  })
  void namesAWrongOption(SpiChip chip, String option, String value, String message) {
    Bench bench = bench(chip);
    bench.options.put(option, value);
    assertThatThrownBy(bench::open).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "CMX8341, 0x2222, 0x2223, checksums",
    "CMX7241, 0xBBBB, 0xBBBA, checksums",
    "CMX7241, 0x2222, 0x22222, no 16-bit number",
    "CMX7241, DB1_LEN 3, DB1_LEN 4, has 3 words",
    "CMX7241, DB2_PTR, DB3_PTR, does not define DB2_PTR",
    "CMX7241, }, '', '2 arrays, not 0'"
  })
  void namesAWrongImage(SpiChip chip, String right, String wrong, String message) {
    Bench bench = bench(chip);
    bench.options.put("function-image", Bench.file(folder, Bench.IMAGE.replace(right, wrong)));
    assertThatThrownBy(bench::open).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "00 0A, line 2",
    "80 0A 00, line 2",
    "00 0A 8, line 2",
    "wait 1000, line 2",
    "00 40 C3 80, would transmit",
    "0x00 0x60 0x80, would transmit",
    "'', is empty"
  })
  void namesAWrongTable(String line, String message) {
    Bench bench = bench(SpiChip.HR_C5000);
    bench.options.put("init-table", Bench.file(folder, "# a board\r\n" + line));
    assertThatThrownBy(bench::open)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  private Bench bench(SpiChip chip) {
    Protocol protocol = Collections.min(chip.protocols());
    return new Bench(chip, RadioSettings.of(protocol, 1001), new SimulatedChannel(), folder);
  }
}
