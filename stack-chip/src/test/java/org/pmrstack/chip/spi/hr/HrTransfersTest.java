package org.pmrstack.chip.spi.hr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.spi.Bench;
import org.pmrstack.chip.spi.SpiChip;
import org.pmrstack.chip.spi.SpiEmulator;
import org.pmrstack.chip.spi.SpiRadio;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Project;

class HrTransfersTest {
  private static final String CALL = "000000" + "000063" + "0003E9";

  @TempDir private Path folder;

  @Test
  void readsTheRecordsOfARealChip() {
    assertThat(realRecords())
        .map(
            bytes ->
                HrHearing.report(bytes[0], bytes[1], Arrays.copyOfRange(bytes, 2, 26))
                    .orElseThrow())
        .containsExactly(
            new Payload(DataType.VOICE_LC_HEADER, Bits.fromHex(CALL + "4AB247")),
            Payload.of(DataType.VOICE_LC_HEADER, Bits.fromHex(CALL)),
            Payload.of(DataType.TERMINATOR_WITH_LC, Bits.fromHex(CALL)));
  }

  @Test
  void dropsARecordWhoseCrcIsBad() {
    assertThat(HrHearing.report(0x08, 0x1E, new byte[24])).isEmpty();
  }

  /** Bit 3 of register 51 is noise on data bursts, and only a header's parity is kept. */
  @Test
  void emulatesTheRecordsOfARealChip() throws IOException {
    List<byte[]> real = realRecords();
    List<byte[]> whole = emulatedRecords(0);
    List<byte[]> late = emulatedRecords(0.26);
    List<byte[]> ours = List.of(whole.get(0), late.get(0), whole.get(2));
    for (int i = 0; i < real.size(); i++) {
      real.get(i)[1] &= ~0x08;
      assertThat(ours.get(i)).startsWith(Arrays.copyOf(real.get(i), i == 0 ? 14 : 11));
    }
  }

  @Test
  void sendsACallAsRealHostsDo() throws IOException {
    Bench bench = new Bench(RadioSettings.of(Protocol.DMR, 1001), new SimulatedChannel(), folder);
    List<String> log = new ArrayList<>();
    SpiRadio radio = bench.open(log);
    CompletableFuture<Outcome> call =
        new Operator(radio).say(Destination.group(99), Operator.words(18));
    bench.await(radio, call::isDone);

    log.removeIf("801000"::equals);
    assertThat(log)
        .startsWith("000A80", "000B2833", "000A00")
        .containsSubsequence("0014E9", "001503", "001600", "0040E3", "0200" + CALL, "004180");
    log.removeIf("005090"::equals);
    assertThat(log.stream().filter(each -> each.startsWith("0050")).map(each -> each.substring(4)))
        .containsExactly("10", "10", "08", "19", "2B", "3B", "4A", "58", "20");
  }

  @Test
  void reachesAnHrC6000sRegistersByCommand4() throws IOException {
    SimulatedChannel air = new SimulatedChannel();
    Bench bench = new Bench(SpiChip.HR_C6000, RadioSettings.of(Protocol.DMR, 1001), air, folder);
    List<String> log = new ArrayList<>();
    SpiRadio radio = bench.open(log);
    Operator own = new Operator(radio);
    Operator peer = new Operator(air.addRadio(RadioSettings.of(Protocol.DMR, 1002)));
    own.say(Destination.individual(1002), Operator.words(18));
    bench.await(radio, () -> peer.has(RadioEvent.CallEnded.class));
    bench.run(radio, 0.2);
    assertThat(radio.rssi()).isEmpty();
    peer.say(Destination.individual(1001), Operator.words(18));
    bench.await(radio, () -> own.has(RadioEvent.CallEnded.class));
    assertThat(List.of(own, peer)).map(Operator::speech).containsOnly(Operator.words(18));
    assertThat(log)
        .contains("0440C3", "044180", "84430000")
        .noneMatch(each -> each.matches("[08]0.*"));
    assertThat(radio.rssi()).hasValue(Bench.RSSI);

    bench.options.put("init-table", Bench.file(folder, "04 41 80"));
    assertThatThrownBy(bench::open).hasMessageContaining("would transmit");
  }

