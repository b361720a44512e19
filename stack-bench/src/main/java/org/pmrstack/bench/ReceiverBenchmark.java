package org.pmrstack.bench;

import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.DPMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;
import static org.pmrstack.l3.event.Protocol.NXDN96;
import static org.pmrstack.phy.SampleKind.AUDIO;
import static org.pmrstack.phy.SampleKind.IQ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pmrstack.bench.ReceiverInput.Traffic;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;

/**
 * The whole receiver beside libdsdcc's, both fed from memory. An operation is a second of signal,
 * so the scores are in times real time. Ours listens for every system, and DSDcc for DMR alone.
 */
@BenchmarkMode(Mode.Throughput)
@OperationsPerInvocation(ReceiverInput.SECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class ReceiverBenchmark {
  /** What is on the channel. */
  public enum Scene {
    DMR_AUDIO("A DMR repeater, audio", AUDIO, Traffic.longCall(DMR, true), 25, 0.9),
    DMR_AUDIO_STRONG(
        "The same with `--effort strong`", AUDIO, Traffic.longCall(DMR, true), 25, 0.9),
    DPMR_AUDIO("dPMR calls and hiss, audio", AUDIO, new Traffic(DPMR, false, 2, 3), 25, 0.25),
    NXDN96_AUDIO("NXDN96, audio", AUDIO, Traffic.longCall(NXDN96, false), 25, 0.9),
    DMR_HANDHELD_IQ("A DMR handheld, IQ", IQ, Traffic.longCall(DMR, false), 25, 0.9),
    NXDN48_IQ("NXDN48, IQ", IQ, Traffic.longCall(NXDN48, true), 25, 0.9),
    NXDN96_IQ("NXDN96, IQ", IQ, Traffic.longCall(NXDN96, false), 25, 0.9),
    SHORT_NXDN48("Short NXDN48 calls at 30 dB, IQ", IQ, Traffic.shortCalls(NXDN48), 30, 0.3),
    SHORT_NXDN96("Short NXDN96 calls at 30 dB, IQ", IQ, Traffic.shortCalls(NXDN96), 30, 0.3),
    SHORT_DMR("Short DMR calls at 10 dB, IQ", IQ, Traffic.shortCalls(DMR), 10, 0.2),
    IDLE_IQ("Noise, IQ", IQ, new Traffic(DMR, false, 1, ReceiverInput.SECONDS), 10, 0),
    IDLE_AUDIO("Noise, audio", AUDIO, new Traffic(DMR, false, 1, ReceiverInput.SECONDS), 10, 0);

    final String title;
    private final SampleKind kind;
    private final Traffic traffic;
    private final double ebn0Db;
    private final double minSpeechShare;

    Scene(String title, SampleKind kind, Traffic traffic, double ebn0Db, double minSpeechShare) {
      this.title = title;
      this.kind = kind;
      this.traffic = traffic;
      this.ebn0Db = ebn0Db;
      this.minSpeechShare = minSpeechShare;
    }

    ReceiverInput input() {
      float[] iq = ReceiverInput.calls(traffic, ReceiverInput.RATE_HZ, ReceiverInput.SECONDS);
      return ReceiverInput.of(iq, traffic.protocol(), ebn0Db, kind);
    }

    /** A receiver that does not decode the calls would be quick for the wrong reason. */
    long check(long voiceFrames) {
      if (voiceFrames < minSpeechShare * 50 * ReceiverInput.SECONDS) {
        throw new IllegalStateException("only " + voiceFrames + " voice frames were decoded");
      }
      return voiceFrames;
    }
  }

  /** Our receiver. */
  @State(Scope.Thread)
  public static class Ours {
    @Param Scene scene;
    ReceiverInput input;
    Receiver receiver;
    long voiceFrames;

    @Setup
    public void start() {
      input = scene.input();
      receiver =
          Receiver.builder()
              .sampleRateHz(ReceiverInput.RATE_HZ)
              .input(scene.kind)
              .protocols(EnumSet.allOf(Protocol.class))
              .effort(scene == Scene.DMR_AUDIO_STRONG ? Effort.STRONG : Effort.AUTO)
              .build(event -> voiceFrames += event instanceof Frame f ? f.voice().size() : 0);
    }
  }

  /** DSDcc's, in a process of its own that makes one pass for each prompt. */
  @State(Scope.Thread)
  public static class Theirs {
    @Param("DMR_AUDIO")
    Scene scene;

    Path file;
    NativePeer peer;

    @Setup
    public void start() throws IOException, InterruptedException {
      file = scene.input().save(1);
      peer = new NativePeer("dsdcc_receiver", file.toString());
    }

    @TearDown
    public void stop() throws IOException {
      peer.close();
      Files.delete(file);
    }
  }

  @Benchmark
  public long ours(Ours ours) {
    ours.voiceFrames = 0;
    ours.input.pushTo(ours.receiver);
    return ours.scene.check(ours.voiceFrames);
  }

  @Benchmark
  public long dsdcc(Theirs theirs) throws IOException {
    theirs.peer.prompt();
    return theirs.scene.check(Long.parseLong(Objects.requireNonNull(theirs.peer.readLine())));
  }
}
