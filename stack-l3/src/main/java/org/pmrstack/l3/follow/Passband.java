package org.pmrstack.l3.follow;

import java.util.Collection;
import java.util.OptionalLong;

/** The part of a tuner's IQ in which a channel can be heard, and where best to put it. */
record Passband(double sampleRateHz) {
  /** A tuner's filter rolls off beyond this share of the rate, on either side. */
  private static final double FLAT_SHARE = 0.42;

  private static final int RASTER_HZ = 12_500;

  /** Clear of the DC spike, and such that no channel on the raster mirrors onto another. */
  private static final int BESIDE_HZ = 15_625;

  /** A carrier this far off is outside a receiver's filter. */
  private static final int CLEAR_HZ = 12_000;

  /** The lowest rate that has room for a channel beside the centre. */
  static final int MIN_RATE_HZ = 64_000;

  boolean holds(long centreHz, long channelHz) {
    return Math.abs(channelHz - centreHz) <= FLAT_SHARE * sampleRateHz - RASTER_HZ / 4.0;
  }

  /**
   * The best centre from which to hear a channel.
   *
   * @param homeHz is held too, if that can be
   * @param known the more of these are held, the fewer moves will follow
   * @param oldCentreHz that of the samples that may still be on their way
   */
  long centreFor(long channelHz, long homeHz, Collection<Long> known, OptionalLong oldCentreHz) {
    long best = channelHz + BESIDE_HZ;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (long away = BESIDE_HZ; holds(0, away); away += RASTER_HZ) {
      for (long centreHz : new long[] {channelHz + away, channelHz - away}) {
        long movedHz = centreHz - oldCentreHz.orElse(centreHz);
        double score = 0;
        for (long hz : known) {
          score += worth(centreHz, hz);
        }
        boolean holdsHome = holds(centreHz, homeHz);
        score += (known.size() + 1) * worth(centreHz, homeHz);
        if (oldCentreHz.isPresent()
            && (isNear(channelHz - movedHz, known)
                || (holdsHome && isNear(homeHz - movedHz, known)))) {
          score -= 4 * (known.size() + 1);
        }
        if (score > bestScore) {
          best = centreHz;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private double worth(long centreHz, long channelHz) {
    if (!holds(centreHz, channelHz)) {
      return 0;
    }
    return Math.abs(channelHz - centreHz) < CLEAR_HZ ? 0.6 : 1;
  }

  private static boolean isNear(long hz, Collection<Long> known) {
    return known.stream().anyMatch(other -> Math.abs(other - hz) < CLEAR_HZ);
  }
}
