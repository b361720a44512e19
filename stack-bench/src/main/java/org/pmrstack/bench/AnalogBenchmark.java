package org.pmrstack.bench;

import java.nio.FloatBuffer;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.pmrstack.l3.analog.AnalogReceiver;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.FmTransmitter;

/** Analogue FM, for one second at 48 kHz. The idle case is what it adds to every receiver. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class AnalogBenchmark extends Timed {
  private static final int RATE_HZ = 48_000;

  @Param SampleKind kind;

  private float[] noise;
  private FloatBuffer call;
  private AnalogReceiver receiver;
  private FmTransmitter transmitter;

  @Setup
  public void start(Blackhole sink) {
    SplittableRandom random = new SplittableRandom(1);
    noise = new float[RATE_HZ * kind.valuesPerSample()];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) (0.2 * random.nextGaussian());
    }
    call = FloatBuffer.allocate(noise.length);
    transmitter = transmitter(call::put);
    send();
    transmitter = transmitter((values, from, count) -> sink.consume(values[from]));
    receiver = new AnalogReceiver(kind, RATE_HZ, sink::consume);
  }

  @Benchmark
  public void idle() {
    receiver.push(noise, 0, noise.length);
  }

  /** DTMF over CTCSS, which keeps every detector awake. */
  @Benchmark
  public void receive() {
    receiver.push(call.array(), 0, call.position());
  }

  @Benchmark
  public void send() {
    transmitter.sendDtmf("123456");
    transmitter.pause(40);
  }

  private FmTransmitter transmitter(SampleSink air) {
    return FmTransmitter.builder(kind, RATE_HZ).subAudio(new Ctcss(100)).build(air);
  }
}
