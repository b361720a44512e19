package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;
import static org.pmrstack.chip.sicomm.SicommChip.SCT3288;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.RealTraces;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;

/** What the driver writes: to boot, to set up, to send, and what it never writes. */
class SicommRadioTest {
  private static final RadioSettings OWN = RadioSettings.of(Protocol.DMR, 1001);
  private static final Firmware FIRMWARE = new Firmware(CT3258, Protocol.DMR);

  private final Bench bench = new Bench(new SimulatedChannel());
  private SicommEmulator emulator;

  @TempDir Path folder;

  @Test
  void startsACallWithTheBytesOfARealHost() throws IOException {
    List<String> real = RealTraces.hex("dmr-tx-start", "host");
    SicommRadio radio = bench.open(CT3258, on(CT3258, false).option("parity", false));
    bench.written.clear();
    bench.await(new Operator(radio).say(Destination.group(99), Operator.words(3)));

    // The last row sets up that radio's own codec. Its header has the privacy bit, and ours not.
    assertThat(hex()).startsWith(real.subList(0, real.size() - 1).toArray(String[]::new));
    assertThat(hex().get(real.size() - 1))
        .isEqualTo(RealTraces.hex("dmr-tx-header", "host").get(0).replace("00 40 00", "00 00 00"));
  }

  @Test
  void enablesParityAsTheVendorsToolDoes() throws IOException {
    bench.open(SCT3288, on(SCT3288, false));
    assertThat(hex().get(0)).isEqualTo(RealTraces.hex("parity-open", "host").get(1));
  }

  @Test
  void sendsSpeechWithoutFecOnASixtyMillisecondClock() {
    SicommRadio radio = bench.open(CT3258, on(CT3258, false).option("parity", false));
    bench.await(new Operator(radio).say(Destination.group(99), Operator.words(18)));

    List<Bench.Written> blocks =
        bench.written.stream().filter(w -> w.hex().startsWith("84 A9 61 00 1D 03 01 1B")).toList();
    assertThat(blocks).hasSize(6);
    assertThat(blocks.get(0).hex().replace(" ", "").substring(16, 34))
        .isEqualToIgnoringCase(Operator.words(1).get(0).bits().padTo(72).toHex());
    for (int i = 1; i < blocks.size(); i++) {
      assertThat(blocks.get(i).seconds() - blocks.get(0).seconds())
          .isCloseTo(0.06 * i, within(0.002));
    }
    assertThat(hex()).filteredOn(packet -> packet.contains("05 43 11 09")).hasSize(1);
  }

  @Test
  void bootsACt3258WithTheUsersBlock() throws IOException {
    ChipSettings.Builder settings = on(CT3258, true);
    Path block = Files.write(folder.resolve("boot.bin"), new byte[2048]);
    bench.open(CT3258, settings.option("boot-block", block));
    assertThat(hex().get(0)).hasSize(3 * 2048 - 1);
    assertThat(emulator.isListening()).isTrue();

    Files.write(block, new byte[2047]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bench.open(CT3258, settings))
        .withMessageContaining("2048 bytes");
  }

  @Test
  void bootsAnSct3288WhoseGreetingWasMissed() throws IOException {
    ChipSettings.Builder settings = on(SCT3288, true);
    emulator.link().read(new byte[8], Duration.ZERO);
    bench.open(SCT3288, settings);
    assertThat(hex()).containsOnlyOnce("74 A9 01 00 01 00");
  }

  @Test
  void takesOverAChipThatAnotherHostLeftWithParity() {
    bench.open(CT3258, on(CT3258, false)).close();
    bench.run(0.01);
    assertThat(emulator.isListening()).isFalse();
    bench.open(CT3258, bench.settings(CT3258, OWN, emulator.link()).option("parity", false));
    assertThat(emulator.isListening()).isTrue();
  }

  @Test
  void saysWhyAChipIsOfNoUse() {
    ChipSettings.Builder settings = on(CT3258, false);
    RadioSettings dpmr = RadioSettings.of(Protocol.DPMR, 1001);
    assertThatThrownBy(() -> bench.open(CT3258, bench.settings(CT3258, dpmr, emulator.link())))
        .hasMessageContaining("refuses DPMR_CC: unknown command");
    emulator.setFaults(new LinkFaults(1, 0, 0, 0));
    assertThatThrownBy(() -> bench.open(CT3258, settings)).hasMessageContaining("does not answer");
    assertThat(bench.channel.seconds()).isLessThan(2);
  }

  @Test
  void sendsTheBoardsOwnPacketsAndAnswersQueries() throws IOException {
    String codec = "84 A9 61 00 06 40 00 01 10 40 00 00";
    Path setup =
        Files.writeString(folder.resolve("board.txt"), codec + "\n84 A9 61 00 03 00 2C 04 00");
    SicommRadio radio =
        bench.open(CT3258, on(CT3258, false).option("setup", setup).option("parity", false));
    assertThat(hex()).contains(codec);
    assertThat(bench.await(radio.request(read(FieldId.MOD_GAIN))).number("gain")).isEqualTo(1024);
    assertThatThrownBy(() -> bench.await(radio.request(read(FieldId.SQ_LEVEL))))
        .hasMessageContaining("refuses SQ_LEVEL: unsupported");
    assertThat(bench.await(radio.request(read(FieldId.Q_PRO_STR))).text("text"))
        .isEqualTo("CT3258");
  }

  @Test
  void neverWritesTheFlash() throws IOException {
    SicommRadio radio = bench.open(CT3258, on(CT3258, false));
    bench.written.clear();
    for (Packet packet :
        List.of(
            FIRMWARE.write(FIRMWARE.field(FieldId.FLASH_ERASE, Map.of())),
            new Packet(Packet.CONTROL, Bits.fromHex("77019400"), false),
            new Packet(Packet.CONTROL, Bits.fromHex("9500"), false),
            new Packet(Packet.PROGRAM, Bits.fromHex("0102"), false))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> radio.request(packet))
          .withMessageContaining("refused");
    }
    Path setup = Files.writeString(folder.resolve("board.txt"), "84 A9 61 00 04 00 93 03 2F BB");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bench.open(CT3258, on(CT3258, false).option("setup", setup)))
        .withMessageContaining("FLASH_ERASE");
    bench.run(0.1);
    assertThat(bench.written).isEmpty();
  }

  private ChipSettings.Builder on(SicommChip chip, boolean cold) {
    emulator =
        SicommEmulator.builder(new Firmware(chip, Protocol.DMR))
            .cold(cold)
            .attach(bench.channel, OWN.mode());
    return bench.settings(chip, OWN, emulator.link());
  }

  private List<String> hex() {
    return bench.written.stream().map(Bench.Written::hex).toList();
  }

  private static Packet read(FieldId id) {
    return Packet.of(Packet.READ, Field.query(id));
  }
}
