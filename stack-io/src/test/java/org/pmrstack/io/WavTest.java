package org.pmrstack.io;

import static com.google.common.primitives.Bytes.concat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.io.Signals.CALL;
import static org.pmrstack.io.Signals.calls;
import static org.pmrstack.io.Signals.distance;
import static org.pmrstack.io.Signals.pack;
import static org.pmrstack.io.Signals.readAll;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

class WavTest {
  private static final int RATE = 24_000;
  private static final float[] AUDIO = Signals.samples(SampleKind.AUDIO, RATE);
  private static final float[] IQ = Signals.samples(SampleKind.IQ, RATE);
  private static final byte[] PCM = pack(AUDIO, "i16");
  private static final byte[] MONO = format(1, 1, RATE, 16);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"u8,1", "i16,1", "i24,1", "i32,1", "f32,3", "f64,3"})
  void readsEverySampleTypePlainAndExtensible(String type, int tag) throws IOException {
    int bits = Integer.parseInt(type.substring(1));
    byte[] extensible =
        chunk(
            "fmt ",
            concat(
                Arrays.copyOfRange(format(0xFFFE, 2, RATE, bits), 8, 24),
                le(22, 2),
                le(bits, 2),
                le(3, 4),
                le(tag, 4),
                HexFormat.of().parseHex("00001000800000aa00389b71")));
    Path audio = wav(format(tag, 1, RATE, bits), chunk("data", pack(AUDIO, type)));
    Path iq = wav(extensible, chunk("data", pack(IQ, type)));

    double step = Math.max(1e-7, Math.pow(2, -bits));
    assertThat(distance(readAll(open(audio)), AUDIO)).isLessThanOrEqualTo(step);
    assertThat(distance(readAll(open(iq)), IQ)).isLessThanOrEqualTo(step);
    assertThat(calls(iq)).containsExactly(CALL);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-e mu-law", "-e a-law", "-b 24", "-B -b 24", "-B -b 16", "-b 8"})
  void readsWhatSoxWritesAsSoxDoes(String coding) throws Exception {
    Path coded = folder.resolve("coded.wav");
    Path floats = folder.resolve("floats.wav");
    sox(wav(MONO, chunk("data", PCM)), coding, coded);
    sox(coded, "-L -e float -b 32", floats);

    assertThat(distance(readAll(open(coded)), readAll(open(floats)))).isLessThan(1e-7);
  }

  @Test
  void takesTheLengthOfRf64FromItsOwnChunk() throws IOException {
    byte[] ds64 = chunk("ds64", concat(le(0, 8), le(PCM.length, 8), le(0, 8), le(0, 4)));
    byte[] bytes = riff(ds64, MONO, header("data", -1), PCM, chunk("LIST", new byte[40]));
    System.arraycopy(header("RF64", -1), 0, bytes, 0, 8);

    assertThat(distance(readAll(open(save(bytes))), AUDIO)).isLessThan(1e-4);
  }

  @Test
  void stepsOverOtherChunksBeforeAndAfterTheSamples() throws IOException {
    byte[] odd = concat(chunk("JUNK", new byte[3]), new byte[1]);
    Path file = wav(odd, MONO, chunk("note", new byte[1]), chunk("data", PCM), chunk("acme", PCM));

    assertThat(distance(readAll(open(file)), AUDIO)).isLessThan(1e-4);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0,too small", "1001,too small", "-1,", "9000000,cut short"})
  void readsToTheEndWhenTheLengthIsWrong(int length, String warning) throws IOException {
    byte[] bytes = riff(MONO, header("data", length), PCM);
    Input piped = Input.open(new ByteArrayInputStream(bytes), ReadOptions.DEFAULT);

    assertThat(distance(readAll(open(save(bytes))), AUDIO)).isLessThan(1e-4);
    assertThat(distance(readAll((SampleReader) piped), AUDIO)).isLessThan(1e-4);
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(w -> w.contains(warning));
  }

  @Test
  void findsTheFrequencyInBothFormsOfAuxi() throws IOException {
    byte[] xml =
        "<Definition RadioCenterFreq=\"446100000\" UTCSeconds=\"1700000000\"/>".getBytes(UTF_16LE);
    byte[] stereo = format(1, 2, RATE, 16);
    byte[] data = chunk("data", pack(IQ, "i16"));
    byte[] binary = concat(new byte[32], le(2_400_000_000L, 4));

    try (Input sdrUno = open(wav(stereo, chunk("auxi", binary), data));
        Input console = open(wav(stereo, chunk("auxi", xml), data))) {
      assertThat(sdrUno.centreHz()).hasValue(2.4e9);
      assertThat(console.centreHz()).hasValue(446.1e6);
      assertThat(console.instantAt(2)).hasValue(Instant.ofEpochSecond(1_700_000_002));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,0", "0,1", "1,-1", "0.5,1"})
  void tellsStereoAudioFromIq(float left, float right) throws IOException {
    Random hiss = new Random(1);
    float[] pairs = new float[2 * AUDIO.length];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = AUDIO[i / 2] * (i % 2 == 0 ? left : right) + 0.002f * (float) hiss.nextGaussian();
    }

    assertThat(calls(wav(format(1, 2, RATE, 16), chunk("data", pack(pairs, "i16")))))
        .containsExactly(CALL);
  }

  @Test
  void looksPastASquelchsSilenceInAFileButAsksInAPipe() throws IOException {
    byte[] bytes =
        riff(format(1, 2, RATE, 16), chunk("data", concat(new byte[1 << 21], pack(IQ, "i16"))));

    try (SampleReader reader = open(save(bytes))) {
      assertThat(reader.kind()).isEqualTo(SampleKind.IQ);
    }
    assertThatThrownBy(() -> Input.open(new ByteArrayInputStream(bytes), ReadOptions.DEFAULT))
        .hasMessageContaining("audio or IQ");
  }

  @ParameterizedTest
  @ValueSource(ints = {8_000, 11_025, 22_050, 44_100, 192_000})
  void decodesAudioAtAnyRate(int rate) throws IOException {
    byte[] pcm = pack(Signals.samples(SampleKind.AUDIO, rate), "i16");

    assertThat(calls(wav(format(1, 1, rate, 16), chunk("data", pcm)))).containsExactly(CALL);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"quiet,0.005,0", "clipped,6,0", "inverted,-1,0", "shifted,1,0.4"})
  void decodesAudioAtAnyLevel(String form, float gain, float shift) throws IOException {
    float[] changed = new float[AUDIO.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = Math.max(-0.999f, Math.min(0.999f, AUDIO[i] * gain + shift));
    }

    assertThat(calls(wav(MONO, chunk("data", pack(changed, "i16"))))).containsExactly(CALL);
  }

  @Test
  void decodesWhatIsLeftOfATruncatedFile() throws IOException {
    byte[] whole = riff(MONO, chunk("data", PCM));

    assertThat(calls(open(save(Arrays.copyOf(whole, whole.length / 2 | 1))))).containsExactly(CALL);
    assertThat(warnings).singleElement().asString().contains("cut short");
  }

  @Test
  void namesWhatIsWrongWithAHeader() throws IOException {
    byte[] data = chunk("data", PCM);

    assertRefused(wav(data), "no format chunk");
    assertRefused(wav(MONO), "ends inside its WAV header");
    assertRefused(wav(format(1, 0, RATE, 16), data), "damaged");
    assertRefused(wav(format(1, 6, RATE, 16), data), "6 channels");
    assertRefused(wav(format(0x11, 1, RATE, 4), data), "0x0011, is not read; convert it with: sox");
    assertRefused(wav(format(1, 1, 4000, 16), data), "sample rate");
    assertRefused(save(PCM), "does not start with a WAV header");
  }

  @Test
  void failsOnlyWithAnInputExceptionWhateverTheHeaderHolds() throws IOException {
    byte[] good =
        riff(format(1, 2, RATE, 16), chunk("auxi", new byte[36]), chunk("data", le(7, 8)));
    int refused = 0;
    for (int at = 0; at < good.length; at++) {
      for (int value : new int[] {0, 3, 0x7F, 0xFF}) {
        byte[] bytes = good.clone();
        bytes[at] = (byte) value;
        try (Input input = Input.open(new ByteArrayInputStream(bytes), ReadOptions.DEFAULT)) {
          ((SampleReader) input).read(new float[64]);
        } catch (InputException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(40, 200);
  }

  private void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> open(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private SampleReader open(Path file) throws IOException {
    return SampleReader.open(file, ReadOptions.DEFAULT.withWarnings(warnings::add));
  }

  private Path wav(byte[]... chunks) throws IOException {
    return save(riff(chunks));
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "signal", ".wav"), bytes);
  }

  private static void sox(Path from, String coding, Path to) throws Exception {
    List<String> command = new ArrayList<>(List.of(Project.program("sox") + "", from + ""));
    command.addAll(List.of(coding.split(" ")));
    command.add(to.toString());
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  private static byte[] riff(byte[]... chunks) {
    return chunk("RIFF", concat("WAVE".getBytes(US_ASCII), concat(chunks)));
  }

  private static byte[] format(int tag, int channels, int rate, int bits) {
    int frame = channels * bits / 8;
    return chunk(
        "fmt ",
        concat(
            le(tag, 2),
            le(channels, 2),
            le(rate, 4),
            le(rate * frame, 4),
            le(frame, 2),
            le(bits, 2)));
  }

  private static byte[] chunk(String id, byte[] body) {
    return concat(header(id, body.length), body);
  }

  private static byte[] header(String id, int size) {
    return concat(id.getBytes(US_ASCII), le(size, 4));
  }

  private static byte[] le(long value, int bytes) {
    ByteBuffer buffer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    return Arrays.copyOf(buffer.putLong(value).array(), bytes);
  }

  @Test
  void readsFilesThatWereJoinedUpToOneOfAnotherRate() throws IOException {
    byte[] one = written(24_000);
    byte[] tag = "LIST\4\0\0\0INFO".getBytes(StandardCharsets.US_ASCII);
    byte[] all = Bytes.concat(one, one, tag, one, written(48_000));
    for (byte[] bytes : List.of(all, Signals.gzip(all))) {
      List<String> said = new ArrayList<>();
      Path file = Files.write(folder.resolve("joined.wav"), bytes);

      assertThat(
              Signals.readAll(SampleReader.open(file, ReadOptions.DEFAULT.withWarnings(said::add))))
          .hasSize(3 * Signals.samples(SampleKind.AUDIO, 24_000).length);
      assertThat(String.join("\n", said)).hasLineCount(2).contains("as one", "another rate");
    }
  }

  private byte[] written(int rateHz) throws IOException {
    Path file = folder.resolve("one.wav");
    float[] audio = Signals.samples(SampleKind.AUDIO, rateHz);
    try (SampleWriter out = SampleWriter.create(file, Format.WAV, SampleKind.AUDIO, rateHz, true)) {
      out.push(audio, 0, audio.length);
      out.commit();
    }
    return Files.readAllBytes(file);
  }
}
