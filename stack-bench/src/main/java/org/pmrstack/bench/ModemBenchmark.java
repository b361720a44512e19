package org.pmrstack.bench;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.demod.Span;
import org.pmrstack.phy.demod.SymbolLock;
import org.pmrstack.phy.demod.SyncWord;

/** Layer 1, for one DMR slot of 144 symbols at 48 kHz. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class ModemBenchmark extends Timed {
  private static final Bits SYNC = Bits.fromHex("755FD7DF75F7");
  private static final Bits SLOT = randomSlot();
  private static final float[] LEVELS = SymbolMap.levels(SLOT);

  /** A modulator whose samples go nowhere. */
  @State(Scope.Thread)
  public static class Sending {
    @Param SampleKind kind;
    Modulator modulator;

    @Setup
    public void start(Blackhole sink) {
      modulator = new Modulator(Waveform.DMR, kind, 48_000, (v, from, n) -> sink.consume(v[from]));
    }
  }

  /** A lock on a buffered slot. */
  @State(Scope.Thread)
  public static class Locked {
    @Param SampleKind kind;

    @Param({"FAST", "STRONG"})
    Effort effort;

    SymbolLock lock;

    @Setup
    public void start() {
      FloatBuffer signal = FloatBuffer.allocate(3 * 1440 * kind.valuesPerSample());
      new Modulator(Waveform.DMR, kind, 48_000, signal::put).send(Bits.concat(SLOT, SLOT, SLOT));
      Demodulator demodulator = new Demodulator(kind, 48_000, effort);
      List<SymbolLock> locks = new ArrayList<>();
      demodulator.listen(Waveform.DMR, SyncWord.of(SYNC), locks::add);
      for (int at = 0; at < signal.position(); ) {
        at += demodulator.offer(signal.array(), at, signal.position() - at);
      }
      while (demodulator.step()) {
        // The clock must pass the slot before it can be read.
      }
      demodulator.search(0, demodulator.searchable());
      lock = locks.get(0);
    }
  }

  @Benchmark
  public float[] mapSymbols() {
    return SymbolMap.levels(SLOT);
  }

  @Benchmark
  public SoftBits demapSymbols() {
    return SymbolMap.softBits(LEVELS, 0.2);
  }

  @Benchmark
  public void modulate(Sending sending) {
    sending.modulator.send(SLOT);
  }

  @Benchmark
  public SoftBits demodulate(Locked locked) {
    return locked.lock.read(new Span(0, 144)).bits();
  }

  private static Bits randomSlot() {
    byte[] octets = new byte[30];
    new Random(1).nextBytes(octets);
    return Bits.concat(SYNC, Bits.fromBytes(octets));
  }
}
