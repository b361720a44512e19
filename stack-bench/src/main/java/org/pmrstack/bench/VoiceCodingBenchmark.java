package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The FEC of one voice frame. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
public class VoiceCodingBenchmark extends Timed {
  private final SoftBits[] clean = new SoftBits[FecInput.BLOCKS];
  private final SoftBits[] noise = new SoftBits[FecInput.BLOCKS];
  private VoiceFrame frame = VoiceFrame.SILENCE;
  private int count;

  @Setup
  public void start() {
    FecInput input = new FecInput();
    for (int i = 0; i < FecInput.BLOCKS; i++) {
      frame = new VoiceFrame(input.bits(VoiceFrame.BITS));
      clean[i] = SoftBits.of(VoiceCoding.encode(frame));
      noise[i] = input.noise(VoiceCoding.CODED_BITS);
    }
  }

  @Benchmark
  public Bits encode() {
    return VoiceCoding.encode(frame);
  }

  @Benchmark
  public Received<VoiceFrame> decodeClean() {
    return VoiceCoding.decode(clean[count++ & FecInput.BLOCKS - 1]);
  }

  @Benchmark
  public Received<VoiceFrame> decodeNoise() {
    return VoiceCoding.decode(noise[count++ & FecInput.BLOCKS - 1]);
  }
}
