package org.pmrstack.l3.live;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.Timestamp;

/** What the live model knows of one call, or of speech that may become one. */
final class LiveCall {
  /** Neighbouring frames meet to within this. */
  private static final double JITTER_SECONDS = 0.002;

  final long id;
  Channel channel;
  Timestamp start;
  Timestamp until;

  /** As last told to the listener, and as it is now, which is null until the call has a name. */
  @Nullable CallInfo told;

  @Nullable CallInfo info;
  boolean ended;

  /** The end of the last frame on its channel, whether or not the call has grown by that. */
  @Nullable Timestamp lastFrameEnd;

  private double carrierSum;
  private double noiseSum;
  private long levels;

  LiveCall(long id, Channel channel, Timestamp start) {
    this.id = id;
    this.channel = channel;
    this.start = start;
    until = start;
  }

  boolean isOn(Channel other) {
    return channel.protocol() == other.protocol() && channel.slot().equals(other.slot());
  }

  /** Whether something that began at this time lies within the call. */
  boolean covers(Timestamp time) {
    double seconds = time.seconds() + JITTER_SECONDS;
    return seconds >= start.seconds() && seconds < until.seconds();
  }

  /** Powers are averaged, not decibels. */
  void add(SignalLevel level) {
    carrierSum += Math.pow(10, level.levelDb() / 10);
    noiseSum += Math.pow(10, (level.levelDb() - level.snrDb()) / 10);
    levels++;
  }

  Optional<SignalLevel> level() {
    return levels == 0
        ? Optional.empty()
        : Optional.of(
            new SignalLevel(
                10 * Math.log10(carrierSum / levels), 10 * Math.log10(carrierSum / noiseSum)));
  }
}