  @ParameterizedTest
  @CsvSource({"1, 00106E", "2, 00106F"})
  void wakesARepeaterAndKeepsToItsOwnSlot(int slot, String mode) throws IOException {
    SimulatedChannel air = new SimulatedChannel();
    air.addRepeater(Protocol.DMR, 1);
    Bench bench = new Bench(viaRepeater(1001, slot), air, folder);
    List<String> log = new ArrayList<>();
    SpiRadio radio = bench.open(log);
    Operator own = new Operator(radio);
    Operator peer = new Operator(air.addRadio(viaRepeater(1002, slot)));
    Operator neighbour = new Operator(air.addRadio(viaRepeater(1003, 3 - slot)));
    own.say(Destination.group(9), Operator.words(18));
    bench.await(radio, () -> peer.has(RadioEvent.CallEnded.class));
    assertThat(log).contains(mode);
    assertThat(neighbour.has(RadioEvent.IncomingCall.class)).isFalse();

    neighbour.say(Destination.group(9), Collections.nCopies(54, VoiceFrame.TONE_1031_HZ));
    bench.run(radio, 0.3);
    peer.say(Destination.group(9), Operator.words(18));
    bench.await(radio, () -> own.has(RadioEvent.CallEnded.class));
    assertThat(List.of(own, peer)).map(Operator::speech).containsOnly(Operator.words(18));
    assertThat(own.events(RadioEvent.IncomingCall.class)).hasSize(1);

    CompletableFuture<Outcome> text =
        radio.sendText(Destination.individual(1002).confirmed(), "hello");
    bench.await(radio, text::isDone);
    assertThat(text).isCompletedWithValue(Outcome.CONFIRMED);
  }

  private static RadioSettings viaRepeater(int id, int slot) {
    return RadioSettings.builder(Protocol.DMR, id)
        .groups(9)
        .mode(RadioSettings.Mode.REPEATER)
        .slot(slot)
        .build();
  }

  private static List<byte[]> realRecords() {
    try (Stream<String> lines = Files.lines(Project.shared("vectors/chip/real-traces.tsv"))) {
      return lines
          .filter(line -> line.startsWith("HR_C5000\t"))
          .map(line -> HexFormat.ofDelimiter(" ").parseHex(line.split("\t")[3]))
          .toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Registers 82 and 51 and the RAM at each interrupt, read with no driver. */
  private List<byte[]> emulatedRecords(double lateSeconds) throws IOException {
    SimulatedChannel air = new SimulatedChannel();
    new Operator(air.addRadio(RadioSettings.of(Protocol.DMR, 1001)))
        .say(Destination.group(99), Operator.words(54));
    air.run(lateSeconds);
    Bench bench = new Bench(RadioSettings.of(Protocol.DMR, 1), air, folder);
    Board board = bench.emulator.board(bench);
    Board.Input interrupt = board.input(SpiEmulator.SYSTEM_GPIO);
    HrBus bus = new HrBus(board.spi(0, 0, 1, 1_000_000), Hr.REGISTERS);
    bus.set(0x10, 0x4F);
    bus.set(0x81, 0x19);
    bus.set(0x41, 0x40);
    List<byte[]> records = new ArrayList<>();
    while (air.seconds() < 1.5) {
      air.run(0.01);
      if (interrupt.awaitFall(Duration.ZERO)) {
        records.add(Bytes.concat(bus.read(0, 0x82, 1), bus.read(0, 0x51, 1), bus.read(2, 0, 12)));
        bus.set(0x83, 0xff);
      }
    }
    return records;
  }
}
