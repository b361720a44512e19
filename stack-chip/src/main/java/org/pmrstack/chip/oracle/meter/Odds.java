package org.pmrstack.chip.oracle.meter;

import java.util.Arrays;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Weighs explanations of received bits against each other. A cost is minus the log of a
 * probability, in nats, so the cheaper explanation is the likelier.
 */
public final class Odds {
  /** Noise beats the truth by this much less often than once in nine million. */
  public static final double CONVINCING = 16;

  public static final double BIT = Math.log(2);

  /** A fault spoils about half of a block, or some, or a bit or two. */
  private static final double[] SPOILED_SHARES = {0.5, 0.15, 0.02};

  private Odds() {}

  /** The cost of the channel having made the received bits of those sent. */
  public static double cost(SoftBits received, Bits sent) {
    double cost = 0;
    for (int i = 0; i < sent.length(); i++) {
      cost += Math.max(0, sent.bit(i) == 0 ? -received.llr(i) : received.llr(i));
    }
    return cost;
  }

  /** The same, if a fault may also have changed the bits for which a mask has ones. */
  public static double cost(SoftBits received, Bits sent, Bits suspect) {
    return Arrays.stream(SPOILED_SHARES)
        .map(share -> cost(received, sent, suspect, share) + Math.log(SPOILED_SHARES.length))
        .min()
        .orElseThrow();
  }

  /** The same, if it changes this share of them. */
  public static double cost(SoftBits received, Bits sent, Bits suspect, double share) {
    double cost = 0;
    for (int i = 0; i < sent.length(); i++) {
      double agreement = sent.bit(i) == 0 ? received.llr(i) : -received.llr(i);
      double changed = suspect.bit(i) * share;
      double likely = agreement >= 0 ? 1 - changed : changed;
      cost -= Math.log(likely + (1 - likely) * Math.exp(-Math.abs(agreement)));
    }
    return cost;
  }

  /** How much better a fault of any kind explains the bits than the channel does; 0 if little. */
  public static double forFault(SoftBits received, Bits sent) {
    double channel = cost(received, sent);
    return channel < CONVINCING ? 0 : channel - cost(received, sent, Mistake.ones(sent.length()));
  }

  /** The cost of naming another value of a block, which is less for one that is near. */
  public static double naming(Bits block, Bits other) {
    return Math.min(block.length() * BIT, choose(block.length(), block.distance(other)) + 3) + BIT;
  }

  /** The log of the number of ways to choose k of n. */
  public static double choose(int n, int k) {
    double sum = 0;
    for (int i = 0; i < k; i++) {
      sum += Math.log((n - i) / (i + 1.0));
    }
    return sum;
  }
}
