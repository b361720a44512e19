package org.pmrstack.l3.nxdn;

import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;

/** Cuts the frames of one symbol rate into transmissions, and hands each to its dialect. */
final class FamilyTracker implements CallTracker<ReceivedNxdn> {
  /** Frames with a longer gap between them are not taken to have one sender. */
  private static final double GAP_SECONDS = 0.7;

  /** One sender's frames keep to their grid within this share of a frame. */
  private static final double GRID_TOLERANCE = 0.02;

  /** Samples that a recording drops change the timing, and leave frames no further apart. */
  private static final double SLIP_SECONDS = 0.35;

  private final double frameSeconds;
  private final Calls calls;
  private final NxdnTracker nxdn;
  private final DcrTracker dcr;
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  /** Counts frame times, the empty ones too. */
  private long frameNumber;

  FamilyTracker(Set<Protocol> protocols, double frameSeconds, Consumer<Event> events) {
    this.frameSeconds = frameSeconds;
    calls = new Calls(events);
    nxdn = new NxdnTracker(protocols, calls, events);
    dcr = new DcrTracker(calls, events);
  }

  @Override
  public void accept(ReceivedNxdn frame, Reception reception) {
    double gapSeconds = reception.start().seconds() - lastSeconds;
    double frames = gapSeconds / frameSeconds;
    lastSeconds = reception.start().seconds();
    if (gapSeconds > 0
        && gapSeconds < GAP_SECONDS
        && Math.abs(frames - Math.rint(frames)) < GRID_TOLERANCE) {
      frameNumber += Math.round(frames);
    } else {
      if (gapSeconds > SLIP_SECONDS && Math.abs(frames - Math.rint(frames)) > GRID_TOLERANCE) {
        calls.noteOtherTiming();
      }
      calls.interrupt();
      nxdn.interrupt();
      dcr.interrupt();
    }
    if (frame.format().dialect() == Dialect.DCR) {
      dcr.accept(frame, reception);
    } else {
      nxdn.accept(frame, frameNumber, reception);
    }
  }

  @Override
  public void advanceTo(double seconds) {
    nxdn.advanceTo(seconds);
    calls.advanceTo(seconds);
  }

  @Override
  public void finish() {
    nxdn.advanceTo(Double.POSITIVE_INFINITY);
    calls.finish();
  }
}
