package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;

/** A source of symbols that is fed with audio or IQ. */
public final class Demodulator implements SymbolSource {
  /** The furthest off centre that a carrier in IQ can be found. */
  public static final double MAX_OFFSET_HZ = 5600;

  /** The rate of the samples that {@link #copyTo} gives. */
  public static final int BASEBAND_RATE_HZ = Baseband.RATE_HZ;

  private static final int SEARCH_REACH_TICKS = SearchLane.REACH_SYMBOLS * 10;

  private final Baseband baseband;
  private final FrontEnd frontEnd;
  private final Clock clock;
  private final Conditioner conditioner;
  private final SquelchedSearch search;
  private final TransmitterFaults transmitterFaults;
  private final List<View.Sought> sought = new ArrayList<>();
  private @Nullable SampleSink copy;
  private long revisedFrom = Conditioner.NONE;
  private long furthestHorizon;

  /** Makes a demodulator that listens for nothing yet. */
  public Demodulator(SampleKind kind, double sampleRateHz, Effort effort) {
    this(kind, sampleRateHz, effort, MAX_OFFSET_HZ, impairment -> {});
  }

  /**
   * The same, with all settings.
   *
   * @param maxOffsetHz carriers in IQ that are further off centre are not heard
   * @param impairments takes each kind of fault in the input, once
   */
  public Demodulator(
      SampleKind kind,
      double sampleRateHz,
      Effort effort,
      double maxOffsetHz,
      Consumer<Impairment> impairments) {
    baseband = new Baseband(kind);
    frontEnd = new FrontEnd(baseband, SampleRates.check(sampleRateHz), impairments);
    clock = new Clock(sampleRateHz);
    transmitterFaults = new TransmitterFaults(impairments);
    Squelch squelch =
        new Squelch(
            kind == SampleKind.IQ ? new IqNoiseMeter(baseband) : new AudioNoiseMeter(baseband));
    View.Shared shared =
        new View.Shared(clock, squelch, effort, maxOffsetHz, sought, this::confirmed);
    conditioner =
        kind == SampleKind.IQ
            ? new IqConditioner(baseband, shared, impairments)
            : new AudioConditioner(baseband, shared, impairments);
    search = new SquelchedSearch(squelch, conditioner);
  }

  /** Gives each step of the input to an analogue receiver too, less clicks and foreign carriers. */
  public void copyTo(SampleSink sink) {
    copy = sink;
  }

  /** Takes some of these floats and says how many. Step the clock to its end before more. */
  public int offer(float[] values, int offset, int count) {
    return frontEnd.offer(values, offset, count);
  }

  /** Marks the end of the input, so that the clock can be stepped past it. */
  public void finish() {
    clock.endInputAt(frontEnd.finish(Clock.RUN_OUT_TICKS + AudioView.LAG_TICKS));
  }

  @Override
  public void listen(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds) {
    sought.add(new View.Sought(waveform, word, finds));
  }

  @Override
  public boolean step() {
    if (!clock.step(baseband.end())) {
      return false;
    }
    revisedFrom = Math.max(0, conditioner.step());
    furthestHorizon = Math.max(furthestHorizon, clock.horizon());
    if (copy != null) {
      conditioner.copyStep(clock.inputTicksInStep(), copy);
    }
    return true;
  }

  @Override
  public long revisedFrom() {
    return revisedFrom;
  }

  @Override
  public long searchable() {
    long ticks = Math.max(0, clock.horizon() - SEARCH_REACH_TICKS);
    return ticks / View.SEARCH_TICKS * View.SEARCH_TICKS;
  }

  @Override
  public void search(long fromTick, long toTick) {
    search.search(fromTick, toTick);
  }

  @Override
  public double seconds(Waveform waveform) {
    return (double) furthestHorizon / Baseband.RATE_HZ;
  }

  private void confirmed(Confirmation confirmation) {
    conditioner.confirmed(confirmation);
    transmitterFaults.confirmed(confirmation, conditioner.keepsPolarity());
  }
}
