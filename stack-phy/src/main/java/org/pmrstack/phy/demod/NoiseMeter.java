package org.pmrstack.phy.demod;

/** Gives a stretch of the baseband a figure that is steady in noise, and that any carrier moves. */
sealed interface NoiseMeter permits IqNoiseMeter, AudioNoiseMeter {
  /** The figure of a stretch that is empty, whatever the level of the noise may be. */
  double EMPTY = 0;

  /** The figure of a stretch that is unlike noise at any level. */
  double NOT_NOISE = Double.NaN;

  /** A strong signal is plain after so few ticks. */
  int GLANCE_TICKS = 48;

  /** A power, or one of the two special figures. */
  double measure(long fromTick, long toTick);

  /** Noise stays within this factor of its mean figure, by three standard deviations. */
  double maxRatio();

  /** Whether a carrier raises the figure; else it lowers it. */
  boolean risesWithCarrier();
}
