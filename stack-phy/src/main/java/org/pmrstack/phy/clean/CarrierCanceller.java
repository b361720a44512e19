package org.pmrstack.phy.clean;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;

/**
 * Subtracts a DC spike and other steady carriers from one channel's IQ, in place and with no delay.
 * When it finds a carrier, or finds one gone, it also mends the samples that came just before.
 *
 * <p>An FM transmitter that is silent is a steady carrier too. That does not matter to a digital
 * receiver, but an analogue one must keep a carrier until it has been seen beside another signal.
 */
public final class CarrierCanceller {
  /** The samples that are taken at a time: 2.5 ms at {@link #RATE_HZ}. */
  public static final int BLOCK = 60;

  public static final int RATE_HZ = 24_000;

  /** The samples before a block that must be in the arrays, and may be changed. */
  public static final int REACH = CarrierTracker.HISTORY * BLOCK;

  private static final int MAX_CARRIERS = 4;

  /** The blocks from one search to the next: few while a line is in sight, and else 160 ms. */
  private static final int EAGER_BLOCKS = 8;

  private static final int IDLE_BLOCKS = 64;

  /** A little more than the longest frame. */
  private static final int CLEAN_BLOCKS = 36;

  /** A line that fails so many times in a row is the signal's own. */
  private static final int MAX_EAGER_SEARCHES = 6;

  /** A line this close to a carrier is that carrier, badly tracked. */
  private static final double SAME_CARRIER_HZ = 30;

  private static final double DC_HZ = 4;

  /** The ripple of a carrier 6 dB above the noise, over the square of the power. */
  private static final double MAX_FM_RIPPLE = 0.36;

  /** A carrier is foreign once it has lain beside another signal for 30 ms. */
  private static final int BLOCKS_TO_PROVE = 12;

  /** In a fade, a preamble's line can pass for a carrier, but not for 0.4 s. */
  private static final int MIN_BLOCKS_TO_REPORT = 160;

  /** An idle repeater's own lines have up to a third of this share of its power. */
  private static final double MIN_SHARE_TO_REPORT = 0.15;

  /** One that was never seen so is reported after 5 s, as no talker is silent for that long. */
  private static final int BLOCKS_TO_REPORT = 2000;

  private final Consumer<Impairment> impairments;
  private final CarrierSearch search = new CarrierSearch();
  private final List<Carrier> carriers = new ArrayList<>();
  private final Envelope rest = new Envelope();
  private final Envelope uncancelled = new Envelope();
  private final float[] trialRe = new float[BLOCK];
  private final float[] trialIm = new float[BLOCK];
  private int blocksToSearch = CarrierSearch.BLOCKS;
  private int eagerSearches = MAX_EAGER_SEARCHES;
  private boolean spikeReported;
  private boolean carrierReported;

  private static final class Carrier {
    final CarrierTracker tracker;
    double restPower;
    int blocksBesideFm;
    boolean foreign;

    Carrier(CarrierSearch.Line line) {
      tracker = new CarrierTracker(line, CarrierSearch.BLOCKS);
      restPower = line.restPower();
    }

    double offsetHz() {
      return tracker.turnsPerSample() * RATE_HZ;
    }
  }

  public CarrierCanceller(Consumer<Impairment> impairments) {
    this.impairments = impairments;
  }

  /**
   * Cleans the next block, which starts at an index.
   *
   * @return how many blocks before it were changed as well
   */
  public int clean(float[] re, float[] im, int from) {
    int revised = carriers.isEmpty() ? 0 : track(re, im, from);
    if (--blocksToSearch == 0) {
      revised = Math.max(revised, search(re, im, from));
    }
    return revised;
  }

  /** Adds the carriers that may be an analogue transmitter's back to a copy of the last block. */
  public void restoreOwnCarriers(float[] re, float[] im) {
    for (int i = 0; i < carriers.size(); i++) {
      if (!carriers.get(i).foreign) {
        carriers.get(i).tracker.add(1, 0, re, im, 0);
      }
    }
  }

  /**
   * A digital signal has been decoded, so a carrier that has lasted through it is not its own.
   *
   * @param clean whether it was too good for any other carrier to be worth looking for
   */
  public void signalConfirmed(boolean clean) {
    blocksToSearch = clean ? Math.max(blocksToSearch, CLEAN_BLOCKS) : blocksToSearch;
    for (int i = 0; i < carriers.size(); i++) {
      if (carriers.get(i).tracker.blocks() > MIN_BLOCKS_TO_REPORT) {
        report(carriers.get(i));
      }
    }
  }

