package org.pmrstack.phy.analog;

import static org.pmrstack.phy.analog.FmVoice.RATE_HZ;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.audio.AudioStage;
import org.pmrstack.phy.analog.audio.Compander;
import org.pmrstack.phy.analog.audio.Dtmf;
import org.pmrstack.phy.analog.audio.Iir;
import org.pmrstack.phy.analog.audio.Inverter;
import org.pmrstack.phy.analog.audio.Limiter;

/**
 * Sends one analogue FM transmission as IQ or as discriminator audio. Speech and in-band signalling
 * take turns, and the sub-audio signal runs beneath both. Digits that cannot be sent are refused
 * with an {@link IllegalArgumentException} before any of them is.
 */
public final class FmTransmitter {
  /** Shares of the peak deviation: 350 Hz and 1500 Hz on a narrow channel. */
  private static final double SUB_AUDIO_LEVEL = 0.14;

  private static final double TONE_LEVEL = 0.6;

  private static final int DTMF_MILLIS = 80;
  private static final int TAIL_MILLIS = 180;

  private final FmModulator modulator;
  private final AudioStage speechPath;
  private final @Nullable SubAudioGenerator subAudio;
  private final float headroom;
  private final float[] block = new float[RATE_HZ / 50];
  private double toneTurns;
  private boolean ended;

  private FmTransmitter(Builder settings, SampleSink air) {
    FmVoice voice = settings.voice;
    modulator = new FmModulator(settings.kind, settings.rateHz, voice.peakDeviationHz(), air);
    subAudio = settings.subAudio == null ? null : new SubAudioGenerator(settings.subAudio);
    headroom = (float) (subAudio == null ? 1 : 1 - SUB_AUDIO_LEVEL);
    speechPath = speechPath(voice, headroom);
  }

  /** Starts a transmitter for a narrow channel, with no sub-audio signal. */
  public static Builder builder(SampleKind kind, double sampleRateHz) {
    return new Builder(kind, SampleRates.check(sampleRateHz));
  }

