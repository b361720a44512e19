package org.pmrstack.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.io.Signals.CALL;
import static org.pmrstack.io.Signals.calls;
import static org.pmrstack.io.Signals.pack;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.file.FileNames;
import org.pmrstack.io.file.Provenance;
import org.pmrstack.phy.SampleKind;

class RawFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "g001_433.92M_25k.cu8, u8, IQ",
    "call-25ksps.CS8, i8, IQ",
    "call 0.025Msps.cs16, i16, IQ",
    "call_25000sps.cfile, f32, IQ",
    "gqrx_20240102_030405_446100000_25000_fc.raw, f32, IQ",
    "gqrx_20240102_030405_446100000_25000_fc.sigmf-data, f32, IQ",
    "call_25k.s16, i16, AUDIO"
  })
  void takesFormatAndRateFromTheName(String name, String type, SampleKind kind) throws IOException {
    Path file = Files.write(folder.resolve(name), pack(Signals.samples(kind, 25_000), type));

    assertThat(calls(file)).containsExactly(CALL);
  }

  @ParameterizedTest
  @CsvSource({
    "gqrx_20240102_030405_446100000_1800000_fc.raw, 446.1e6, 2024-01-02T03:04:05Z,",
    "gqrx_20240102_030405_446100000.wav, 446.1e6, 2024-01-02T03:04:05Z, AUDIO",
    "baseband_446100000Hz_03-04-05_02-01-2024.wav, 446.1e6,, IQ",
    "audio_446100000Hz_03-04-05_02-01-2024.wav, 446.1e6,, AUDIO",
    "SDRSharp_20240102_030405Z_446100000Hz_IQ.wav, 446.1e6, 2024-01-02T03:04:05Z, IQ",
    "SDRSharp_20240102_030405Z_446100kHz_AF.wav, 446.1e6, 2024-01-02T03:04:05Z, AUDIO",
    "HDSDR_20240102_030405Z_446100kHz_RF.wav, 446.1e6, 2024-01-02T03:04:05Z, IQ",
    "SDRuno_20240102_030405Z_446100kHz.wav, 446.1e6, 2024-01-02T03:04:05Z, IQ",
    "20240102_030405_446100000_Site 2k_baseband.wav, 446.1e6,, IQ",
    "RTL2832_446100000_baseband_20240102_030405.wav, 446.1e6,, IQ",
    "in_100M/g001_433.92M_250k.cu8, 433.92e6,,"
  })
  void readsEachProgramsNames(String name, double hz, Instant start, SampleKind kind) {
    Provenance said = FileNames.read(name);

    assertThat(said.centreHz()).hasValue(hz);
    assertThat(said.start()).isEqualTo(Optional.ofNullable(start));
    assertThat(said.kind()).isEqualTo(Optional.ofNullable(kind));
  }

  @ParameterizedTest
  @CsvSource({
    "rec_446_10625MHz.wav, 446.10625e6",
    "rec-446-00625mhz.wav, 446.00625e6",
    "rec_446_1M.wav, 446.1e6",
    "site_2_446MHz.wav, 446e6",
    "12-30-45_446MHz.wav, 446e6",
    "rec_446_200MHz.wav,",
    "tower_30m.wav,",
    "tower_300m.wav,",
    "mast_30.5m_48k.s16,",
    "tower_30m_446.1MHz.wav, 446.1e6",
    "g001_868m_250k.cu8, 868e6"
  })
  void takesAFrequencyOnlyFromANameThatLeavesNoDoubt(String name, Double hz) {
    assertThat(FileNames.read(name).centreHz().orElse(0)).isEqualTo(hz == null ? 0 : hz);
  }

  @Test
  void readsGzipInSeveralMembersFromAFileOrAPipe() throws IOException {
    byte[] iq = Signals.pack(Signals.samples(SampleKind.IQ, 24_000), "u8");
    byte[] packed =
        Bytes.concat(
            Signals.gzip(Arrays.copyOf(iq, 1001)),
            Signals.gzip(Arrays.copyOfRange(iq, 1001, iq.length)));
    Path file = Files.write(folder.resolve("a_24k.cu8.gz"), packed);
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.CU8).withSampleRateHz(24_000);

    assertThat(Signals.readAll(SampleReader.open(file))).hasSize(iq.length);
    assertThat(calls(Input.open(new ByteArrayInputStream(packed), options))).containsExactly(CALL);
    Files.write(file, Arrays.copyOf(packed, packed.length - 100));
    assertThatThrownBy(() -> calls(file)).hasMessageContaining("gzip data is cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.cu8", "a_48000.s16", "a_2.4M.cu8", "a_48k_96k.cs16", "nxdn48k.cf32"})
  void neverGuessesARate(String name) throws IOException {
    assertMissing(Files.write(folder.resolve(name), new byte[64]), Setting.SAMPLE_RATE);
  }

  @Test
  void neverGuessesARawFormat() throws IOException {
    byte[] iq = pack(Signals.samples(SampleKind.IQ, 25_000), "u8");

    assertMissing(Files.write(folder.resolve("capture_25k.bin"), iq), Setting.FORMAT);
  }

  @Test
  void takesARawFileByTheSideFileThatNamesIt() throws IOException {
    Path file = folder.resolve("capture.bin");
    Files.write(file, pack(Signals.samples(SampleKind.IQ, 25_000), "i8"));
    Files.writeString(
        folder.resolve("capture.sigmf-meta"),
        """
        {"global": {"core:datatype": "ci8", "core:sample_rate": 25000,
                    "core:dataset": "capture.bin"}}
        """);

    assertThat(calls(file)).containsExactly(CALL);
    assertMissing(Files.copy(file, folder.resolve("capture.raw")), Setting.FORMAT);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "a.mp3, 4944330400, MP3 files are not read; convert it with: sox",
        "a.mp3, fffb9000, MP3 files",
        "misnamed.wav, 664c6143, FLAC files",
        "it's.flac, 664c6143, it'\\''s-pcm.wav'",
        "a_48k.cu8, 504b0304, unpack it first"
      })
  void saysHowToConvertWhatItCannotRead(String name, String hex, String advice) throws IOException {
    Path file = Files.write(folder.resolve(name), HexFormat.of().parseHex(hex));

    assertThatThrownBy(() -> calls(file)).hasMessageContaining(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "S16, AUDIO, 0000 0040 ff7f 0080",
    "CU8, IQ, 80 c0 ff 00",
    "CS8, IQ, 00 40 7f 80",
    "CS16, IQ, 0000 0040 ff7f 0080",
    "CF32, IQ, 00000000 0000003f 00000040 000080bf",
    "WAV, IQ, 52494646 2c000000 57415645 666d7420 10000000 0100 0200 80bb0000 00ee0200 0400 1000"
        + " 64617461 08000000 0000 0040 ff7f 0080"
  })
  void writesEachFormatAndClips(Format format, SampleKind kind, String hex) throws IOException {
    Path file = folder.resolve("out");
    try (SampleWriter writer = SampleWriter.create(file, format, kind, 48_000, false)) {
      writer.push(new float[] {9, 0, 0.5f, 2, -1}, 1, 4);
      writer.commit();
    }

    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file))).isEqualTo(hex.replace(" ", ""));
  }

  private static void assertMissing(Path file, Setting setting) {
    assertThatThrownBy(() -> calls(file))
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.missing()).hasValue(setting));
  }
}