  private int track(float[] re, float[] im, int from) {
    for (int i = 0; i < carriers.size(); i++) {
      carriers.get(i).tracker.note();
      carriers.get(i).tracker.add(-1, 0, re, im, from);
    }
    rest.measure(re, im, from);
    int revised = 0;
    for (int i = carriers.size() - 1; i >= 0; i--) {
      Carrier carrier = carriers.get(i);
      update(carrier, re, im, from);
      if (carrier.tracker.isGone()) {
        revised = Math.max(revised, drop(carrier, carrier.tracker.doubtfulBlocks(), re, im, from));
        blocksToSearch = EAGER_BLOCKS;
        eagerSearches = MAX_EAGER_SEARCHES;
      } else if (carrier.tracker.power() < CarrierSearch.MIN_SHARE / 4 * carrier.restPower) {
        carriers.remove(i);
      }
    }
    return revised;
  }

  private void update(Carrier carrier, float[] re, float[] im, int from) {
    System.arraycopy(re, from, trialRe, 0, BLOCK);
    System.arraycopy(im, from, trialIm, 0, BLOCK);
    carrier.tracker.add(1, 0, trialRe, trialIm, 0);
    uncancelled.measure(trialRe, trialIm, 0);
    boolean helped = rest.ripple < uncancelled.ripple;
    carrier.tracker.update(re, im, from, rest.power, helped);
    carrier.restPower += (rest.power - carrier.restPower) / CarrierSearch.BLOCKS;
    // What is left of a carrier that is tracked with a slight error is steady too, but far weaker.
    boolean besideFm =
        helped
            && rest.ripple < MAX_FM_RIPPLE * rest.power * rest.power
            && rest.power > 0.002 * carrier.tracker.power();
    carrier.blocksBesideFm = Math.max(0, carrier.blocksBesideFm + (besideFm ? 1 : -1));
    carrier.foreign |= carrier.blocksBesideFm >= BLOCKS_TO_PROVE;
    if (carrier.tracker.blocks() > (carrier.foreign ? MIN_BLOCKS_TO_REPORT : BLOCKS_TO_REPORT)) {
      report(carrier);
    }
  }

  /** Stops cancelling a carrier, and puts it back into the last blocks. */
  private int drop(Carrier carrier, int blocks, float[] re, float[] im, int from) {
    int restored = (int) Math.min(blocks, carrier.tracker.blocks());
    for (int age = 0; age < restored; age++) {
      carrier.tracker.add(1, age, re, im, from - age * BLOCK);
    }
    carriers.remove(carrier);
    return restored - 1;
  }

  private int search(float[] re, float[] im, int from) {
    double turnsPerSample = search.peak(re, im, from + BLOCK);
    boolean inSight = !Double.isNaN(turnsPerSample);
    eagerSearches = inSight ? Math.max(0, eagerSearches - 1) : MAX_EAGER_SEARCHES;
    blocksToSearch = inSight && eagerSearches > 0 ? EAGER_BLOCKS : IDLE_BLOCKS;
    CarrierSearch.Line line = inSight ? search.measure(re, im, from + BLOCK, turnsPerSample) : null;
    if (line == null) {
      return 0;
    }
    boolean foreign = false;
    for (Carrier carrier : carriers) {
      if (Math.abs(carrier.offsetHz() - line.turnsPerSample() * RATE_HZ) < SAME_CARRIER_HZ) {
        foreign = carrier.foreign;
        drop(carrier, CarrierSearch.BLOCKS, re, im, from);
        line = search.measure(re, im, from + BLOCK, turnsPerSample);
        break;
      }
    }
    if (line != null && carriers.size() < MAX_CARRIERS) {
      Carrier found = new Carrier(line);
      found.foreign = foreign;
      carriers.add(found);
      for (int age = 0; age < CarrierSearch.BLOCKS; age++) {
        found.tracker.add(-1, age, re, im, from - age * BLOCK);
      }
      search.restart();
      blocksToSearch = EAGER_BLOCKS;
    }
    return CarrierSearch.BLOCKS - 1;
  }

  private void report(Carrier carrier) {
    if (carrier.tracker.power() < MIN_SHARE_TO_REPORT * carrier.restPower) {
      return;
    }
    boolean spike = Math.abs(carrier.offsetHz()) < DC_HZ;
    if (spike && !spikeReported) {
      spikeReported = true;
      impairments.accept(new Impairment.DcSpike());
    } else if (!spike && !carrierReported) {
      carrierReported = true;
      impairments.accept(new Impairment.SteadyCarrier(carrier.offsetHz()));
    }
  }
}
