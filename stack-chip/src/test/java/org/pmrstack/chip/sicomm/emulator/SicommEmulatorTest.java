package org.pmrstack.chip.sicomm.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Floats;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.RealTraces;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

/** The emulator's bytes, against the data sheets' sessions and the traces of real chips. */
class SicommEmulatorTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final int RATE_HZ = 24_000;
  private static final String LISTEN = "84 A9 61 00 06 00 18 01 00 00 19 01";

  private SicommEmulator emulator;
  private ByteLink link;
  private Waveform waveform;

  @Test
  void answersThePrintedSessionsAsPrinted() throws IOException {
    List<Row> rows = Vectors.rows("chip/sicomm-packets.tsv");
    int compared = 0;
    for (SicommChip chip : SicommChip.values()) {
      start(chip, Protocol.DMR);
      for (int i = 0; i + 1 < rows.size(); i++) {
        Row request = rows.get(i);
        Row reply = rows.get(i + 1);
        if (request.text("chip").equals(chip.name())
            && request.text("section").matches("2\\.5\\.[12]\\.[1-5]|2\\.1[23]")
            && request.text("direction").equals("host")
            && reply.text("meaning").endsWith("accepted")) {
          assertThat(exchange(request.text("hex"), 0.005)).isEqualTo(reply.text("hex"));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(25);
  }

  @Test
  void handlesParityAsARealSct3288() throws IOException {
    start(SicommChip.SCT3288, Protocol.DMR);
    List<String> requests = RealTraces.hex("parity-open", "host");
    List<String> replies = RealTraces.hex("parity-open", "chip");
    assertThat(exchange(requests.get(0), 0.005)).isEqualTo(replies.get(0));
    assertThat(exchange(requests.get(1), 0.005)).isEqualTo(replies.get(1));
    assertThat(exchange("84 A9 61 00 04 00 19 00 2F 00", 0.005)).contains("17 03 2F");
  }

  @Test
  void answersARealHostsHeaderAsARealCt3258() throws IOException {
    start(SicommChip.CT3258, Protocol.DMR);
    exchange(String.join(" ", RealTraces.hex("dmr-tx-start", "host")), 0.005);
    List<String> real = RealTraces.hex("dmr-tx-header", "chip");
    // Between the two the real chip also hands over a block from its microphone.
    assertThat(exchange(RealTraces.hex("dmr-tx-header", "host").get(0), 0.2))
        .isEqualTo(real.get(0) + " " + real.get(2));
  }

  @Test
  void reportsACallAsTheDataSheetShows() throws IOException {
    start(SicommChip.CT3258, Protocol.DMR);
    exchange(LISTEN, 0.005);
    Transmitter.builder(Protocol.DMR)
        .build(air())
        .sendVoice(CallInfo.groupCall(1, 1), List.of(VoiceFrame.SILENCE));
    List<String> printed =
        Vectors.rows("chip/sicomm-packets.tsv").stream()
            .filter(row -> row.text("section").matches("2\\.5\\.2\\.[68]"))
            .map(row -> row.text("hex"))
            .filter(hex -> hex.contains("30 77 01 43"))
            .toList();
    assertThat(printed).hasSize(3);
    assertThat(exchange("", 0.2)).endsWith(String.join(" ", printed));
  }

  @Test
  void onlyTheCt3258LosesTheBitsInACrc9sPlace() throws IOException {
    List<String> reports = new ArrayList<>();
    for (SicommChip chip : SicommChip.values()) {
      start(chip, Protocol.DMR);
      exchange(LISTEN, 0.005);
      Framer framer = new Framer(Framing.HANDHELD, 1, air());
      // An unconfirmed packet of one block, whose header asks for a response.
      framer.send(Payload.of(DataType.DATA_HEADER, Bits.fromHex("42400000010000028100")));
      framer.send(new Payload(DataType.RATE_1_2_DATA, Bits.fromHex("ffffff000000000012345678")));
      reports.add(exchange("", 0.2));
    }
    assertThat(reports.get(0)).contains("43 07 0C FE 00 FF");
    assertThat(reports.get(1)).contains("43 07 0C FF FF FF");
  }

  @Test
  void matchesDialledNumbersAsTheDataSheetShows() throws IOException {
    start(SicommChip.CT3258, Protocol.DPMR);
    exchange("84 A9 61 00 0E 00 1A 03 28 01 53 12 34 56 70 29 11 22 33 41 " + LISTEN, 0.005);
    exchange("84 A9 61 00 05 00 52 11 22 33 40", 0.005);
    String address = exchange("84 A9 61 00 01 20 50", 0.005).substring(21).replace(" ", "");
    Transmitter.builder(Protocol.DPMR)
        .code(5)
        .build(air())
        .sendVoice(CallInfo.individualCall(1, Integer.parseInt(address, 16)), List.of());
    assertThat(exchange("", 0.2)).contains("27 1A");
  }

  @Test
  void refusesWhatItDoesNotModelAndRestartsOnRequest() throws IOException {
    start(SicommChip.SCT3288, Protocol.DMR);
    assertThat(exchange("84 A9 61 00 02 00 1A 03", 0.005)).endsWith("17 0D");
    assertThat(exchange("84 A9 61 00 02 00 93 03", 0.005)).endsWith("17 0D");
    assertThat(exchange("84 A9 61 00 02 03 28 01", 0.005)).endsWith("17 04");
    assertThat(exchange("84 A9 61 00 02 00 18 01", 0.005)).endsWith("17 05");
    assertThat(exchange("84 A9 61 00 01 00 14 00", 0.005)).endsWith("20 17 01");
  }

  @Test
  void sleepsUntilInt0AndHaltsUntilNmi() throws IOException {
    start(SicommChip.SCT3288, Protocol.DMR);
    String question = "84 A9 61 00 01 20 77 00";
    assertThat(exchange("84 A9 61 00 04 00 77 07 15 05", 0.005)).endsWith("15 00");
    assertThat(exchange(question, 0.005)).isEmpty();
    emulator.wake();
    assertThat(exchange(question, 0.005)).endsWith("77 07");
    exchange("84 A9 61 00 02 00 15 06", 0.005);
    emulator.wake();
    assertThat(exchange(question, 0.005)).isEmpty();
    emulator.restart();
    assertThat(exchange(question, 0.005)).endsWith("77 00");
  }

  @Test
  void sendsASineAndLoopsItsInputBack() throws IOException {
    List<Float> sent = new ArrayList<>();
    emulator =
        SicommEmulator.builder(new Firmware(SicommChip.CT3258, Protocol.DMR))
            .build(
                SampleKind.AUDIO,
                RATE_HZ,
                (values, offset, count) ->
                    sent.addAll(Floats.asList(values).subList(offset, offset + count)));
    link = emulator.link();
    exchange("84 A9 61 00 04 00 18 02 00 01", 0.1);
    sent.clear();
    exchange("", 0.1);
    assertThat(
            IntStream.range(1, sent.size())
                .filter(i -> sent.get(i - 1) < 0 && sent.get(i) >= 0)
                .count())
        .isBetween(99L, 100L);

    exchange("84 A9 61 00 04 00 18 03 11 00", 0.005);
    sent.clear();
    emulator.push(new float[] {0.25f, -0.5f}, 0, 2);
    assertThat(sent).containsExactly(0.25f, -0.5f);
    assertThat(exchange("84 A9 61 00 04 00 18 03 40 00", 0.005)).endsWith("17 0D");
  }

  @Property(seed = "3288", tries = 40)
  void survivesAnyFields(@ForAll boolean dmr, @ForAll @Size(min = 24, max = 24) byte[] data)
      throws IOException {
    start(SicommChip.CT3258, dmr ? Protocol.DMR : Protocol.DPMR);
    for (FieldId id : FieldId.values()) {
      link.write(HEX.parseHex("84 A9 61 00 04 00 18 03 00 00"));
      for (int length = 0; length < 6 && id != FieldId.PARITY_ENABLE; length++) {
        Bits body = Bits.concat(Bits.of(id.code(), 8), Bits.fromBytes(data).slice(0, 8 * length));
        link.write(new Packet(data[23] & 0x30, body, false).toBytes());
      }
      exchange("", 0.00125);
      if (id == FieldId.CHIP_LOWPWR) {
        emulator.restart();
      }
    }
    assertThat(exchange("84 A9 61 00 01 20 30 00", 0.2))
        .contains(HEX.formatHex("CT3258".getBytes()));
  }

  private void start(SicommChip chip, Protocol protocol) throws IOException {
    emulator =
        SicommEmulator.builder(new Firmware(chip, protocol))
            .build(SampleKind.AUDIO, RATE_HZ, (values, offset, count) -> {});
    waveform = protocol.waveform().orElseThrow();
    link = emulator.link();
    assertThat(exchange("", 0)).isEqualTo("84 A9 61 00 02 20 17 01");
  }

  private Modulator air() {
    Modulator modulator = new Modulator(waveform, SampleKind.AUDIO, RATE_HZ, emulator);
    modulator.pause(100);
    return modulator;
  }

  private String exchange(String request, double seconds) throws IOException {
    link.write(HEX.parseHex(request));
    float[] silence = new float[(int) (seconds * RATE_HZ)];
    emulator.push(silence, 0, silence.length);
    byte[] reply = new byte[4096];
    return HEX.formatHex(reply, 0, link.read(reply, Duration.ZERO));
  }
}
