package org.pmrstack.phy.demod;

/**
 * Measures audio by its hiss, as a noise squelch does. Silence is empty. Audio that has lost its
 * treble is never taken for noise.
 */
final class AudioNoiseMeter implements NoiseMeter {
  /** The power of the audio's change from tick to tick, against its own. Clean 4FSK has 0.15. */
  private static final double MIN_ROUGHNESS = 0.5;

  private final Baseband baseband;

  AudioNoiseMeter(Baseband baseband) {
    this.baseband = baseband;
  }

  /** Even a carrier too weak to decode takes away a third of the hiss. */
  @Override
  public double maxRatio() {
    return 1.3;
  }

  @Override
  public double measure(long fromTick, long toTick) {
    return Double.isNaN(measure((fromTick + toTick) / 2, GLANCE_TICKS, MIN_ROUGHNESS / 2))
        ? NOT_NOISE
        : measure(fromTick, (int) (toTick - fromTick), MIN_ROUGHNESS);
  }

  private double measure(long fromTick, int count, double minRoughness) {
    float[] audio = baseband.real();
    int from = baseband.indexOf(fromTick);
    float origin = audio[from];
    float sum = 0;
    float squares = 0;
    float steps = 0;
    float bends = 0;
    for (int n = from; n < from + count; n++) {
      float step = audio[n] - audio[n - 1];
      float bend = step - (audio[n - 1] - audio[n - 2]);
      sum += audio[n] - origin;
      squares += (audio[n] - origin) * (audio[n] - origin);
      steps += step * step;
      bends += bend * bend;
    }
    return steps >= minRoughness * (squares - sum * sum / count) ? bends / count : NOT_NOISE;
  }
}
