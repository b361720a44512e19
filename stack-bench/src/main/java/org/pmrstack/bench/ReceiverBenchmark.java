package org.pmrstack.bench;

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
    DMR_AUDIO(SampleKind.AUDIO, true, Effort.AUTO),
    DMR_AUDIO_STRONG(SampleKind.AUDIO, true, Effort.STRONG),
    DMR_IQ(SampleKind.IQ, true, Effort.AUTO),
    IDLE_AUDIO(SampleKind.AUDIO, false, Effort.AUTO),
    IDLE_IQ(SampleKind.IQ, false, Effort.AUTO);

    private final SampleKind kind;
    private final boolean busy;
    private final Effort effort;

    Scene(SampleKind kind, boolean busy, Effort effort) {
      this.kind = kind;
      this.busy = busy;
      this.effort = effort;
    }

    ReceiverInput input() {
      return busy ? ReceiverInput.call(Protocol.DMR, kind) : ReceiverInput.noise(kind);
    }

    /** A receiver that does not decode the call would be quick for the wrong reason. */
    long check(long voiceFrames) {
      if (busy && voiceFrames < 0.9 * 50 * ReceiverInput.SECONDS) {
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
              .effort(scene.effort)
              .build(event -> voiceFrames += event instanceof Frame f ? f.voice().size() : 0);
    }
  }

  /** DSDcc's, in a process of its own that makes one pass for each prompt. */
  @State(Scope.Thread)
  public static class Theirs {
    @Param({"DMR_AUDIO", "IDLE_AUDIO"})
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
