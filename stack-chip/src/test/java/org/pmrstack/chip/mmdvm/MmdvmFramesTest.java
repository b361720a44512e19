package org.pmrstack.chip.mmdvm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.Scenarios.Line;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.testkit.Project;

class MmdvmFramesTest {
  @Test
  void everyRecordedFrameIsTypedAndWrittenAgainByteForByte() {
    assertThat(Scenarios.ALL).hasSize(136);
    for (Line line : Scenarios.ALL) {
      MmdvmMessage message = line.message();
      assertThat(Scenarios.hex(message)).as(line.meaning()).isEqualTo(line.hex());
      if (message instanceof MmdvmMessage.Raw && line.bytes().length > 3) {
        assertThat(line.meaning()).startsWith("unknown type");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version 2;|version=2, modes=351, cpu=2|text=MMDVM 20260424 12.0000 MHz",
        "version 1;|version=1|text=MMDVM_HS_Hat-v1.5.2",
        "SET_FREQ: RX 430450000|rx_hz=430450000, tx_hz=439450000|power=255, paging_hz=433000000",
        "SET_CONFIG v2: duplex|flags=3, modes=18, more_modes=0, tx_delay=10|nxdn_hang=1",
        "SET_CONFIG v1|flags=131, modes=2, tx_delay=10|colour_code=1, dmr_delay=0",
        "status v2: state NXDN|state=5, flags=65|dmr1_space=10, dmr2_space=10, nxdn_space=81",
        "status v1|state=0, flags=0|dmr1_space=10, dmr2_space=25, nxdn_space=0",
        "slot 2 voice A, RSSI 87|control=32|rssi=87",
        "NAK of DMR data 2, reason 5|command=DMR_DATA2|queue full",
        "debug text \"DMRDMORX|threshold|numbers=[1169, -1, 338]"
      })
  void fieldsAreThoseThatWereNotedBesideTheBytes(String meaning, String some, String more) {
    Line line =
        Scenarios.ALL.stream()
            .filter(l -> l.meaning().startsWith(meaning))
            .findFirst()
            .orElseThrow();
    Map<String, Object> fields = line.message().fields();
    assertThat(fields.toString()).contains(some, more);
  }

  @Test
  void aTraceTellsTheSendersWithOrWithoutLabels() throws IOException {
    List<Side> senders =
        Scenarios.ALL.stream().map(l -> l.fromHost() ? Side.HOST : Side.CHIP).toList();
    List<LinkLog> logs =
        List.of(
            LinkLog.read(Project.file("test-vectors/chip/mmdvm-frames.tsv")),
            LinkLog.parse(Scenarios.ALL.stream().map(Line::hex).collect(joining("\n"))),
            LinkLog.parse(Scenarios.ALL.stream().map(Line::hex).collect(joining())));
    for (LinkLog log : logs) {
      assertThat(MmdvmTrace.dissect(log))
          .extracting(entry -> ((MmdvmTrace.Sent) entry).sender())
          .isEqualTo(senders);
    }
  }

  @Test
  void aTraceReadsTheLogOfMmdvmHost() throws IOException {
    String log =
        """
        M: 2026-12-25 03:19:00.645 NXDN, received RF header from 123456789012 to TG 9
        D: 2026-12-25 03:19:00.645 TX NXDN Data
        D: 2026-12-25 03:19:00.645 0000:  E0 34 40 00 CD F5 9D D7 56 3C 2B 42 E2 A8 A2 A1    *.4@.....V<+B....*
        D: 2026-12-25 03:19:00.645 0010:  C6 B2 24 08 0A 60 AE B2 AA 0D A0 AE D6 2A 32 06    *..$..`.......*2.*
        D: 2026-12-25 03:19:00.645 0020:  0B CB 44 BA 06 82 A0 68 86 3A 82 25 A0 A4 D4 A8    *..D....h.:.%....*
        D: 2026-12-25 03:19:00.645 0030:  12 2E 89 E1                                        *....*
        """;
    assertThat(MmdvmTrace.dissect(LinkLog.parse(log)))
        .extracting(entry -> ((MmdvmTrace.Sent) entry).message())
        .containsExactly(Scenarios.of("nxdn-duplex").get(3).message());
  }

  @Test
  void aTraceJoinsPiecesAndNamesWhatIsNoFrame() throws IOException {
    String log =
        """
        host e0 04
        chip 55 e0 02 e0 04 70 03
        host 03 02 00 00
        chip e0 27 1a 41 02
        chip e0 03 1b
        host e0 03
        """;
    assertThat(MmdvmTrace.dissect(LinkLog.parse(log)))
        .extracting(
            entry ->
                entry.place().line().getAsInt()
                    + " "
                    + (entry instanceof MmdvmTrace.Stray stray
                        ? stray.error() + " " + stray.bytes().toHex()
                        : Scenarios.hex(((MmdvmTrace.Sent) entry).message())))
        .containsExactly(
            "2 not a frame 55e002",
            "2 e0047003",
            "1 e0040302",
            "4 a frame is cut short e0271a4102",
            "5 e0031b",
            "6 a frame is cut short e003");
  }
}
