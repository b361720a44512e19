package org.pmrstack.bench;

import com.google.common.io.ByteStreams;
import com.google.common.io.CountingOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.util.Collections;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.l3.follow.TrunkFollower;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Mixer;

/**
 * Follows a made-up Tier III site for hours, with every event written as JSON. No two calls have
 * the same caller, so whatever is kept for each would show in the heap.
 */
public final class LiveTrial implements SampleReader, SdrTuner {
  private static final int RATE_HZ = 72_000;
  private static final long CONTROL_HZ = 451_000_000;

  /** By number from 1. The first lies in the band with the control channel, and the rest do not. */
  private static final long[] TRAFFIC_HZ = {451_025_000, 451_412_500, 452_250_000};

  /** Each round is a grant and its call: so many TDMA frames of 60 ms. */
  private static final int ROUND_FRAMES = 100;

  private static final int BLOCK_VALUES = RATE_HZ / 25;
  private static final int FIRST_CALLER = 1_000_000;
  private static final int ROUNDS_PER_GROUP = 20;
  private static final int GRANT_FRAME = 20;
  private static final int ROUND_VALUES = 2 * ROUND_FRAMES * RATE_HZ / 50 * 3;
  private static final int ROUNDS_PER_HOUR = 600;

  private final Carrier control = new Carrier();
  private final Carrier traffic = new Carrier();
  private final Framer framer = new Framer(Framing.REPEATER, 1, control.modulator);
  private final SplittableRandom random = new SplittableRandom(1);
  private final float[] noise = new float[1 << 17];
  private final int rounds;
  private int round;
  private int at = ROUND_VALUES;
  private long centreHz;
  private int logged;
  private int group;

  /** One transmitter's samples for a round. */
  private final class Carrier {
    final FloatBuffer iq = FloatBuffer.allocate(ROUND_VALUES + RATE_HZ);
    final Modulator modulator = new Modulator(Waveform.DMR, SampleKind.IQ, RATE_HZ, iq::put);
    final Mixer mixer = new Mixer(0, RATE_HZ);
    final float[] shifted = new float[BLOCK_VALUES];
    long frequencyHz = CONTROL_HZ;

    void addTo(float[] block, int count) {
      if (Math.abs(frequencyHz - centreHz) < RATE_HZ / 2 && at < iq.position()) {
        mixer.setShiftHz((double) (frequencyHz - centreHz));
        mixer.apply(iq.array(), at, shifted, 0, count);
        for (int i = 0; i < Math.min(count, iq.position() - at); i++) {
          block[i] += 0.1f * shifted[i];
        }
      }
    }
  }

  private LiveTrial(int rounds) {
    this.rounds = rounds;
  }

  /** Takes the minutes of traffic, ten hours by default. Exits with 1 if a call was missed. */
  public static void main(String[] arguments) throws IOException {
    int minutes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 600;
    LiveTrial site = new LiveTrial(minutes * ROUNDS_PER_HOUR / 60);
    for (int i = 0; i < site.noise.length; i++) {
      site.noise[i] = (float) (0.01 * site.random.nextGaussian());
    }
    CountingOutputStream out = new CountingOutputStream(ByteStreams.nullOutputStream());
    JsonLines json = new JsonLines(out);
    InputDecoder decoder = new InputDecoder(site);
    for (int i = 0; i < TRAFFIC_HZ.length; i++) {
      decoder.mapChannel(i + 1, TRAFFIC_HZ[i]);
    }
    decoder.runTuned(
        TrunkFollower.ofSite(CONTROL_HZ),
        Receiver.builder().meterTap(levelDb -> {}),
        site,
        CONTROL_HZ,
        entry -> site.log(json, entry));
    System.out.printf(
        Locale.ROOT,
        "%d of %d calls and %d MB of JSON, in a heap of %d MB%n",
        site.logged,
        site.rounds,
        out.getCount() >> 20,
        Runtime.getRuntime().maxMemory() >> 20);
    System.exit(site.logged == site.rounds ? 0 : 1);
  }

  @Override
  public SampleKind kind() {
    return SampleKind.IQ;
  }

  @Override
  public double sampleRateHz() {
    return RATE_HZ;
  }

  @Override
  public double tune(long hz) {
    centreHz = hz;
    return 0;
  }

  @Override
  public int read(float[] block) {
    if (at == ROUND_VALUES) {
      if (round > 0 && round % ROUNDS_PER_HOUR == 0) {
        reportHeap();
      }
      if (round == rounds) {
        return -1;
      }
      composeRound();
    }
    int count = Math.min(Math.min(block.length, BLOCK_VALUES), ROUND_VALUES - at);
    System.arraycopy(noise, random.nextInt(noise.length - count), block, 0, count);
    control.addTo(block, count);
    traffic.addTo(block, count);
    at += count;
    return count;
  }

  @Override
  public void close() {}

  /** Modulating costs as much as decoding, so a group's calls all use one control round. */
  private void composeControl() {
    group++;
    int channel = 1 + group % TRAFFIC_HZ.length;
    Csbk aloha =
        new Tier3.Aloha(0, true, 1, false, true, 0, 0, 5, new Tier3.Access(false, 1, 0x123, 3), 0);
    Csbk grant =
        new Tier3.ChannelGrant(
            Tier3.ChannelGrant.Kind.GROUP_VOICE,
            channel,
            false,
            false,
            false,
            false,
            group,
            FIRST_CALLER);
    control.iq.clear();
    for (int frame = 0; frame < ROUND_FRAMES; frame++) {
      framer.send((frame == GRANT_FRAME ? grant : aloha).toPayload());
    }
    traffic.frequencyHz = TRAFFIC_HZ[channel - 1];
  }

  private void composeRound() {
    if (round++ % ROUNDS_PER_GROUP == 0) {
      composeControl();
    }
    at = 0;
    traffic.iq.clear();
    traffic.modulator.pause((GRANT_FRAME + 2) * 2 * Framing.SLOT_SYMBOLS);
    Transmitter.builder(Protocol.DMR)
        .repeater(true)
        .build(traffic.modulator)
        .sendVoice(
            CallInfo.groupCall(FIRST_CALLER + round, group).withAlias("Unit " + round),
            Collections.nCopies(54 + random.nextInt(54), VoiceFrame.TONE_1031_HZ));
    traffic.modulator.pause(2 * Modulator.DELAY_SYMBOLS);
  }

  private void log(JsonLines json, LiveEntry entry) {
    try {
      json.writeLive(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (entry.event() instanceof TaggedEvent tagged
        && tagged.event() instanceof Call call
        && call.info().source().equals(OptionalInt.of(FIRST_CALLER + round))) {
      logged++;
    }
  }

  private void reportHeap() {
    Runtime runtime = Runtime.getRuntime();
    runtime.gc();
    System.out.printf(
        Locale.ROOT,
        "hour %d: %.1f MB in use%n",
        round / ROUNDS_PER_HOUR,
        (runtime.totalMemory() - runtime.freeMemory()) / 1e6);
  }
}
