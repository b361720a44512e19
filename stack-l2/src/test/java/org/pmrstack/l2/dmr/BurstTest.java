package org.pmrstack.l2.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.l2.Refusals.refuses;
import static org.pmrstack.l2.dmr.Known.hex;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
  void aWrongCheckIsToldFromBadFec() {
    Payload csbk = Payload.of(DataType.CSBK, Bits.fromHex("bd008005000009000007"));
    Payload wrong = new Payload(DataType.CSBK, csbk.bits().flip(95));
    Bits sent = new DataBurst(Sync.BS_DATA, 7, wrong).encode();

    assertThat(wrong.checkPasses()).isFalse();
    assertThat(Burst.decode(sent).ok()).isTrue();
    assertThat(
            Burst.decode(sent.flip(new Random(1).ints(0, 98).distinct().limit(45).toArray())).ok())
        .isFalse();
  }

  /** A clean word's evidence is a bit for each bit sent, less those that were free to choose. */
  @ParameterizedTest
  @CsvSource({"IDLE, 208", "CSBK, 108", "RATE_3_4_DATA, 64", "RATE_1_DATA, 16"})
  void evidenceIsTheRedundancyOfACleanBurst(DataType type, double bits) {
    Payload payload =
        type == DataType.IDLE
            ? Payload.IDLE
            : Payload.of(type, Bits.zeros(type.infoBits()).flip(5));
    float[] llrs = SoftBits.of(new DataBurst(Sync.BS_DATA, 7, payload).encode()).toArray();
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] *= 10;
    }
    assertThat(Burst.decode(SoftBits.of(llrs)).evidenceBits()).isBetween(bits - 0.5, bits + 0.5);
  }

  @Test
  void aStrongPayloadVouchesForADoubtfulSlotType() {
    DataBurst sent = new DataBurst(Sync.BS_DATA, 7, Payload.IDLE);
    float[] llrs = SoftBits.of(sent.encode()).toArray();
    for (int i = 0; i < 10; i++) {
      llrs[98 + i] *= i < 4 ? -0.001f : 0.01f;
      llrs[156 + i] *= 0.01f;
    }
    assertThat(SlotType.ofBurst(SoftBits.of(llrs)).ok()).isFalse();
    assertThat(Burst.decode(SoftBits.of(llrs)))
        .extracting(Received::value, Received::ok)
        .containsExactly(sent, true);
  }

  @Test
  void aShortWordIsOkIfItIsNearOrTheRatiosSpeakForIt() {
    Bits sent = new DataBurst(Sync.BS_DATA, 7, Payload.IDLE).encode();
    float[] near = SoftBits.of(sent.flip(98, 99, 100)).toArray();
    float[] spokenFor = SoftBits.of(sent).toArray();
    for (int i = 98; i < 103; i++) {
      spokenFor[i] *= -0.01f;
    }
    assertThat(SlotType.ofBurst(SoftBits.of(near)))
        .extracting(Received::corrected, Received::ok)
        .containsExactly(3, true);
    assertThat(SlotType.ofBurst(SoftBits.of(spokenFor)))
        .extracting(Received::corrected, Received::ok)
        .containsExactly(5, true);
  }

  @Test
  void aVoiceBurstAddsUpItsThreeFrames() {
    VoiceBurst sent =
        new VoiceBurst(Embedded.empty(1), Collections.nCopies(3, VoiceFrame.TONE_1031_HZ));
    Received<? extends Burst> clean = Burst.decode(sent.encode());
    float[] llrs = SoftBits.of(sent.encode()).toArray();
    Arrays.fill(llrs, 0, 72, 0);

    assertThat(clean.evidenceBits()).isBetween(66.0, 69.0);
    assertThat(Burst.decode(sent.encode().flip(0, 72, 192)))
        .extracting(Received::value, Received::corrected, Received::ok)
        .containsExactly(sent, 3, true);
    assertThat(VoiceBurst.decode(SoftBits.of(llrs), sent.centre()).ok()).isFalse();
  }

  @Test
  void aSyncWordMayHaveEightWrongBits() {
    Bits eight = Sync.BS_VOICE.encode().flip(9, 12, 16, 20, 25, 29, 33, 37);
    assertThat(Centre.decode(SoftBits.of(eight))).isEqualTo(Sync.BS_VOICE);
    assertThat(Centre.decode(SoftBits.of(eight.flip(39)))).isInstanceOf(Embedded.class);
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
    Bits ten = Bits.zeros(10);
    SoftBits tooShort = SoftBits.of(ten);
    refuses("colour code", () -> new DataBurst(Sync.MS_DATA, 16, Payload.IDLE));
    refuses("colour code", () -> new SlotType(16, DataType.IDLE));
    refuses("colour code", () -> Embedded.empty(16));
    refuses("264", () -> Burst.decode(Bits.zeros(263)));
    refuses("264", () -> Burst.centreOf(tooShort));
    refuses("264", () -> DataBurst.codedPayloadOf(tooShort));
    refuses("264", () -> VoiceBurst.speechOf(tooShort));
    refuses("48", () -> Centre.decode(tooShort));
    refuses("48", () -> Embedded.decode(tooShort));
    refuses("48", () -> ReverseChannel.decode(tooShort));
    refuses("96", () -> ReverseChannel.centreOf(tooShort));
    refuses("24", () -> Cach.decode(tooShort));
    refuses("1 or 2", () -> new Cach(false, 0, Lcss.FIRST, Bits.zeros(17)));
    refuses("17", () -> new Cach(false, 1, Lcss.FIRST, ten));
    refuses("32", () -> new Embedded(1, false, Lcss.FIRST, ten));
    refuses("has 96", () -> new Payload(DataType.CSBK, ten));
    refuses("takes 80", () -> Payload.of(DataType.CSBK, ten));
    refuses("whole blocks", () -> Payload.split(DataType.CSBK, ten));
    refuses("3 voice frames", () -> new VoiceBurst(Sync.MS_VOICE, List.of()));
    refuses("no voice sync", () -> Superframe.centres(Sync.MS_DATA, 1, Bits.zeros(72)));
    refuses(
        "18 voice frames",
        () ->
            Superframe.bursts(
                Sync.MS_VOICE, 1, Bits.zeros(72), Collections.nCopies(19, VoiceFrame.SILENCE)));
  }
}
