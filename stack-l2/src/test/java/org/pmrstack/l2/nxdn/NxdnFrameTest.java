package org.pmrstack.l2.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.l2.Refusals.refuses;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class NxdnFrameTest {
  private static final Bits MESSAGE = Bits.fromHex("3f0123456789abcdef");
  private static final Scch SCCH = new Scch.Info3(0, 4, 2500, 0);

  @Test
  void framesOfRealRadiosDecodeAndEncode() {
    for (Row row : Vectors.rows("nxdn/on-air-frames.tsv")) {
      assertTraffic(row, "facch1_a", "facch1_b");
    }
  }

  @Test
  void voiceCallsDecodeAndEncode() {
    for (Row row : Vectors.rows("nxdn/voice-calls.tsv")) {
      assertTraffic(row, "half1", "half2");
    }
  }

  @Test
  void typeDLongMessagesMatchTheKnownAnswers() {
    for (Row row : Vectors.rows("nxdn/typed-facch3-udch2.tsv")) {
      NxdnFrame frame =
          NxdnFrame.TypeD.ofLongMessage(new Lich(0x6F), SCCH, Bits.fromHex(row.text("message")));
      assertBody(frame, 96, row.text("coded"));
    }
  }

  @Test
  void dataAndControlFramesMatchTheKnownAnswers() {
    for (Row row : Vectors.rows("nxdn/udch-facch2.tsv")) {
      assertBody(
          new NxdnFrame.Data(new Lich(0x4E), row.decimal("ran"), message(row)),
          36,
          row.text("coded"));
    }
    for (Row row : Vectors.rows("nxdn/cac-outbound.tsv")) {
      int structure = row.decimal("structure");
      NxdnFrame frame =
          new NxdnFrame.Control(
              new Lich(1),
              structure >= 2,
              structure % 2 == 1,
              row.decimal("ran"),
              message(row),
              new CollisionControl(false, true, true, 0xBEEF));
      assertBody(frame, 36, row.text("coded") + "7fbeef");
      assertThat(frame.encode().slice(360, 384).toHex()).isEqualTo("5775fd");
    }
    for (Row row : Vectors.rows("nxdn/cac-long.tsv")) {
      assertBody(
          new NxdnFrame.InboundControl(new Lich(0x08), row.decimal("ran"), message(row)),
          36,
          row.text("coded"));
    }
    for (Row row : Vectors.rows("nxdn/cac-short.tsv")) {
      assertBody(
          new NxdnFrame.InboundControl(new Lich(0x18), row.decimal("ran"), message(row)),
          36,
          row.text("coded"));
    }
  }

  @Test
  void compositeControlIsToldFromTypeDByItsCrc() {
    Half half = new Half.Facch1(MESSAGE);
    NxdnFrame composite =
        new NxdnFrame.Traffic(new Lich(0x61), Sacch.single(5, new NxdnMessage.Idle()), half, half);
    NxdnFrame typeD = new NxdnFrame.TypeD(new Lich(0x61), SCCH, half, half);
    assertThat(decode(composite.encode()).value()).isEqualTo(composite);
    assertThat(decode(typeD.encode()).value()).isEqualTo(typeD);
  }

  /** TS 1-A clause 5.2. */
  @ParameterizedTest
  @CsvSource({
    "01, RCCH, CAC",
    "08, RCCH, LONG_CAC",
    "18, RCCH, SHORT_CAC",
    "21, RTCH, SINGLE",
    "48, RDCH, FACCH2",
    "4f, RDCH, UDCH",
    "50, RDCH, FACCH1_FACCH1",
    "52, RDCH, FACCH1_VOICE",
    "35, RTCH, VOICE_FACCH1",
    "77, RTCH_C, VOICE_VOICE",
    "58, RDCH, IDLE"
  })
  void theLichNamesWhatFollows(String hex, Lich.RfChannel rf, Lich.Content content) {
    int value = Integer.parseInt(hex, 16);
    Lich lich = Lich.of(rf, content, value % 2 == 1);

    assertThat(lich.value()).isEqualTo(value);
    assertThat(lich.hasVoiceIn(0)).isEqualTo(content.name().startsWith("VOICE"));
    assertThat(lich.hasVoiceIn(1)).isEqualTo(content.name().endsWith("VOICE"));
  }

  @Test
  void aSuperframeIsFourQuartersInOrderWithOneRan() {
    Bits vcall = Bits.fromHex("010020038500000000");
    List<Sacch> quarters = Sacch.superframe(1, NxdnMessage.decode(vcall, new Lich(0x57)));
    Sacch last = quarters.get(3);

    // The third quarter is as a real repeater sent it.
    assertThat(quarters.get(2).toBits().padTo(28).toHex()).isEqualTo("4150000");
    assertThat(Sacch.join(quarters)).contains(vcall);
    assertThat(Sacch.join(quarters.subList(0, 3))).isEmpty();
    assertThat(Sacch.join(List.of(quarters.get(1), quarters.get(0), quarters.get(2), last)))
        .isEmpty();
    assertThat(
            Sacch.join(
                List.of(
                    quarters.get(0),
                    quarters.get(1),
                    quarters.get(2),
                    new Sacch(0, 2, last.data()))))
        .isEmpty();
  }

  @Test
  void guardTimeIsNotDecoded() {
    NxdnFrame frame =
        new NxdnFrame.TypeD(
            NxdnFrame.TypeD.FACCH1_GUARD, SCCH, new Half.Facch1(MESSAGE), Half.UNUSED);
    assertThat(decode(frame.encode()))
        .extracting(Received::value, Received::ok)
        .containsExactly(frame, true);
  }

  @Test
  void countsCorrectionsAndReportsFailure() {
    Bits sent = new NxdnFrame.Data(new Lich(0x48), 1, MESSAGE).encode();
    assertThat(decode(sent.flip(50, 200)).corrected()).isEqualTo(2);
    assertThat(decode(sent.flip(IntStream.range(40, 200).toArray())).ok()).isFalse();
    assertThat(NxdnFrame.decode(SoftBits.of(sent.flip(20)))).isEmpty();
  }

  @Test
  void refusesWhatDoesNotFit() {
    refuses("channel of 80", () -> new Half.Facch1(Bits.zeros(88)));
    refuses("144", () -> new Half.Opaque(Bits.zeros(88)));
    refuses("RAN", () -> new Sacch(0, 64, Bits.EMPTY));
    refuses("structure", () -> new Sacch(4, 0, Bits.EMPTY));
    refuses("0 to 127", () -> new Lich(128));
    refuses("not sent that way", () -> Lich.of(Lich.RfChannel.RDCH, Lich.Content.CAC, true));
    refuses("echo", () -> new CollisionControl(true, true, true, 1 << 16));
    refuses("seed", () -> Framing.mask(0));
    refuses("384", () -> Framing.descramble(SoftBits.of(Bits.zeros(386))));
    refuses("384", () -> decode(Bits.zeros(382)));
  }

  private static void assertBody(NxdnFrame frame, int from, String hex) {
    Bits plain = Framing.descramble(SoftBits.of(frame.encode())).hard();
    assertThat(plain.slice(from, from + 4 * hex.length())).isEqualTo(Bits.fromHex(hex));
    assertThat(decode(frame.encode().padTo(384)))
        .extracting(Received::value, Received::corrected, Received::ok)
        .containsExactly(frame, 0, true);
  }

  private static void assertTraffic(Row row, String first, String second) {
    Bits data = Bits.fromHex(row.text("sacch_data")).slice(0, 18);
    NxdnFrame frame =
        new NxdnFrame.Traffic(
            new Lich((int) row.hex("lich")),
            new Sacch(row.decimal("structure"), row.decimal("ran"), data),
            half(row.text(first)),
            half(row.text(second)));
    Bits sent = Bits.fromHex(row.text("frame"));
    assertThat(frame.encode()).isEqualTo(sent);
    assertThat(decode(sent))
        .extracting(Received::value, Received::corrected, Received::ok)
        .containsExactly(frame, 0, true);
  }

  private static Half half(String cell) {
    List<Bits> parts = Stream.of(cell.split(",")).map(Bits::fromHex).toList();
    return parts.size() == 1
        ? new Half.Facch1(parts.get(0))
        : new Half.Voice(
            new VoiceFrame(parts.get(0).slice(0, 49)), new VoiceFrame(parts.get(1).slice(0, 49)));
  }

  private static Bits message(Row row) {
    return Bits.fromHex(row.text("message"));
  }

  private static Received<NxdnFrame> decode(Bits bits) {
    return NxdnFrame.decode(SoftBits.of(bits)).orElseThrow();
  }
}
