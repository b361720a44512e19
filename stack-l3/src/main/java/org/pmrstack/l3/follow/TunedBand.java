package org.pmrstack.l3.follow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The tuner, and a receiver on each of the frequencies that are listened to in its band. */
final class TunedBand {
  private final SdrTuner tuner;
  private final Passband passband;
  private final Supplier<CarrierReceiver> newReceiver;
  private final List<CarrierReceiver> open = new ArrayList<>();
  private final Deque<CarrierReceiver> spare = new ArrayDeque<>();
  private OptionalLong centreHz = OptionalLong.empty();
  private long samples;

  /** The end of the block that is being pushed, and the first sample from the present centre. */
  private long blockEnd;

  private long settledFrom;

  TunedBand(SdrTuner tuner, double sampleRateHz, Supplier<CarrierReceiver> newReceiver) {
    this.tuner = tuner;
    this.newReceiver = newReceiver;
    passband = new Passband(sampleRateHz);
  }

  long samples() {
    return samples;
  }

  double seconds() {
    return samples / passband.sampleRateHz();
  }

  /** Now, or when the tuner's last move will show in the samples. */
  double settledSeconds() {
    return Math.max(samples, settledFrom) / passband.sampleRateHz();
  }

  void startBlock(int blockSamples) {
    blockEnd = samples + blockSamples;
  }

  void push(float[] iq, int offset, int count) {
    int stale = 2 * (int) Math.max(0, Math.min(count / 2, settledFrom - samples));
    long first = samples + stale / 2;
    samples += count / 2;
    for (int i = 0; i < open.size() && stale < count; i++) {
      open.get(i).push(iq, offset + stale, count - stale, first);
    }
  }

  /** The receivers that are listening. */
  List<CarrierReceiver> open() {
    return open;
  }

  boolean holds(long channelHz) {
    return centreHz.isPresent() && passband.holds(centreHz.getAsLong(), channelHz);
  }

  boolean isOpen(long channelHz) {
    return open.stream().anyMatch(carrier -> carrier.frequencyHz() == channelHz);
  }

  /** Leaves every channel, and moves the tuner so that it holds this one. */
  void moveTo(long channelHz, long homeHz, Collection<Long> known) {
    closeIf(carrier -> true);
    long chosenHz = passband.centreFor(channelHz, homeHz, known, centreHz);
    double staleSeconds = tuner.tune(chosenHz);
    centreHz = OptionalLong.of(chosenHz);
    settledFrom = blockEnd + (long) (Math.max(0, staleSeconds) * passband.sampleRateHz());
  }

  /** Listens to a channel too, if the band holds it and a receiver is to be had. */
  void listenTo(long channelHz) {
    if (holds(channelHz) && !isOpen(channelHz) && open.size() < TrunkFollower.MAX_CHANNELS) {
      CarrierReceiver carrier = spare.isEmpty() ? newReceiver.get() : spare.pop();
      carrier.tune(channelHz, centreHz.getAsLong());
      open.add(carrier);
    }
  }

  void closeIf(Predicate<CarrierReceiver> unwanted) {
    for (int i = open.size() - 1; i >= 0; i--) {
      if (unwanted.test(open.get(i))) {
        CarrierReceiver carrier = open.remove(i);
        spare.push(carrier);
        carrier.leave();
      }
    }
  }
}
