package org.pmrstack.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.dsp.Mixer;

/**
 * 2.4 MS/s of cu8 with so many busy channels of four systems, on two threads, in times real time.
 */
@BenchmarkMode(Mode.Throughput)
@OperationsPerInvocation(WidebandBenchmark.SECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class WidebandBenchmark {
  static final int SECONDS = 3;

  private static final int RATE_HZ = 2_400_000;
  private static final List<Protocol> SYSTEMS =
      List.of(Protocol.DMR, Protocol.DPMR, Protocol.NXDN48, Protocol.NXDN96);

  @Param({"0", "20", "160"})
  int channels;

  private final byte[] cu8 = new byte[2 * SECONDS * RATE_HZ];
  private final float[] block = new float[16_000];
  private ExecutorService workers;
  private WidebandReceiver receiver;
  private long voiceFrames;

  @Setup
  public void start() {
    Random random = new Random(1);
    List<float[]> calls =
        SYSTEMS.stream()
            .map(
                p -> ReceiverInput.calls(ReceiverInput.Traffic.longCall(p, true), RATE_HZ, SECONDS))
            .toList();
    float[] band = new float[cu8.length];
    float[] shifted = new float[cu8.length];
    for (int channel = 0; channel < channels; channel++) {
      double offsetHz = -1e6 + 2e6 / channels * (channel + 0.04 * random.nextDouble());
      new Mixer(offsetHz, RATE_HZ)
          .apply(calls.get(channel % calls.size()), 0, shifted, 0, band.length);
      for (int i = 0; i < band.length; i++) {
        band[i] += shifted[i];
      }
    }
    for (int i = 0; i < band.length; i++) {
      cu8[i] = (byte) (int) (128 + 2.5 * band[i] + 2 * random.nextGaussian());
    }
    workers = Executors.newFixedThreadPool(2);
    receiver =
        WidebandReceiver.builder()
            .sampleRateHz(RATE_HZ)
            .executor(workers)
            .build(heard -> voiceFrames += heard.event() instanceof Frame f ? f.voice().size() : 0);
  }

  @TearDown
  public void stop() {
    workers.shutdown();
  }

  @Benchmark
  public long band() {
    voiceFrames = 0;
    for (int from = 0; from < cu8.length; from += block.length) {
      for (int i = 0; i < block.length; i++) {
        block[i] = (cu8[from + i] & 0xFF) - 127.5f;
      }
      receiver.push(block, 0, block.length);
    }
    if (voiceFrames < 0.8 * 50 * SECONDS * channels) {
      throw new IllegalStateException("only " + voiceFrames + " voice frames were decoded");
    }
    return voiceFrames;
  }
}
