package org.pmrstack.l3.wideband;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.live.CallNumbers;
import org.pmrstack.l3.live.Restamping;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.phy.Channeliser;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.dsp.Mixer;

/** A receiver on one carrier of the band. */
final class Station {
  /** Under half of the 6.25 kHz raster, so that no receiver can be drawn to a neighbour. */
  private static final double CAPTURE_HZ = 2500;

  /** A carrier is reported at one frequency for as long as it stays this close to it. */
  private static final double STEADY_HZ = 400;

  /** A steady carrier this close to the band's centre is the tuner's own. */
  private static final double DC_HZ = 10;

  private final int channel;
  private final double tunedHz;
  private final double startSeconds;
  private final double bandRateHz;
  private final Mixer mixer;
  private final Receiver receiver;
  private final float[] shifted = new float[2 * ChannelBlocks.BLOCK_SAMPLES];
  private final List<LiveEvent> events = new ArrayList<>();
  private final List<Impairment> impairments = new ArrayList<>();
  private final Restamping restamping = new Restamping(this::retimed, this::inBand);
  private long nextBlock;
  private double carrierHz;

  final ImageFilter imageFilter = new ImageFilter();
  final Site site = new Site();
  final CallNumbers callNumbers = new CallNumbers();

  /** When the carrier was last seen in the spectrum, and when a frame was last decoded. */
  double seenSeconds;

  double decodedSeconds = Double.NEGATIVE_INFINITY;

  /**
   * Makes a station that starts to read at a block.
   *
   * @param live whether the events are wanted with their tags and the news between them
   */
  Station(
      Channeliser bank, double tunedHz, long firstBlock, Receiver.Builder settings, boolean live) {
    this.tunedHz = tunedHz;
    carrierHz = tunedHz;
    channel = bank.nearestChannel(tunedHz);
    nextBlock = firstBlock;
    startSeconds = firstBlock * ChannelBlocks.BLOCK_SAMPLES / bank.outputRateHz();
    bandRateHz = bank.spacingHz() * bank.channelCount();
    double withinChannelHz = Math.IEEEremainder(tunedHz - bank.centreHz(channel), bandRateHz);
    mixer = new Mixer(-withinChannelHz, bank.outputRateHz());
    settings
        .sampleRateHz(bank.outputRateHz())
        .maxCarrierOffsetHz(CAPTURE_HZ)
        .impairments(this::found);
    receiver =
        live
            ? settings.buildLive(events::add)
            : settings.build(event -> events.add(TaggedEvent.of(event)));
  }

  double tunedHz() {
    return tunedHz;
  }

  /** Where the carrier was measured; until then, where the station is tuned. */
  double carrierHz() {
    return carrierHz;
  }

  /** The task of reading the blocks so far. It may run beside others, and as the next is filled. */
  Runnable catchingUp(ChannelBlocks blocks, double nowSeconds) {
    long last = blocks.newest();
    int lastSamples = blocks.newestSamples();
    return () -> catchUp(blocks, last, lastSamples, nowSeconds);
  }

  private void catchUp(ChannelBlocks blocks, long last, int lastSamples, double nowSeconds) {
    for (; nextBlock <= last; nextBlock++) {
      int count = 2 * (nextBlock == last ? lastSamples : ChannelBlocks.BLOCK_SAMPLES);
      mixer.apply(blocks.iq(channel), 2 * ChannelBlocks.firstSample(nextBlock), shifted, 0, count);
      receiver.push(shifted, 0, count);
    }
    for (LiveEvent event : events) {
      if (event instanceof TaggedEvent tagged && tagged.event() instanceof Frame frame) {
        double measuredHz = tunedHz + frame.quality().carrierOffsetHz().orElse(0);
        if (Double.isInfinite(decodedSeconds) || Math.abs(measuredHz - carrierHz) > STEADY_HZ) {
          carrierHz = measuredHz;
        }
        decodedSeconds = nowSeconds;
      }
    }
  }

  /** Ends its calls as lost, and not as cut off by the end of the input. */
  void lose() {
    receiver.reset();
  }

  void close() {
    receiver.flush();
  }

  /** Hands over the events so far, timed from the start of the band's input. */
  List<Placed> drain() {
    List<Placed> out = new ArrayList<>();
    for (LiveEvent event : events) {
      out.add(new Placed(carrierHz, restamping.apply(event)));
    }
    events.clear();
    return out;
  }

  /** Hands over the faults found so far. Most count only once a signal of its own was heard. */
  List<Impairment> takeImpairments() {
    List<Impairment> due =
        impairments.stream()
            .filter(found -> imageFilter.hasPassedFrames() || found instanceof Impairment.DcSpike)
            .toList();
    impairments.removeAll(due);
    return due;
  }

  private void found(Impairment own) {
    if (own instanceof Impairment.DcSpike) {
      impairments.add(carrierAt(tunedHz));
    } else if (own instanceof Impairment.SteadyCarrier carrier) {
      impairments.add(carrierAt(tunedHz + carrier.offsetHz()));
    } else if (own instanceof Impairment.Inversion || own instanceof Impairment.Deviation) {
      impairments.add(own);
    }
  }

  private static Impairment carrierAt(double offsetHz) {
    return Math.abs(offsetHz) < DC_HZ
        ? new Impairment.DcSpike()
        : new Impairment.SteadyCarrier(offsetHz);
  }

  /** The station's own tuning means nothing outside it. */
  private SignalQuality inBand(SignalQuality own) {
    return new SignalQuality(
        own.inverted(),
        OptionalDouble.of(tunedHz + own.carrierOffsetHz().orElse(0)),
        own.unitDeviationHz(),
        own.symbolErrorRms());
  }

  private Timestamp retimed(Timestamp own) {
    return Timestamp.ofSample(Math.round((startSeconds + own.seconds()) * bandRateHz), bandRateHz);
  }
}
