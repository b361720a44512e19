package org.pmrstack.cli.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;

/** A tuner that hears a made-up site. It has a DC spike and noise, and is slow to move. */
final class SiteTuner {
  static final int RATE_HZ = 240_000;
  static final int BLOCKS_PER_SECOND = 100;
  static final int BLOCK_VALUES = 2 * RATE_HZ / BLOCKS_PER_SECOND;

  /** The carriers are 15 dB above the noise in 12.5 kHz, and the spike is stronger still. */
  private static final float AMPLITUDE = 0.12f;

  private static final float NOISE_RMS = 0.066f;
  private static final float SPIKE = 0.15f;

  /** Each frequency that it was told, with the block before which it was. */
  final List<Command> commands = new ArrayList<>();

  private final MadeUpSite site;
  private final int delayBlocks;
  private final List<Emitter> emitters = new ArrayList<>();
  private final float[] noise = new float[1 << 16];
  private final Random random = new Random(1);
  private final float[] block = new float[BLOCK_VALUES];
  private double deafFrom;
  private double deafUntil;
  private int obeyed;
  private int blocks;
  private long centreHz = 100_000_000;

  record Command(int block, long centreHz) {}

  SiteTuner(MadeUpSite site, double delaySeconds) {
    this.site = site;
    delayBlocks = (int) Math.round(delaySeconds * BLOCKS_PER_SECOND);
    MadeUpSite.CHANNELS.forEach(
        (channel, hz) -> emitters.add(new Emitter(hz, site.frames(channel))));
    for (int i = 0; i < noise.length; i++) {
      noise[i] = SPIKE + NOISE_RMS * (float) random.nextGaussian();
    }
  }

  SiteTuner deafBetween(double fromSeconds, double untilSeconds) {
    deafFrom = fromSeconds * BLOCKS_PER_SECOND;
    deafUntil = untilSeconds * BLOCKS_PER_SECOND;
    return this;
  }

  boolean hasMore() {
    return blocks < site.seconds() * BLOCKS_PER_SECOND;
  }

  void tune(long hz) {
    commands.add(new Command(blocks, hz));
  }

  /** The next 10 ms of IQ. While a command is under way, they are still from the old frequency. */
  float[] next() {
    while (obeyed < commands.size() && commands.get(obeyed).block + delayBlocks <= blocks) {
      centreHz = commands.get(obeyed++).centreHz;
    }
    System.arraycopy(noise, random.nextInt(noise.length - BLOCK_VALUES), block, 0, BLOCK_VALUES);
    if (blocks < deafFrom || blocks >= deafUntil) {
      emitters.forEach(Emitter::addBlock);
    }
    blocks++;
    return block;
  }

  private final class Emitter {
    private final long frequencyHz;
    private final List<Optional<Bits>> frames;
    private final Modulator modulator =
        new Modulator(site.waveform(), SampleKind.IQ, RATE_HZ, this::add);
    private double radians;
    private int filled;
    private int quietBlocks;

    Emitter(long frequencyHz, List<Optional<Bits>> frames) {
      this.frequencyHz = frequencyHz;
      this.frames = frames;
    }

    void addBlock() {
      int symbols = site.waveform().symbolRateHz() / BLOCKS_PER_SECOND;
      int perFrame = (int) Math.round(site.frameSeconds() * BLOCKS_PER_SECOND);
      int from = 2 * symbols * (blocks % perFrame);
      Optional<Bits> frame = frames.get(blocks / perFrame);
      filled = 0;
      if (frame.isPresent() && Math.abs(frequencyHz - centreHz) < RATE_HZ / 2) {
        quietBlocks = 0;
        modulator.send(frame.get().slice(from, from + 2 * symbols));
      } else if (quietBlocks++ == 0) {
        modulator.pause(symbols);
      }
    }

    private void add(float[] iq, int offset, int count) {
      double step = 2 * Math.PI * (frequencyHz - centreHz) / RATE_HZ;
      double stepCos = Math.cos(step);
      double stepSin = Math.sin(step);
      double cos = AMPLITUDE * Math.cos(radians);
      double sin = AMPLITUDE * Math.sin(radians);
      for (int i = offset; i < offset + count; i += 2) {
        block[filled++] += (float) (iq[i] * cos - iq[i + 1] * sin);
        block[filled++] += (float) (iq[i] * sin + iq[i + 1] * cos);
        double next = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = next;
      }
      radians += step * count / 2;
    }
  }
}
