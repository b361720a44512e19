package org.pmrstack.phy.analog.rx;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.analog.audio.Iir;
import org.pmrstack.phy.dsp.Resampler;

/** Takes the band below the voice, looks for CTCSS and DCS in it, and follows what it finds. */
final class SubAudioReceiver {
  static final int SAMPLES_PER_BIT = 8;
  static final double RATE_HZ = SAMPLES_PER_BIT * Dcs.BIT_RATE_HZ;

  /** The detectors look every 15 ms. */
  static final int HOP = 16;

  /** A signal's least share of the audio's power; what a voice leaves down here is weaker. */
  private static final double MIN_SHARE = 0.003;

  /** The rest of a tail must not be taken for a new tone. */
  private static final int DEAF_AFTER_TAIL = (int) (0.15 * RATE_HZ);

  private final double minPower;
  private final Signalling.Listener listener;
  private final Resampler resampler;
  private final Iir lowPass = Iir.lowPass(6, Ctcss.MAX_HZ, RATE_HZ);
  private final History history = new History(CtcssDetector.LONG_WINDOW);
  private final CtcssDetector ctcss = new CtcssDetector(history);
  private final DcsDetector dcs = new DcsDetector(history);
  private final TonePurity purity = new TonePurity();
  private final float[] hop = new float[HOP];
  private int filled;
  private double voicePower;

  /** These times are in samples at this class's rate. */
  private long now;

  private long deafUntil;
  private long impureUntil;
  private long heardUntil;
  private @Nullable SubAudio held;

  SubAudioReceiver(double minPower, Signalling.Listener listener) {
    this.minPower = minPower;
    this.listener = listener;
    resampler = new Resampler(FmVoice.RATE_HZ, RATE_HZ, Ctcss.MAX_HZ, this::collect);
  }

  /** Takes a block, and the power that it has in the voice band. */
  void push(float[] audio, int offset, double inBandPower) {
    voicePower += 0.03 * (inBandPower + Signalling.SILENT_POWER - voicePower);
    purity.push(audio, offset);
    resampler.push(audio, offset, Signalling.BLOCK);
  }

  long heardUntil() {
    return inAudio(heardUntil);
  }

  /** Drops the signal that is held, and all trace of it. */
  void forget() {
    held = null;
    history.level();
    ctcss.reset();
    dcs.reset();
  }

  private void collect(float[] values, int offset, int count) {
    for (int i = 0; i < count; i++) {
      hop[filled++] = values[offset + i];
      if (filled == HOP) {
        filled = 0;
        now += HOP;
        lowPass.process(hop, HOP);
        if (now > deafUntil) {
          history.add(hop, 0, HOP);
          look(Math.max(minPower, MIN_SHARE * voicePower));
        }
      }
    }
  }

  private void look(double leastPower) {
    if (held != null && (held instanceof Dcs ? dcs.hearsTurnOff() : ctcss.hearsReversal())) {
      heardUntil = now;
      end(true);
      deafUntil = now + DEAF_AFTER_TAIL;
      return;
    }
    Sighting seen = dcs.look(leastPower);
    if (seen == null) {
      seen = ctcss.look(leastPower);
      if (held == null && seen != null && isImpostor(seen)) {
        ctcss.reset();
        return;
      }
    }
    if (seen != null) {
      follow(seen);
    } else if (held != null && now - heardUntil > hangSeconds() * RATE_HZ) {
      end(false);
    }
  }

  /** The detector sees a tone for a whole window after it has ended, so a verdict lasts as long. */
  private boolean isImpostor(Sighting tone) {
    if (purity.isImpure(ctcss.toneHz(), tone.window() / RATE_HZ)) {
      impureUntil = now + 2L * tone.window();
    }
    return now < impureUntil;
  }

  private void follow(Sighting seen) {
    if (held == null || !held.matches(seen.signal())) {
      if (held != null) {
        listener.subAudioEnded(heardUntil(), false);
      }
      held = seen.signal();
      long since = Math.max(heardUntil, now - seen.window());
      listener.subAudioFound(held, inAudio(since));
    }
    heardUntil = Math.max(heardUntil, now - seen.lag());
  }

  private double hangSeconds() {
    return held instanceof Dcs || ctcss.isStrong() ? 0.6 : 1.5;
  }

  private void end(boolean released) {
    forget();
    listener.subAudioEnded(heardUntil(), released);
  }

  private static long inAudio(long time) {
    return (long) (time * (FmVoice.RATE_HZ / RATE_HZ));
  }
}