  /** Sends speech at {@link FmVoice#RATE_HZ}. NaN counts as zero. */
  public void sendSpeech(float[] speech, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, speech.length);
    send(count, n -> bounded(speech[offset + n]), speechPath);
  }

  /** Keeps the carrier and the sub-audio signal on, with nothing above them. */
  public void pause(int millis) {
    send(samples(millis), n -> 0, speechPath);
  }

  /** Sends the keys 0 to 9, A to D, * and #, each for 80 ms and with as long a gap after it. */
  public void sendDtmf(String keys) {
    int[] indices = keys.toUpperCase(Locale.ROOT).chars().map(Dtmf::indexOf).toArray();
    for (int key : indices) {
      double low = 2 * Math.PI * Dtmf.rowHz(key / 4) / RATE_HZ;
      double high = 2 * Math.PI * Dtmf.columnHz(key % 4) / RATE_HZ;
      // The high group is 2 dB stronger.
      sendTones(samples(DTMF_MILLIS), n -> 0.44 * Math.sin(low * n) + 0.56 * Math.sin(high * n));
      pause(DTMF_MILLIS);
    }
  }

  /** Sends hex digits other than E, which is the repeat tone and is put in where it is needed. */
  public void sendSelcall(SelcallSet set, String digits) {
    List<Integer> tonesHz = set.tonesHz();
    int[] tones = digits.chars().map(c -> Character.digit(c, 16)).toArray();
    for (int i = 0; i < tones.length; i++) {
      if (tones[i] < 0 || tones[i] == SelcallSet.REPEAT || tones[i] >= tonesHz.size()) {
        throw new IllegalArgumentException(
            "Selcall digit " + (i + 1) + " is not one of 0-9, A-D or, except in EIA, F");
      }
      if (i > 0 && tones[i] == tones[i - 1]) {
        tones[i] = SelcallSet.REPEAT;
      }
    }
    for (int tone : tones) {
      double step = (double) tonesHz.get(tone) / RATE_HZ;
      double from = toneTurns;
      int count = samples(set.toneMillis());
      sendTones(count, n -> Math.sin(2 * Math.PI * (from + n * step)));
      toneTurns = (from + count * step) % 1;
    }
  }

  /** Sends bits as they are; {@link Mpt1327#message} frames them. */
  public void sendFfsk(FfskRate rate, Bits bits) {
    // Each bit holds a whole number of half cycles, so it starts at zero, going up or going down.
    boolean[] falling = new boolean[bits.length() + 1];
    for (int i = 0; i < bits.length(); i++) {
      falling[i + 1] = falling[i] ^ (rate.toneHz(bits.bit(i)) % rate.bitsPerSecond() != 0);
    }
    double bitsPerSample = (double) rate.bitsPerSecond() / RATE_HZ;
    sendTones(
        (int) Math.round(bits.length() / bitsPerSample),
        n -> {
          int i = (int) (n * bitsPerSample);
          double turns = (n * bitsPerSample - i) * rate.toneHz(bits.bit(i)) / rate.bitsPerSecond();
          return Math.sin(2 * Math.PI * (falling[i] ? -turns : turns));
        });
  }

  /** Ends the transmission: CTCSS with 180 ms in reversed phase, DCS with its turn-off tone. */
  public void end() {
    pause(10);
    if (subAudio != null) {
      subAudio.startTail();
      pause(TAIL_MILLIS);
    }
    modulator.flush();
    ended = true;
  }

  /** Signalling goes out flat, past the filters and the emphasis. */
  private void sendTones(int count, IntToDoubleFunction wave) {
    send(count, n -> TONE_LEVEL * wave.applyAsDouble(n), (values, size) -> {});
  }

  private void send(int count, IntToDoubleFunction wave, AudioStage path) {
    if (ended) {
      throw new IllegalStateException("the transmission has ended");
    }
    for (int done = 0; done < count; done += block.length) {
      int size = Math.min(block.length, count - done);
      for (int i = 0; i < size; i++) {
        block[i] = (float) wave.applyAsDouble(done + i);
      }
      path.process(block, size);
      for (int i = 0; i < size; i++) {
        block[i] = Math.max(-headroom, Math.min(headroom, block[i]));
      }
      if (subAudio != null) {
        subAudio.addTo(block, size, SUB_AUDIO_LEVEL);
      }
      modulator.push(block, 0, size);
    }
  }

  private static AudioStage speechPath(FmVoice voice, float headroom) {
    List<AudioStage> stages = new ArrayList<>(List.of(Iir.voiceHighPass()));
    if (voice.hasCompander()) {
      stages.add(Compander.compressor());
    }
    if (voice.inversionHz() != 0) {
      stages.add(new Inverter(voice.inversionHz()));
    }
    if (voice.hasEmphasis()) {
      stages.add(Iir.preEmphasis());
    }
    // The channel filter overshoots; the margin leaves the last, hard limit little to do.
    stages.add(new Limiter(0.9 * headroom));
    stages.add(Iir.voiceLowPass(voice.topHz()));
    return AudioStage.chain(stages);
  }

  private static float bounded(float value) {
    return Float.isNaN(value) ? 0 : Math.max(-1, Math.min(1, value));
  }

  private static int samples(int millis) {
    return Math.multiplyExact(millis, RATE_HZ / 1000);
  }

  /** A transmitter's settings. */
  public static final class Builder {
    private final SampleKind kind;
    private final double rateHz;
    private FmVoice voice = FmVoice.NARROW;
    private @Nullable SubAudio subAudio;

    private Builder(SampleKind kind, double rateHz) {
      this.kind = kind;
      this.rateHz = rateHz;
    }

    public Builder voice(FmVoice processing) {
      voice = processing;
      return this;
    }

    public Builder subAudio(SubAudio signal) {
      subAudio = signal;
      return this;
    }

    public FmTransmitter build(SampleSink air) {
      return new FmTransmitter(this, air);
    }
  }
}
