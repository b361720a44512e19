package example;

import java.nio.FloatBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.pmrstack.io.SampleReader;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;

/**
 * A tuner that hears a made-up Tier III site. The channels lie far apart, so it hears one at most.
 */
final class DemoSite implements SampleReader, SdrTuner {
  static final long CONTROL_HZ = 451_000_000;
  static final Map<Integer, Long> CHANNELS = Map.of(2, 451_412_500L, 3, 452_250_000L);

  private static final int RATE_HZ = 96_000;

  private final Map<Long, FloatBuffer> carriers = new HashMap<>();
  private final Random noise = new Random(1);
  private final int samples;
  private long centreHz;
  private int now;

  DemoSite() {
    samples = 8 * RATE_HZ;
    Modulator control = transmitterOn(CONTROL_HZ);
    Framer framer = new Framer(Framing.REPEATER, 1, control);
    Tier3.Access site = new Tier3.Access(false, 1, 0x123, 3);
    int frames = 0;
    for (int channel = 2; channel <= 3; channel++) {
      for (; frames < 55 * channel - 90; frames++) {
        framer.send(new Tier3.Aloha(0, true, 1, false, true, 0, 0, 5, site, 0).toPayload());
      }
      CallInfo call = CallInfo.groupCall(1000 + channel, 9).withAlias("Gate " + channel);
      framer.send(grant(channel, call).toPayload());
      frames++;
      Modulator traffic = transmitterOn(CHANNELS.get(channel));
      traffic.pause((frames + 2) * 2 * Framing.SLOT_SYMBOLS);
      Transmitter.builder(Protocol.DMR)
          .repeater(true)
          .build(traffic)
          .sendVoice(call, Collections.nCopies(108, VoiceFrame.TONE_1031_HZ));
      traffic.flush();
    }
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
  public int read(float[] iq) {
    int count = Math.min(iq.length / 2, samples - now);
    for (int i = 0; i < 2 * count; i++) {
      iq[i] = (float) (0.01 * noise.nextGaussian());
    }
    carriers.forEach(
        (hz, carrier) -> {
          for (int n = 0; n < count && Math.abs(hz - centreHz) < RATE_HZ / 2; n++) {
            double phase = 2 * Math.PI * (hz - centreHz) * (now + n) / RATE_HZ;
            double re = 0.1 * carrier.get(2 * (now + n));
            double im = 0.1 * carrier.get(2 * (now + n) + 1);
            iq[2 * n] += (float) (re * Math.cos(phase) - im * Math.sin(phase));
            iq[2 * n + 1] += (float) (re * Math.sin(phase) + im * Math.cos(phase));
          }
        });
    now += count;
    return count == 0 ? -1 : 2 * count;
  }

  @Override
  public void close() {}

  private Modulator transmitterOn(long hz) {
    FloatBuffer iq = FloatBuffer.allocate(2 * samples);
    carriers.put(hz, iq);
    return new Modulator(Waveform.DMR, SampleKind.IQ, RATE_HZ, iq::put);
  }

  private static Tier3.ChannelGrant grant(int channel, CallInfo call) {
    return new Tier3.ChannelGrant(
        Tier3.ChannelGrant.Kind.GROUP_VOICE,
        channel,
        false,
        false,
        false,
        false,
        call.target().orElseThrow(),
        call.source().orElseThrow());
  }
}
