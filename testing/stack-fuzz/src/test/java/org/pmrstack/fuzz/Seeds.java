package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.log.CsvCallLog;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Vectors;

/** Good inputs, from which a fuzzer reaches the deep parts of each parser. */
final class Seeds {
  private static final String META =
      """
      {"global": {"core:datatype": "ci16_le", "core:sample_rate": 48000, "core:version": "1.2.5",
        "core:num_channels": 1, "core:offset": 2, "core:trailing_bytes": 8,
        "core:dataset": "pair.sigmf-data", "x:list": [1.5, {"a": null}]},
       "captures": [{"core:sample_start": 2, "core:frequency": 4.461e8, "core:header_bytes": 4,
         "core:datetime": "2024-01-02T03:04:05Z"}, {"core:sample_start": 9, "core:header_bytes": 4}],
       "annotations": [{"core:sample_start": 5, "core:generator": "other", "core:label": "a"}]}
      """;
  private static final String BURST = "00112233445566778899aabbccddeeff".repeat(2) + "00";
  private static final String DMRD = "444d5244" + "01".repeat(16) + BURST + "0000";

  private Seeds() {}

  static List<byte[]> random() {
    Random random = new Random(1);
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      seeds.add(new byte[32 + 16 * i]);
      random.nextBytes(seeds.get(i));
    }
    return seeds;
  }

  static List<byte[]> recordings() throws IOException {
    String format =
        "666d7420" + "10000000" + "0300" + "0200" + "80bb0000" + "00dc0500" + "08002000";
    String extensible =
        "666d7420"
            + "28000000"
            + "feff020080bb00000065040006001800"
            + "1600180003000000"
            + "0100000000001000800000aa00389b71";
    String data = "64617461" + "30000000" + BURST + "00".repeat(15) + "4c49535400000000";
    String xml = "<Definition RadioCenterFreq=\"446100000\" UTCSeconds=\"1700000000\"/> ";
    String auxi = "61757869" + "42000000" + HexFormat.of().formatHex(xml.getBytes(UTF_8));
    String ds64 = "64733634" + "1c000000" + "3000000000000000".repeat(3) + "00000000";
    return List.of(
        written("seed.wav", SampleKind.AUDIO),
        written("seed.wav", SampleKind.IQ),
        written("seed.sigmf", SampleKind.IQ),
        hex("52494646" + "00000000" + "57415645" + format + auxi + data),
        hex("52463634" + "ffffffff" + "57415645" + ds64 + extensible + data),
        hex("d4c3b2a1" + DMRD),
        text("0123 3210\n"),
        text(BURST));
  }

  static List<byte[]> sigmf() {
    return List.of(text(META), META.getBytes(UTF_16), META.getBytes(Charset.forName("UTF-32")));
  }

  static List<byte[]> names() {
    return Stream.of(
            "gqrx_20240102_030405_446100000_1800000_fc.raw",
            "SDRSharp_20240102_030405Z_446100kHz_IQ.wav",
            "20240102_030405_446100000_Site_baseband.wav",
            "g001_433.92M_250k.cu8")
        .map(Seeds::text)
        .toList();
  }

  static List<byte[]> symbols() {
    return List.of(
        text("\0# note\r\n0123.,3210"),
        text("\1" + BURST + "\n0x" + DMRD + "\n"),
        text("\2\0\1\2\3"),
        text("\2DSDNSYM2\2\12\0\0\0\0\0\0" + "\1\77abcdefgh".repeat(3)),
        text("\3bits"),
        hex("04" + DMRD + DMRD));
  }

  static List<byte[]> voice() throws IOException {
    String mbe =
        "{\"version\":2,\"encrypted\":false,\"frames\":[{\"time\":1,\"hex\":\"B9E881526173002A6B\"}]}";
    return List.of(
        text(".amb\0abcdef\1"),
        text(mbe),
        mbe.getBytes(Charset.forName("UTF-32")),
        written("seed.wav", SampleKind.AUDIO));
  }

  static List<byte[]> callLog() throws IOException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    CsvCallLog.of(log).close();
    return List.of(log.toByteArray());
  }

  static List<byte[]> tables() {
    return Stream.of(
            "RADIO_ID,CALLSIGN,FIRST_NAME\n2345001,N0CALL,\"Al, \"\"B\"\"\"\n2.3E+01,X,Y\n0x1F,Z\n",
            "Title\r\nid;name;type\r\n1.234;A;group\r\n'9,0;B;radio\r\n",
            "LCN\tFrequency (MHz)\n1\t461,2125\n2\t4.61225E+02\n3\t461.212,5 kHz\n",
            "37,461212500\n# note\n38,461.225M\n")
        .map(table -> table.getBytes(StandardCharsets.UTF_8))
        .toList();
  }

  static List<byte[]> results() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pmr.run(
        new Terminal(InputStream.nullInputStream(), out, System.err, false),
        "sim hamming-7-4 --ebn0 1,2 --max-frames 200 --shard 1/16".split(" "));
    return List.of(out.toByteArray());
  }

  static List<byte[]> fecLines() {
    return List.of(text("\0\0001011\n"), text("\1\0000xb"), text("\3\0[-2, 1.5 inf -2 2 1e3 4]\n"));
  }

  /** Makers' messages, each as the choices that send it to its port. */
  static List<byte[]> dmrData() {
    List<byte[]> seeds = random();
    List<String> ports = List.of("lrrp", "ars", "tms");
    for (Vectors.Row row : Vectors.rows("dmr/vendor-data.tsv")) {
      if (ports.contains(row.text("kind"))) {
        byte[] data = hex(row.text("payload_hex"));
        byte[] choices = {
          0, 0, 0, 0, 0, 0, (byte) ports.indexOf(row.text("kind")), (byte) data.length
        };
        seeds.add(Bytes.concat(choices, data));
      }
    }
    return seeds;
  }

  static List<byte[]> chipLogs() {
    List<byte[]> seeds = new ArrayList<>();
    sicomm().forEach(seeds::add);
    seeds.add(
        text("12:00:01.250 TX: 84 A9 61 00 02 00 10 04\n[1.3] RX 0x84,0xa9,0x61,0,2,0,0x10,0"));
    seeds.add(text("Time [s],Value,Parity Error\n0.1,0x84,\n0.2,0xA9,\n0.3,0x61,\n"));
    seeds.add(text("name,type,start_time,duration,data\n\"TX\",\"data\",0.1,8e-5,0x84\n"));
    return seeds;
  }

  /** The data sheets' packets in fours, as the choices that send them. */
  static List<byte[]> packets() {
    List<byte[]> bodies =
        sicomm().stream()
            .filter(packet -> packet.length > 6 && packet[4] == packet.length - 6)
            .map(packet -> Arrays.copyOfRange(packet, 4, packet.length))
            .toList();
    List<byte[]> seeds = new ArrayList<>();
    for (List<byte[]> some : Lists.partition(bodies, 4)) {
      byte[] firmware = {(byte) seeds.size(), (byte) (seeds.size() / 2)};
      seeds.add(Bytes.concat(firmware, Bytes.concat(some.toArray(byte[][]::new))));
    }
    return seeds;
  }

  static List<byte[]> vocoder() {
    String ready = "02" + "6100010039000000" + "02" + "6100020009000000";
    String frame = "04" + "61000b010148" + "00".repeat(10);
    return List.of(hex(ready + frame + "52" + "6101420200a0" + "00".repeat(322)));
  }

  private static List<byte[]> sicomm() {
    return Vectors.rows("chip/sicomm-packets.tsv").stream()
        .map(row -> row.text("hex").replace(" ", ""))
        .filter(digits -> digits.matches("(\\p{XDigit}{2})+"))
        .distinct()
        .map(Seeds::hex)
        .toList();
  }

  private static byte[] written(String name, SampleKind kind) throws IOException {
    Path file = FileTargets.FOLDER.resolve(name);
    Format format = Format.ofExtension(name).orElseThrow();
    try (SampleWriter writer = SampleWriter.create(file, format, kind, 48_000, true)) {
      writer.push(new float[] {0.5f, 0, 0, 0.5f, -0.5f, 0, 0, -0.5f}, 0, 8);
      writer.commit();
    }
    return Files.readAllBytes(file);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }
}
