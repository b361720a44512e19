package org.pmrstack.chip.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkLogTest {
  private static final String PACKET = "84a9610002001004";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "84 A9 61 00 02 00 10 04",
        "84a9610002001004\r\n",
        "84:a9:61:00:02:00:10:04",
        "84-A9-61-00\n02-00-10-04",
        "84\nA9\n61\n00\n02\n00\n10\n04",
        "84 A9 61 0 2 0 10 4",
        "84h A9h 61h 00h 02h 00h 10h 04h",
        "uint8_t select[8] = {0x84, 0xA9, 0x61, 0x0, 0x02,\n  0x00, 0x10, 0x04}; /* 12 34 */",
        "b'\\x84\\xa9\\x61\\x00\\x02\\x00\\x10\\x04'",
        "Session 12 of 2024, a bad face\n[12:00:01.250] TX (8 bytes): 84 A9 61 00 02 00 10 04 # 1",
        "1.Set type, 4 for AMBE+2 Command ID: VOCODER_SEL Send Command: 84 A9 61 00 02 00 10 04",
        "00000000  84 a9 61 00 02 00 10 04                           |..a.....|\n00000008",
        "00000000: 84a9 6100 0200 1004                      ..a.....",
        "0000   84 a9 61 00 02 00 10 04   ..a.....",
        "\u001b[32m84\u00a0A9 61 00 02 00 10 04\u001b[0m",
        "Time [s],Value,Parity Error\n0.1,0x84A9,\n0.2,0x6100,\n0.3,0x0200,\n0.4,0x1004,",
        "Export\ntime;data\n0,1;132\n0,2;169\n;\n0,3;97\n1;0\n2;2\n3;0\n4;16\n5;4"
      })
  void readsBytesAsPeoplePasteThem(String text) throws IOException {
    assertThat(hex(LinkLog.parse(text))).isEqualTo(PACKET);
  }

  @Test
  void readsBothHalvesOfADumpLine() throws IOException {
    String line = "00000010  84 a9 61 00 02 00 10 04  84 a9 61 00 02 00 10 04  |ab 12 cd 34|";
    assertThat(hex(LinkLog.parse(line))).isEqualTo(PACKET + PACKET);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsAnyEncoding(String charset) throws IOException {
    assertThat(hex(read("84 A9 61 00 02 00 10 04 # \u00b5C".getBytes(charset)))).isEqualTo(PACKET);
  }

  @Test
  void readsBinary() throws IOException {
    assertThat(hex(read(HexFormat.of().parseHex(PACKET)))).isEqualTo(PACKET);
  }

  @Test
  void keepsSendersAndTimes() throws IOException {
    LinkLog log = LinkLog.parse("0.5 > 01 02\n00:01:02.5 host <- chip: 03 04\n05\nRX 06");
    assertThat(log.chunks())
        .extracting(chunk -> chunk.sender().orElse(null))
        .containsExactly(Side.HOST, Side.CHIP, null, Side.CHIP);
    assertThat(log.chunks().get(1).place().seconds()).hasValue(62.5);
  }

  @Test
  void readsBothWiresOfAnSpiExport() throws IOException {
    String csv =
        "name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"enable\",1,0,,\n"
            + "\"SPI\",\"result\",1.5,8e-06,0x84,0x00";
    assertThat(LinkLog.parse(csv).chunks())
        .extracting(LinkLog.Chunk::sender)
        .containsExactly(Optional.of(Side.HOST), Optional.of(Side.CHIP));
  }

  @Test
  void namesWhatItCannotRead() {
    assertThatIOException()
        .isThrownBy(() -> LinkLog.parse("\n84 A9 61 0O 02 00 10 04"))
        .withMessage("line 2: \"0O\" is not a hex byte");
    assertThatIOException()
        .isThrownBy(() -> LinkLog.parse("Time,Value\n1,'132'\n2,z"))
        .withMessageContaining("export as hex");
    assertThatIOException()
        .isThrownBy(() -> LinkLog.parse("Time,Value\n1,0x84\n2,?"))
        .withMessageContaining("line 3");
    assertThatIOException()
        .isThrownBy(() -> LinkLog.parse("hello"))
        .withMessageContaining("no bytes");
  }

  private static LinkLog read(byte[] bytes) throws IOException {
    return LinkLog.read(new ByteArrayInputStream(bytes));
  }

  private static String hex(LinkLog log) {
    return log.chunks().stream().map(chunk -> chunk.bytes().toHex()).collect(Collectors.joining());
  }
}
