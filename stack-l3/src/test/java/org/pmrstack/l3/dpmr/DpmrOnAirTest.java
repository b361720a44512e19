package org.pmrstack.l3.dpmr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.testkit.Project;

/** Checks against a real repeater's signal, and against another decoder. */
class DpmrOnAirTest {
  private static final int RATE_HZ = 48_000;

  @Test
  void recordedFramesEncodeAgainToTheBitsReceived() throws IOException {
    Scene air = new Scene();
    air.events.addAll(Air.recording("dpmr-voice.s16", SampleKind.AUDIO));

    assertThat(air.parties()).containsExactly("289>14653", "302>14653", "309>14653");
    assertThat(air.all(Call.class)).allMatch(call -> call.ending() == Call.Ending.RELEASED);
    List<Frame> frames = air.all(Frame.class);
    assertThat(frames).filteredOn(frame -> frame.kind().equals("voice")).hasSize(108);
    assertThat(frames).extracting(Frame::kind).contains("header", "end");
    for (Frame frame : frames) {
      assertThat(frame.channel().code()).hasValue(31);
      // The repeater drops its carrier during the last symbols of a final END.
      int length = frame.received().length() - (frame.kind().equals("end") ? 12 : 0);
      assertThat(encodeAgain(frame).slice(0, length))
          .as("%s", frame.time())
          .isEqualTo(frame.received().slice(0, length));
    }
  }

  @Test
  void dsdccReadsOurAddresses(@TempDir Path folder) throws IOException, InterruptedException {
    Path program = Project.program("dsdccx");
    ByteArrayOutputStream pcm = new ByteArrayOutputStream();
    SampleSink toPcm =
        (values, offset, count) -> {
          for (int i = offset; i < offset + count; i++) {
            int sample = Math.round(Short.MAX_VALUE * values[i]);
            pcm.write(sample);
            pcm.write(sample >> 8);
          }
        };
    Modulator modulator = new Modulator(Waveform.DPMR, SampleKind.AUDIO, RATE_HZ, toPcm);
    Transmitter.builder(Protocol.DPMR)
        .code(31)
        .build(modulator)
        .sendVoice(
            CallInfo.individualCall(Scene.SOURCE, Scene.TARGET),
            Collections.nCopies(100, VoiceFrame.TONE_1031_HZ));
    modulator.flush();
    Files.write(folder.resolve("call.s16"), pcm.toByteArray());

    Path log = folder.resolve("log");
    Process dsdcc =
        new ProcessBuilder(
                program.toString(), "-fm", "-d0", "-i", "call.s16", "-o", "speech", "-M", "status")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(dsdcc.waitFor(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      dsdcc.destroy();
    }
    assertThat(Files.readString(folder.resolve("status")))
        .containsPattern("CC: 1757 .*" + Scene.SOURCE + ".*" + Scene.TARGET);
  }

  private static Bits encodeAgain(Frame frame) {
    Bits payload = frame.payload().orElseThrow();
    return switch (frame.kind()) {
      case "header" ->
          new HeaderFrame(31, Header.decode(payload.slice(0, 72))).encodeWithoutPreamble();
      case "end" -> new EndFrame(End.decode(payload), EndFrame.Scrambling.RESTART).encode();
      default -> {
        ControlChannel control = ControlChannel.decode(payload);
        yield new PayloadFrame(
                control.frameNumber() % 2 == 1 ? OptionalInt.of(31) : OptionalInt.empty(),
                control,
                Traffic.encodeVoice(frame.voice().stream().map(Received::value).toList()))
            .encode();
      }
    };
  }
}
