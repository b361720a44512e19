package org.pmrstack.l2.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.l2.dmr.Known.hex;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class BurstTest {
  @Test
  void syncWordsAreTheStandards() {
    for (Row row : Vectors.rows("dmr/etsi-sync.tsv")) {
      Sync sync = Sync.valueOf(row.text("name").toUpperCase(Locale.ROOT));
      assertThat(sync.encode()).isEqualTo(hex(row, "sync_hex"));
      assertThat(Centre.decode(SoftBits.of(sync.encode().flip(1, 9, 20, 47)))).isEqualTo(sync);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "burst-csbk",
        "burst-data-header",
        "burst-idle",
        "burst-other",
        "burst-terminator",
        "burst-voice-lc-header",
        "packet-rate-1-2",
        "packet-rate-3-4",
        "packet-rate-1"
      })
  void dataBurstsMatchBothWays(String table) {
    for (Row row : Vectors.rows("dmr/" + table + ".tsv")) {
      Received<? extends Burst> received = Burst.decode(hex(row, "burst_hex"));
      DataBurst burst = (DataBurst) received.value();
      assertThat(received.ok()).isTrue();
      assertThat(received.corrected()).isZero();
      assertThat(burst.centre()).isEqualTo(Known.framing(row).dataSync());
      assertThat(burst.colourCode()).isEqualTo(row.decimal("colour_code"));
      assertThat(burst.payload().bits()).isEqualTo(hex(row, "payload_hex"));
      assertThat(burst.payload().checkPasses()).isTrue();
      assertThat(Payload.of(burst.payload().type(), burst.payload().info()))
          .isEqualTo(burst.payload());
      assertThat(burst.encode()).isEqualTo(hex(row, "burst_hex"));
    }
  }

  @Test
  void theDeclaredChainsGiveTheSameBitsAsBursts() {
    Map<DataType, CodingChain> chains =
        new EnumMap<>(
            Map.of(
                DataType.PI_HEADER,
                DmrCodes.PI_HEADER,
                DataType.VOICE_LC_HEADER,
                DmrCodes.VOICE_LC_HEADER,
                DataType.TERMINATOR_WITH_LC,
                DmrCodes.TERMINATOR_WITH_LC,
                DataType.CSBK,
                DmrCodes.CSBK,
                DataType.MBC_HEADER,
                DmrCodes.MBC_HEADER,
                DataType.DATA_HEADER,
                DmrCodes.DATA_HEADER,
                DataType.USBD,
                DmrCodes.USBD));
    for (String table : List.of("other", "csbk", "voice-lc-header")) {
      for (Row row : Vectors.rows("dmr/burst-" + table + ".tsv")) {
        CodingChain chain = chains.remove(Known.payload(row).type());
        if (chain != null) {
          assertThat(chain.encode(Known.payload(row).info()))
              .isEqualTo(DataBurst.codedPayloadOf(SoftBits.of(hex(row, "burst_hex"))).hard());
        }
      }
    }
    assertThat(chains).isEmpty();
  }

  @Test
  void idleAndNullMessagesAreTheStandards() {
    Map<String, List<Row>> rows = Known.groups("etsi-annex-d.tsv", "name");
    assertThat(Payload.IDLE.bits().toBinary())
        .isEqualTo(rows.get("idle_data").get(0).text("value"));
    assertThat(Embedded.empty(1).fragment().toBinary())
        .isEqualTo(rows.get("null_embedded_coded").get(0).text("value"));
  }

  @Test
  void errorsAreCorrectedAndCounted() {
    for (Payload payload :
        List.of(Payload.IDLE, Payload.of(DataType.CSBK, Bits.fromHex("bd008005000009000007")))) {
      DataBurst sent = new DataBurst(Sync.BS_DATA, 7, payload);
      Received<? extends Burst> received = Burst.decode(sent.encode().flip(3, 100, 160, 200));
      assertThat(received.value()).isEqualTo(sent);
      assertThat(received.corrected()).isEqualTo(4);
    }
  }

  @Test
  void superframesMatchBothWays() {
    for (List<Row> rows : Known.groups("voice-superframe.tsv", "superframe").values()) {
      Row first = rows.get(0);
      List<VoiceFrame> speech =
          rows.stream()
              .flatMap(row -> Stream.of(1, 2, 3).map(i -> hex(row, "frame_" + i + "_hex")))
              .map(coded -> VoiceCoding.decode(SoftBits.of(coded)).value())
              .toList();
      List<VoiceBurst> bursts =
          Superframe.bursts(
              Known.framing(first).voiceSync(),
              first.decimal("colour_code"),
              hex(first, "lc_hex"),
              speech);
      for (int i = 0; i < Superframe.BURSTS; i++) {
        assertThat(bursts.get(i).encode()).isEqualTo(hex(rows.get(i), "burst_hex"));
        assertThat(Burst.decode(hex(rows.get(i), "burst_hex")).value()).isEqualTo(bursts.get(i));
      }
    }
  }

  @Test
  void cachsMatchBothWays() {
    for (Row row : Vectors.rows("dmr/cach.tsv")) {
      Cach cach =
          Cach.of(
              row.decimal("at") == 1,
              row.decimal("tc") + 1,
              hex(row, "short_lc_hex"),
              row.decimal("fragment") - 1);
      assertThat(cach.encode()).isEqualTo(hex(row, "cach_hex"));
      assertThat(Cach.decode(SoftBits.of(hex(row, "cach_hex").flip(14))).value()).isEqualTo(cach);
    }
  }

  @Test
  void reverseChannelMatchesBothWays() {
    for (Row row : Vectors.rows("dmr/reverse-channel.tsv")) {
      ReverseChannel command = new ReverseChannel(Integer.parseInt(row.text("payload"), 2));
      int colourCode = row.decimal("colour_code");
      assertThat(command.toEmbedded(colourCode).encode()).isEqualTo(hex(row, "embedded_hex"));
      assertThat(command.toStandaloneBurst(colourCode)).isEqualTo(hex(row, "standalone_hex"));
      Received<ReverseChannel> received =
          ReverseChannel.decode(ReverseChannel.centreOf(SoftBits.of(hex(row, "standalone_hex"))));
      assertThat(received.ok()).isTrue();
      assertThat(received.value()).isEqualTo(command);
    }
  }

  @Test
  void aDataBurstMayCarryTheReverseChannel() {
    DataBurst sent = new DataBurst(new ReverseChannel(4).toEmbedded(3), 3, Payload.IDLE);
    assertThat(Burst.decode(sent.encode()).value()).isEqualTo(sent);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> new DataBurst(Sync.MS_DATA, 16, Payload.IDLE))
        .hasMessageContaining("colour code");
    assertThatThrownBy(() -> Burst.decode(Bits.zeros(263))).hasMessageContaining("264");
  }
}
