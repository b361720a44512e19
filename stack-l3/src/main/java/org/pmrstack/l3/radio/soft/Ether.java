package org.pmrstack.l3.radio.soft;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.pmrstack.l3.radio.control.SampleQueue;
import org.pmrstack.phy.SampleSink;

/**
 * Two frequencies on which stations' IQ adds up. Each station hears the others, in its own noise.
 */
public final class Ether {
  public static final int SAMPLE_RATE_HZ = 24_000;

  /** One tick of a {@link SoftModem}. What a station sends in one block is heard in the next. */
  public static final int BLOCK_SAMPLES = SAMPLE_RATE_HZ / SoftModem.TICKS_PER_SECOND;

  private static final int BLOCK = 2 * BLOCK_SAMPLES;

  /** A frequency of a repeater's pair. */
  public enum Frequency {
    INBOUND,
    /** Radios in direct mode use it too, as they do to talk around a repeater. */
    OUTBOUND
  }

  private final SplittableRandom random;
  private final List<Member> members = new ArrayList<>();
  private final float[] mix = new float[BLOCK];
  private double noiseRms;

  public Ether(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The noise's mean square, where a signal's is 1. */
  public void setNoisePower(double power) {
    noiseRms = Math.sqrt(power / 2);
  }

  /** Adds a station, which is given its antenna and returns its input. */
  public void join(Frequency sends, Frequency hears, UnaryOperator<SampleSink> station) {
    Antenna antenna = new Antenna();
    members.add(new Member(sends, hears, antenna, station.apply(antenna), random.split()));
  }

  /** Lets one block pass. */
  public void step() {
    int count = members.size();
    for (int i = 0; i < count; i++) {
      members.get(i).antenna.radiate();
    }
    for (int i = 0; i < count; i++) {
      Member listener = members.get(i);
      for (int n = 0; n < BLOCK; n++) {
        mix[n] = (float) (noiseRms * listener.noise.nextGaussian());
      }
      for (int k = 0; k < count; k++) {
        if (k != i && members.get(k).sends == listener.hears) {
          members.get(k).antenna.addTo(mix);
        }
      }
      listener.input.push(mix, 0, BLOCK);
    }
  }

  private record Member(
      Frequency sends,
      Frequency hears,
      Antenna antenna,
      SampleSink input,
      SplittableRandom noise) {}

  /** Queues what a station sends, and lets it out a block at a time. */
  private static final class Antenna implements SampleSink {
    private final float[] onAir = new float[BLOCK];
    private final SampleQueue queue = new SampleQueue();

    @Override
    public synchronized void push(float[] values, int offset, int count) {
      queue.push(values, offset, count);
    }

    synchronized void radiate() {
      queue.take(onAir, BLOCK);
    }

    void addTo(float[] sum) {
      for (int n = 0; n < BLOCK; n++) {
        sum[n] += onAir[n];
      }
    }
  }
}
