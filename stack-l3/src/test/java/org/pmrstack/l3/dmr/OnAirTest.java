package org.pmrstack.l3.dmr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.testkit.Project;

/** Other people's signals, and another program's ears. */
class OnAirTest {
  private final Scene scene = new Scene();

  @Test
  void capacityPlusPacketsAreLocationReports() throws IOException {
    listenTo("dmr-capplus-data-inverted.cu8");
    assertThat(scene.all(Call.class))
        .map(
            call -> call.info().source().getAsInt(),
            call -> call.info().target().getAsInt(),
            call -> call.channel().slot().getAsInt())
        .containsExactly(tuple(2029, 65535, 1), tuple(2092, 65535, 2));
    assertThat(scene.messages("capacity_plus_status")).hasSizeGreaterThanOrEqualTo(50);
    assertThat(scene.messages("lrrp"))
        .hasSize(2)
        .allSatisfy(
            report -> {
              assertThat(report.verified()).isTrue();
              assertThat((double) report.pdu().fields().get("latitude")).isNegative();
              assertThat((double) report.pdu().fields().get("longitude")).isPositive();
            });
  }

  @Test
  void aRestrictedControlChannelNamesItsSiteUnverified() throws IOException {
    listenTo("dmr-tier3-control-ras.cu8");
    assertThat(scene.calls()).isEmpty();
    assertThat(scene.messages("aloha"))
        .hasSizeGreaterThan(40)
        .allSatisfy(
            aloha -> {
              assertThat(aloha.verified()).isFalse();
              assertThat(aloha.pdu().fields()).contains(entry("network", 1), entry("site", 1));
            });
    assertThat(scene.messages("adjacent_site").stream().map(Message::pdu).distinct()).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({
    "dmr-repeater-voice.s16, AUDIO, 600",
    "dmr-direct-voice.cf32, IQ, 20",
    "dmr-capplus-data-inverted.cu8, IQ, 1"
  })
  void recordedBurstsEncodeAgainToTheBitsReceived(String name, SampleKind kind, int least)
      throws IOException {
    int exact = 0;
    for (Frame frame : Air.only(Frame.class, Air.recording(name, kind))) {
      Bits received = frame.received();
      int start = received.length() - Burst.BITS;
      Bits burst = received.slice(start, received.length());
      Received<? extends Burst> decoded = Burst.decode(burst);
      // Each bit that differs is one that FEC owns up to, or lies in the centre, which has its own.
      Bits wrong = decoded.value().encode().xor(burst);
      if (decoded.ok() && frame.ok()) {
        int spare =
            decoded.value() instanceof DataBurst ? wrong.bit(0) : 0; // No check covers R(3).
        assertThat(wrong.weight() - wrong.slice(108, 156).weight() - spare)
            .isEqualTo(decoded.corrected());
      }
      Bits cach = received.slice(0, start);
      boolean cachAlike =
          start == 0 || Cach.decode(SoftBits.of(cach)).value().encode().equals(cach);
      exact += wrong.weight() == 0 && cachAlike ? 1 : 0;
    }

    assertThat(exact).isGreaterThanOrEqualTo(least);
  }

  @Test
  void dsdccReadsOurRepeater(@TempDir Path folder) throws IOException, InterruptedException {
    Path program = Project.program("dsdccx");
    ByteBuffer audio = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    Modulator modulator =
        new Modulator(
            Waveform.DMR,
            SampleKind.AUDIO,
            48_000,
            (values, from, count) ->
                IntStream.range(from, from + count)
                    .forEach(i -> audio.putShort((short) (values[i] * 32767))));
    Transmitter.builder(Protocol.DMR)
        .code(7)
        .repeater(true)
        .build(modulator)
        .sendVoice(CallInfo.groupCall(2345678, 4711), Collections.nCopies(100, VoiceFrame.SILENCE));
    modulator.flush();
    Path input =
        Files.write(folder.resolve("call.s16"), Arrays.copyOf(audio.array(), audio.position()));
    Path status = folder.resolve("status.txt");
    Process process =
        new ProcessBuilder(
                program.toString(),
                "-fr",
                "-T3",
                "-n",
                "-i",
                input.toString(),
                "-o",
                folder.resolve("speech").toString(),
                "-M",
                status.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(Files.readString(status, ISO_8859_1)).containsPattern("0*2345678>G0*4711");
  }

  /** These recordings were made from discriminator audio, and are turned back into it. */
  private void listenTo(String name) throws IOException {
    byte[] iq = Files.readAllBytes(Project.shared("captures/" + name));
    float[] audio = new float[iq.length / 2];
    double before = 0;
    for (int i = 0; i < audio.length; i++) {
      double phase = Math.atan2((iq[2 * i + 1] & 0xFF) - 127.5, (iq[2 * i] & 0xFF) - 127.5);
      audio[i] = (float) (Math.IEEEremainder(phase - before, 2 * Math.PI) / Math.PI);
      before = phase;
    }
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(48_000)
            .input(SampleKind.AUDIO)
            .protocols(Set.of(Protocol.DMR))
            .build(scene.events::add);
    receiver.push(audio, 0, audio.length);
    receiver.flush();
  }
}
