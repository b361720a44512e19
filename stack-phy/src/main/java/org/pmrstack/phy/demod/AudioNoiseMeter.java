package org.pmrstack.phy.demod;

/**
 * Measures audio by its hiss, as a noise squelch does. Silence is empty. Audio that has lost its
 * treble is never taken for noise.
 */
final class AudioNoiseMeter implements NoiseMeter {
  /** The power of the audio's change from tick to tick, against its own. Clean 4FSK has 0.15. */
  private static final double MIN_ROUGHNESS = 0.5;

  /** Three parts make 10 ms, a reverse-channel burst, which a whole stretch's mean would hide. */
  private static final int PART_TICKS = 80;

  /** In noise, the mean hiss is seldom more than this many times that of the quietest 10 ms. */
  private static final float MAX_NOISE_DIP = 1.35f;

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
  public boolean risesWithCarrier() {
    return false;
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
    float quietest = Float.POSITIVE_INFINITY;
    float lastPart = quietest;
    float partBefore = quietest;
    for (int start = from; start < from + count; start += PART_TICKS) {
      int end = Math.min(from + count, start + PART_TICKS);
      float part = 0;
      for (int n = start; n < end; n++) {
        float step = audio[n] - audio[n - 1];
        sum += audio[n] - origin;
        squares += (audio[n] - origin) * (audio[n] - origin);
        part += step * step;
      }
      steps += part;
      if (end - start == PART_TICKS) {
        quietest = Math.min(quietest, part + lastPart + partBefore);
        partBefore = lastPart;
        lastPart = part;
      }
    }
    float power = Math.max(0, squares - sum * sum / count);
    if (!(steps >= minRoughness * power)) {
      return NOT_NOISE;
    }
    // Behind a narrow IF filter a carrier takes most from the treble; behind a wide one, the bass.
    double hiss = Math.sqrt((double) steps * power) / count;
    double dipped = MAX_NOISE_DIP * quietest / (3 * PART_TICKS);
    return dipped < steps / count ? hiss * dipped / (steps / count) : hiss;
  }
}
