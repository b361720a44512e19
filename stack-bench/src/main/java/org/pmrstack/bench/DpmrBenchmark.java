package org.pmrstack.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** dPMR's frames in both directions. The soft decoder works harder the noisier its input is. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class DpmrBenchmark extends Timed {
  private static final int RECEPTIONS = 64;
  private static final Bits TEXT = Bits.fromHex("48656C6C6F".repeat(4));
  private static final HeaderFrame HEADER =
      new HeaderFrame(
          31,
          Header.of(
              Header.Type.COMMUNICATION_START,
              289,
              14653,
              Communication.of(Communication.Mode.VOICE)));

  /** The frames, each with its encoder and its soft decoder. */
  public enum Kind {
    HEADER,
    PAYLOAD,
    END,
    TYPE_2,
    PACKET,
    SYSCAST
  }

  /** Noisy copies of a frame. */
  @State(Scope.Thread)
  public static class Noisy {
    /** The noise on bits of size 1: no errors, and 2 % of them. */
    @Param({"0.2", "0.5"})
    double sigma;

    private final SoftBits[] receptions = new SoftBits[RECEPTIONS];
    private int next;

    @Setup
    public void receive(DpmrBenchmark frames) {
      Bits sent = frames.encode();
      Random random = new Random(1);
      float[] llrs = new float[sent.length()];
      for (int copy = 0; copy < RECEPTIONS; copy++) {
        for (int i = 0; i < llrs.length; i++) {
          double level = 1 - 2 * sent.bit(i) + sigma * random.nextGaussian();
          llrs[i] = (float) (2 * level / (sigma * sigma));
        }
        receptions[copy] = SoftBits.of(llrs);
      }
    }
  }

  @Param Kind kind;

  @Benchmark
  public Bits encode() {
    return switch (kind) {
      case HEADER -> HEADER.encode();
      case PAYLOAD -> PayloadFrame.of(HEADER, 1, 0, Traffic.encodeVoice(List.of())).encode();
      case END -> new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART).encode();
      case TYPE_2 -> Traffic.encodeType2(TEXT);
      case PACKET -> new PacketFrame(31, 3, 0, TEXT).encode();
      case SYSCAST -> new SysCast(true, 1, 2, 3, 4, 5).encode();
    };
  }

  @Benchmark
  public Estimate<?> decode(Noisy noisy) {
    noisy.next = (noisy.next + 1) % RECEPTIONS;
    SoftBits bits = noisy.receptions[noisy.next];
    return switch (kind) {
      case HEADER -> HeaderFrame.decode(bits);
      case PAYLOAD -> PayloadFrame.decode(bits);
      case END -> EndFrame.decode(bits);
      case TYPE_2 -> Traffic.decodeType2(bits);
      case PACKET -> PacketFrame.decode(bits);
      case SYSCAST -> SysCast.decode(bits);
    };
  }
}
