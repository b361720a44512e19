package org.pmrstack.l2.dpmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.l2.Refusals.refuses;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class FramesTest {
  private static final HeaderFrame OPENING =
      new HeaderFrame(
          31,
          Header.of(
              Header.Type.COMMUNICATION_START, 1, 2, Communication.of(Communication.Mode.VOICE)));

  @Test
  void dataFramesMatchBothWays() {
    for (Row row : Vectors.rows("dpmr/data-frames.tsv")) {
      Bits air = Bits.fromHex(row.text("air"));
      Bits data = row.has("data") ? Bits.fromHex(row.text("data")) : Bits.EMPTY;
      int[] n =
          row.has("numbers")
              ? Stream.of(row.text("numbers").split(",")).mapToInt(Integer::parseInt).toArray()
              : new int[0];
      switch (row.text("kind")) {
        case "type1" -> {
          assertThat(Traffic.encodeType1(data)).isEqualTo(air);
          assertThat(Traffic.decodeType1(SoftBits.of(air))).isEqualTo(data.padTo(288));
        }
        case "type2" -> {
          assertThat(Traffic.encodeType2(data)).isEqualTo(air);
          assertThat(Traffic.decodeType2(SoftBits.of(air.flip(3, 100, 287))))
              .extracting(Estimate::value, Estimate::corrected, Estimate::ok)
              .containsExactly(data.padTo(160), 3, true);
        }
        case "packet" -> {
          assertFrame(new PacketFrame(31, n[0], n[1], data), air, PacketFrame::decode);
          assertThat(PacketFrame.decode(SoftBits.of(air.flip(air.length() - 1))).ok()).isFalse();
        }
        default ->
            assertFrame(new SysCast(n[0] == 1, n[1], n[2], n[3], n[4], n[5]), air, SysCast::decode);
      }
    }
  }

  @Test
  void speechIsMadeUpWithSilence() {
    List<VoiceFrame> two = List.of(VoiceFrame.TONE_1031_HZ, new VoiceFrame(Bits.zeros(49)));
    assertThat(Traffic.decodeVoice(SoftBits.of(Traffic.encodeVoice(two))))
        .map(Received::value)
        .containsExactly(two.get(0), two.get(1), VoiceFrame.SILENCE, VoiceFrame.SILENCE);
  }

  @Test
  void weakSymbolsOfAColourCodeCountForLess() {
    float[] llrs = SoftBits.of(ColourCode.encode(0)).toArray();
    // Two of the three symbols in which code 1 differs.
    llrs[10] *= -0.1f;
    llrs[12] *= -0.1f;
    assertThat(ColourCode.decode(SoftBits.of(llrs))).isZero();
    assertThat(ColourCode.decode(SoftBits.of(SoftBits.of(llrs).hard()))).isOne();
  }

  @Test
  void mistakesAreNamed() {
    SoftBits tooShort = SoftBits.of(Bits.zeros(10));
    ControlChannel even = ControlChannel.of(OPENING.header(), 0, 0);
    ControlChannel odd = ControlChannel.of(OPENING.header(), 1, 0);
    assertThat(OPENING.afterWakeUps(15)).hasSize(16);
    refuses("0 to 15", () -> OPENING.afterWakeUps(16));
    refuses("0 to 63", () -> new HeaderFrame(64, OPENING.header()));
    refuses("0 to 63", () -> new PayloadFrame(OptionalInt.of(64), odd, Bits.zeros(288)));
    refuses("frames 1 and 3", () -> new PayloadFrame(OptionalInt.of(1), even, Bits.zeros(288)));
    refuses("288", () -> new PayloadFrame(OptionalInt.empty(), even, Bits.zeros(287)));
    refuses("72", () -> new AppendedFrame(1, Bits.zeros(64)));
    refuses("0 to 7", () -> new PacketFrame(1, 0, 8, Bits.EMPTY));
    refuses("0 to 3", () -> new PacketFrame(1, 4, 0, Bits.EMPTY));
    refuses("at most 36 octets fit, not 37", () -> new PacketFrame(1, 0, 0, Bits.zeros(296)));
    refuses("whole octets", () -> Traffic.encodeType1(Bits.zeros(9)));
    refuses("do not fit", () -> Traffic.encodeVoice(Collections.nCopies(5, VoiceFrame.SILENCE)));
    refuses("41", () -> ControlChannel.decode(Bits.zeros(40)));
    refuses("24", () -> ColourCode.decode(tooShort));
    refuses("too few", () -> HeaderFrame.decode(tooShort));
    refuses("264", () -> AppendedFrame.decode(tooShort));
    refuses("384", () -> PayloadFrame.decode(tooShort));
    refuses("384", () -> PacketFrame.decode(SoftBits.of(Bits.zeros(390))));
    refuses("96", () -> EndFrame.decode(tooShort));
    refuses("216", () -> SysCast.decode(tooShort));
    refuses("288", () -> Traffic.decodeVoice(tooShort));
    refuses("288", () -> Traffic.decodeType1(tooShort));
    refuses("288", () -> Traffic.decodeType2(tooShort));
  }

  private static void assertFrame(
      DpmrFrame frame, Bits air, Function<SoftBits, Estimate<?>> decoder) {
    assertThat(frame.encode()).isEqualTo(air);
    assertThat(decoder.apply(SoftBits.of(air)))
        .extracting(Estimate::value, Estimate::sure)
        .containsExactly(frame, true);
  }
}
