package org.pmrstack.l2.dpmr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dpmr.EndFrame.Scrambling;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class DpmrVectorsTest {
  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void crcs(int width) {
    Crc crc = width == 7 ? DpmrCodes.CRC7 : DpmrCodes.CRC8;
    for (Row row : Vectors.rows("dpmr/crc" + width + ".tsv")) {
      assertThat(crc.compute(Bits.fromBinary(row.text("bits")))).isEqualTo(row.hex("crc"));
    }
  }

  @Test
  void hammingCorrectsEverySingleError() {
    for (Row row : Vectors.rows("dpmr/hamming_12_8.tsv")) {
      assertThat(BlockCode.HAMMING_12_8.encode(hex(row, "data"))).isEqualTo(hex(row, "codeword"));
      for (int i = 0; i < 12; i++) {
        assertThat(BlockCode.HAMMING_12_8.decode(hex(row, "codeword").flip(i)).data())
            .isEqualTo(hex(row, "data"));
      }
    }
  }

  @Test
  void scrambler() {
    for (Row row : Vectors.rows("dpmr/scrambler.tsv")) {
      assertThat(DpmrCodes.SCRAMBLER.apply(hex(row, "input"))).isEqualTo(hex(row, "output"));
    }
  }

  @Test
  void colourCodesSurviveOneWrongSymbol() {
    for (Row row : Vectors.rows("dpmr/colour_codes.tsv")) {
      Bits sent = hex(row, "air24");
      assertThat(ColourCode.encode(row.decimal("number"))).isEqualTo(sent);
      for (int i = 0; i < ColourCode.BITS; i += 2) {
        assertThat(ColourCode.decode(SoftBits.of(sent.flip(i)))).isEqualTo(row.decimal("number"));
      }
    }
  }

  @Test
  void headers() {
    for (Row row : Vectors.rows("dpmr/header.tsv")) {
      Header header =
          new Header(
              Header.Type.values()[row.decimal("type")],
              row.decimal("target"),
              row.decimal("source"),
              communication(row, row.decimal("version")),
              row.decimal("preservation") == 1,
              row.decimal("ci_type"),
              row.decimal("ci_info"));
      assertStages(DpmrCodes.HEADER, header.toBits(), row);
      Bits air = Bits.concat(hex(row, "air"), ColourCode.encode(9), hex(row, "air"));
      Estimate<HeaderFrame> received = HeaderFrame.decode(SoftBits.of(air));
      assertThat(received.value()).isEqualTo(new HeaderFrame(9, header));
      assertThat(received.payload()).isEqualTo(hex(row, "with_crc"));
      assertThat(received.sure()).isTrue();
    }
  }

  @Test
  void controlChannels() {
    for (Row row : Vectors.rows("dpmr/cch.tsv")) {
      ControlChannel control =
          new ControlChannel(
              row.decimal("fn"),
              row.decimal("id12"),
              communication(row, row.decimal("version")),
              row.decimal("sld"));
      Bits reserved = Bits.of((long) row.decimal("reserved") << 18, 41);
      assertStages(DpmrCodes.CCH, control.toBits().xor(reserved), row);
      Estimate<ControlChannel> received = PayloadFrame.decodeControl(SoftBits.of(hex(row, "air")));
      assertThat(received.value()).isEqualTo(control);
      assertThat(received.sure()).isTrue();
    }
  }

  @Test
  void endsInBothScramblings() {
    for (Row row : Vectors.rows("dpmr/end.tsv")) {
      End end =
          new End(
              row.decimal("end_type"),
              row.decimal("arq"),
              row.decimal("tx_wait"),
              row.decimal("status"));
      Bits fields = end.toBits().xor(Bits.of(row.decimal("reserved"), 17));
      assertThat(DpmrCodes.END_RESTART.encode(fields)).isEqualTo(hex(row, "restart"));
      assertThat(DpmrCodes.END_CONTINUOUS.encode(fields)).isEqualTo(hex(row, "continuous"));
      for (Scrambling scrambling : Scrambling.values()) {
        Bits block = hex(row, scrambling.name().toLowerCase(Locale.ROOT));
        Estimate<EndFrame> received =
            EndFrame.decode(SoftBits.of(Bits.concat(FrameSync.FS3.encode(), block)));
        assertThat(received.value()).isEqualTo(new EndFrame(end, scrambling));
        assertThat(received.sure()).isTrue();
      }
    }
  }

  @Test
  void wholeCalls() {
    for (Row row : Vectors.rows("dpmr/call.tsv")) {
      Header header =
          Header.of(
              Header.Type.COMMUNICATION_START,
              row.decimal("source"),
              row.decimal("target"),
              communication(row, 0));
      HeaderFrame opening = new HeaderFrame(row.decimal("colour_code"), header);
      List<DpmrFrame> frames = new ArrayList<>(opening.afterWakeUps(row.decimal("wake_up")));
      List<VoiceFrame> speech =
          Stream.of(row.text("voice").split(","))
              .map(digits -> new VoiceFrame(Bits.fromHex(digits).slice(0, VoiceFrame.BITS)))
              .toList();
      String[] slowData = row.text("sld").split(",");
      for (int i = 0; i < slowData.length; i++) {
        Bits traffic = Traffic.encodeVoice(speech.subList(4 * i, 4 * i + 4));
        PayloadFrame frame =
            PayloadFrame.of(opening, i, Integer.parseInt(slowData[i], 16), traffic);
        assertThat(PayloadFrame.decode(SoftBits.of(frame.encode())).value()).isEqualTo(frame);
        frames.add(frame);
      }
      frames.add(
          new EndFrame(
              new End(0, 0, row.decimal("tx_wait"), 0),
              Scrambling.valueOf(row.text("end_scrambling").toUpperCase(Locale.ROOT))));
      String longerPreamble = "1133".repeat((row.decimal("preamble_bits") - 72) / 8);
      Bits sent = Bits.concat(frames.stream().map(DpmrFrame::encode).toList());
      assertThat(longerPreamble + sent.toDibits()).isEqualTo(row.text("dibits"));
    }
  }

  @Test
  void slowDataOfTheGroupCall() {
    Bits text = Bits.fromBytes("HELLO dPMR!".getBytes(UTF_8));
    assertThat(IntStream.range(0, 7).map(i -> SlowData.of(text, i).toField()))
        .containsExactly(0x09045, 0x0984C, 0x09E20, 0x0C850, 0x09A52, 0x24300, 0x20100);
  }

  private static void assertStages(CodingChain chain, Bits data, Row row) {
    assertThat(chain.trace(data))
        .extracting(CodingChain.Traced::bits)
        .containsExactly(
            hex(row, "with_crc"), hex(row, "hamming"), hex(row, "interleaved"), hex(row, "air"));
  }

  private static Communication communication(Row row, int version) {
    return new Communication(
        Communication.Mode.values()[row.decimal("mode")],
        Communication.Version.values()[version],
        Communication.Format.values()[row.decimal("format")],
        row.decimal("emergency") == 1);
  }

  private static Bits hex(Row row, String column) {
    return Bits.fromHex(row.text(column));
  }
}
