package org.pmrstack.io;

import static com.google.common.primitives.Bytes.concat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.io.Signals.CALL;
import static org.pmrstack.io.Signals.calls;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.file.BurstTextWriter;
import org.pmrstack.io.file.DibitTextWriter;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

class SymbolFilesTest {
  private static final String DIBITS = written(DibitTextWriter::new);
  private static final String BURSTS = written(out -> new BurstTextWriter(out, false, 1));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsTextInAnyEncodingWithOrWithoutItsMarkOrName(Charset charset) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String text : List.of(DIBITS, BURSTS)) {
        assertThat(calls(save("a.txt", (mark + text).getBytes(charset)))).containsExactly(CALL);
      }
    }
  }

  @Test
  void readsBurstsHoweverTheyAreSpelled() throws IOException {
    List<Event> expected = events(save("a.bursts", BURSTS));
    for (String text :
        List.of(
            BURSTS.toUpperCase(Locale.ROOT),
            BURSTS.replace("\n", "\r\n\r\n"),
            BURSTS.replace("\n", "\r").strip(),
            BURSTS.replaceAll("(?m)^", " 0x"),
            BURSTS.replaceAll("\\w\\w", "$0 "),
            BURSTS.replaceAll("\\w\\w", "$0:"),
            BURSTS.replaceAll("\\w\\w", "0X$0, ").replace("0X0", "0x"),
            "# caf\u00e9\n" + BURSTS.replace("\n", "\t# a burst\n"))) {
      assertThat(events(save("a.bursts", text))).as(text).isNotEmpty().isEqualTo(expected);
    }
  }

  @Test
  void readsDibitsHoweverTheyAreSpaced() throws IOException {
    for (String text :
        List.of(
            DIBITS.replaceAll(".", "$0\r\n"),
            DIBITS.replaceAll(".", "$0, "),
            DIBITS.replaceAll("(.{132}).{156}", "$1" + ".".repeat(156)))) {
      assertThat(calls(save("a.dibits", text))).containsExactly(CALL);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a.dibits | 0123~01~04 | line 3: '4' is not a dibit",
        "a.dibits | +3 -1 | line 1: '+' is not a dibit",
        "a.bursts | ~abcd~ | line 2: a burst has 66 hex digits, not 4",
        "a.bursts | ab\u001bcd | line 1: U+001B is not a hex digit"
      })
  void namesTheLineThatIsWrong(String name, String text, String fault) throws IOException {
    Path file = save(name, text.replace("~", "\r\n"));

    assertThatThrownBy(() -> calls(file)).hasMessageStartingWith(fault);
  }

  @Test
  void warnsOfBitsPassedAsDibits() throws IOException {
    List<String> warnings = new ArrayList<>();
    Path file = save("a.dibits", Bits.fromDibits(DIBITS).toBinary());

    assertThat(calls(Input.open(file, ReadOptions.DEFAULT.withWarnings(warnings::add)))).isEmpty();
    assertThat(warnings).singleElement().asString().contains("only the digits 0 and 1");
  }

  @Test
  void readsOtherDecodersCaptures() throws IOException {
    ByteBuffer fme = ByteBuffer.allocate(DIBITS.length());
    ByteBuffer neo = ByteBuffer.allocate(16 + 10 * DIBITS.length()).order(ByteOrder.LITTLE_ENDIAN);
    neo.put("DSDNSYM2\2\12".getBytes(US_ASCII)).position(16);
    for (char digit : DIBITS.toCharArray()) {
      int dibit = digit - '0';
      fme.put((byte) dibit);
      neo.put((byte) dibit).put((byte) 200);
      neo.putShort((short) (dibit >= 2 ? 200 : -200)).putShort((short) (dibit % 2 * 400 - 200));
      neo.putFloat(0);
    }
    byte[] unaligned = Bits.fromDibits("2" + DIBITS).toBytes();

    assertThat(calls(save("fme.bin", fme.array()))).containsExactly(CALL);
    assertThat(calls(save("neo.bin", neo.array()))).containsExactly(CALL);
    assertThat(calls(save("20240102_030405_446100000_9600BPS_DMR_a.bits", unaligned)))
        .containsExactly(CALL);
    try (Input input = Input.open(folder.resolve("neo.bin"), ReadOptions.DEFAULT)) {
      assertThat(DIBITS).startsWith(((SymbolReader) input).read().orElseThrow().hard().toDibits());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void readsHomebrewPacketsBareCapturedOrInHex(int tailBytes) throws IOException {
    byte[] bare = {};
    byte[] captured = HexFormat.of().parseHex("d4c3b2a1");
    StringBuilder hex = new StringBuilder();
    for (String burst : BURSTS.lines().toList()) {
      byte[] packet =
          HexFormat.of()
              .parseHex("444d5244 00 23c829 000009 00000001 80 01020304".replace(" ", "") + burst);
      packet = concat(packet, new byte[tailBytes]);
      bare = concat(bare, packet);
      captured = concat(captured, new byte[58], packet);
      hex.append(HexFormat.of().formatHex(packet)).append('\n');
    }

    for (Path file : List.of(save("a", bare), save("b", captured), save("c", hex.toString()))) {
      assertThat(calls(file)).containsExactly(CALL);
      assertThat(events(file)).allMatch(event -> event.channel().slot().orElse(0) == 2);
    }
  }

  private static List<Event> events(Path file) throws IOException {
    List<Event> events = new ArrayList<>();
    Signals.decode(Input.open(file, ReadOptions.DEFAULT), events::add);
    return events;
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path save(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private static String written(Function<ByteArrayOutputStream, SymbolSink> writer) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Signals.send(writer.apply(out));
    return out.toString(US_ASCII);
  }
}
