package org.pmrstack.chip.link;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * What goes wrong on an emulator's link, in both directions. The same seed gives the same run.
 *
 * @param dropRate the share of packets that are lost; from the host, each write counts as one
 * @param corruptRate the share of packets in which one bit is inverted
 * @param delaySeconds how long each packet takes, up to 10 s
 */
public record LinkFaults(double dropRate, double corruptRate, double delaySeconds, long seed) {
  /** A perfect link. */
  public static final LinkFaults NONE = new LinkFaults(0, 0, 0, 0);

  /** Checks the ranges. */
  public LinkFaults {
    checkArgument(
        dropRate >= 0 && corruptRate >= 0 && dropRate + corruptRate <= 1,
        "the shares dropped and corrupted are 0 to 1 together");
    checkArgument(delaySeconds >= 0 && delaySeconds <= 10, "the delay is 0 to 10 s");
  }
}
