package org.pmrstack.phy.analog.rx;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** Makes test signals, and collects samples. */
final class Air implements SampleSink {
  static final int RATE_HZ = FmVoice.RATE_HZ;

  private float[] values = new float[RATE_HZ];
  private int size;

  @Override
  public void push(float[] block, int offset, int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, 2 * (size + count));
    }
    System.arraycopy(block, offset, values, size, count);
    size += count;
  }

  float[] values() {
    return Arrays.copyOf(values, size);
  }

  static float[] send(FmTransmitter.Builder settings, Consumer<FmTransmitter> script) {
    Air air = new Air();
    script.accept(settings.build(air));
    return air.values();
  }

  /** Discriminator audio at the detectors' rate. */
  static float[] audio(Consumer<FmTransmitter> script) {
    return send(FmTransmitter.builder(SampleKind.AUDIO, RATE_HZ), script);
  }

  static float[] audio(SubAudio signal, Consumer<FmTransmitter> script) {
    return send(FmTransmitter.builder(SampleKind.AUDIO, RATE_HZ).subAudio(signal), script);
  }

  static float[] demodulate(SampleKind kind, double rateHz, FmVoice channel, float[] samples) {
    Air audio = new Air();
    new FmDemodulator(kind, rateHz, channel, audio).push(samples, 0, samples.length);
    return audio.values();
  }

  static float[] tone(double hz, double amplitude, int count) {
    return addTone(new float[count], hz, amplitude, 0);
  }

  static float[] addTone(float[] values, double hz, double amplitude, double phase) {
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (amplitude * Math.sin(2 * Math.PI * hz * i / RATE_HZ + phase));
    }
    return values;
  }

  static float[] noisy(float[] clean, double sigma, Random random) {
    float[] values = clean.clone();
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (sigma * random.nextGaussian());
    }
    return values;
  }

  static float[] concat(float[]... parts) {
    Air all = new Air();
    for (float[] part : parts) {
      all.push(part, 0, part.length);
    }
    return all.values();
  }

  /** The power of a whole frequency in the last second. */
  static double powerAt(float[] audio, int hz) {
    double re = 0;
    double im = 0;
    for (int i = audio.length - RATE_HZ; i < audio.length; i++) {
      re += audio[i] * Math.cos(2 * Math.PI * hz * i / RATE_HZ);
      im += audio[i] * Math.sin(2 * Math.PI * hz * i / RATE_HZ);
    }
    return 2 * (re * re + im * im) / RATE_HZ / RATE_HZ;
  }

  /** The power of the last second. */
  static double power(float[] audio) {
    double sum = 0;
    for (int i = audio.length - RATE_HZ; i < audio.length; i++) {
      sum += audio[i] * audio[i];
    }
    return sum / RATE_HZ;
  }

  static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
