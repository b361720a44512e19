package org.pmrstack.l3.air;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Probe;
import org.pmrstack.phy.demod.Reading;
import org.pmrstack.phy.demod.SymbolLock.Availability;
import org.pmrstack.phy.demod.SymbolSource;

/**
 * Shares a source of symbols among the systems. Confirmed tracks read first, and the sync search
 * runs only over what they leave. So a locked receiver is fast, and cannot mistake payload for
 * another system's sync word.
 */
public final class Scheduler {
  /** Bounds the work that a flood of sync words can cause. */
  private static final int MAX_TRACKS = 48;

  /** Longer than any timer of any tracker. */
  private static final double LONGEST_TIMER_SECONDS = 600;

  private final SymbolSource source;
  private final Claims claims = new Claims();
  private final List<Listener<?>> listeners = new ArrayList<>();
  private final List<Track<?>> tracks = new ArrayList<>();
  private final Watcher watcher;
  private Consumer<Probe> tap = probe -> {};
  private long searchedTo;

  /** One system's tracker, and the way to it. */
  private final class Listener<F> implements Track.Delivery<F> {
    private final AirInterface<F> system;
    private final Waveform waveform;
    private CallTracker<F> tracker;
    private boolean used;

    Listener(AirInterface<F> system) {
      this.system = system;
      waveform = system.waveform();
      tracker = system.newTracker(watcher);
    }

    @Override
    public void accept(F frame, Reception reception, Reading reading) {
      Probe probe = reading.probe();
      used = true;
      tap.accept(probe);
      watcher.frameFound(reception, probe);
      tracker.accept(frame, reception);
      watcher.settle();
    }

    void advance() {
      double seconds = source.seconds(waveform);
      tracker.advanceTo(seconds);
      watcher.advanceTo(waveform, seconds);
    }

    void reset() {
      if (used) {
        used = false;
        tracker.advanceTo(source.seconds(waveform) + LONGEST_TIMER_SECONDS);
        tracker.finish();
        tracker = system.newTracker(watcher);
      }
    }
  }

  /** Starts to listen for these systems. Where two fit the same symbols, the first one wins. */
  public Scheduler(SymbolSource source, List<AirInterface<?>> systems, Consumer<Event> events) {
    this.source = source;
    watcher = Watcher.of(events);
    for (AirInterface<?> system : systems) {
      listen(system);
    }
  }

  /** Does all that the source's buffered input allows. */
  public void run() {
    while (source.step()) {
      if (source.revisedFrom() < searchedTo) {
        // Frames are reported in time order, so nothing before the last one is searched again.
        searchedTo = Math.min(searchedTo, Math.max(source.revisedFrom(), claims.end()));
      }
      do {
        advanceTracks();
      } while (searchOn());
      for (int i = 0; i < listeners.size(); i++) {
        listeners.get(i).advance();
      }
    }
  }

  /** Searches what the tracks still hold back, and ends the open calls. */
  public void finish() {
    run();
    do {
      advanceTracks();
      tracks.clear();
    } while (searchOn());
    listeners.forEach(listener -> listener.tracker.finish());
    watcher.cut();
  }

  /** Ends the open calls as lost, and forgets the input before a tick and all that it has shown. */
  public void reset(long tick) {
    tracks.clear();
    if (tick > claims.end()) {
      claims.add((double) claims.end(), (double) tick);
    }
    searchedTo = Math.max(searchedTo, tick);
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).reset();
    }
    watcher.cut();
  }

  /** Shows each frame's span to a tap, before its events. */
  public void tap(Consumer<Probe> frames) {
    tap = frames;
  }

  /** Whether a confirmed signal is being followed. */
  public boolean isLocked() {
    for (int i = 0; i < tracks.size(); i++) {
      if (tracks.get(i).isConfirmed()) {
        return true;
      }
    }
    return false;
  }

  private <F> void listen(AirInterface<F> system) {
    Listener<F> listener = new Listener<>(system);
    listeners.add(listener);
    for (Entry<F> entry : system.entries()) {
      source.listen(
          system.waveform(),
          entry.word(),
          lock -> start(new Track<>(lock, entry.follower(), listener, claims)));
    }
  }

  private void start(Track<?> track) {
    tracks.removeIf(other -> track.duplicates(other) && track.supersedes(other));
    if (tracks.size() < MAX_TRACKS && tracks.stream().noneMatch(track::duplicates)) {
      tracks.add(track);
    }
  }

  private void advanceTracks() {
    for (Track<?> track; (track = nextDue()) != null; ) {
      if (track.availability() == Availability.NEVER || !track.advance()) {
        tracks.remove(track);
      }
    }
  }

  /** Of the tracks that need not wait, the one whose span ends first. */
  private @Nullable Track<?> nextDue() {
    Track<?> due = null;
    for (int i = 0; i < tracks.size(); i++) {
      Track<?> track = tracks.get(i);
      if (track.availability() != Availability.LATER
          && (due == null || track.toTick() < due.toTick())) {
        due = track;
      }
    }
    return due;
  }

  /** Searches the next stretch that no frame fills or is about to fill, if there is one. */
  private boolean searchOn() {
    long limit = Math.min(source.searchable(), heldBackFrom());
    if (searchedTo >= limit) {
      return false;
    }
    searchedTo = claims.nextFree(searchedTo);
    long to = Math.min(limit, claims.nextClaimed(searchedTo));
    if (to <= searchedTo) {
      return false;
    }
    source.search(searchedTo, to);
    searchedTo = to;
    return true;
  }

  private long heldBackFrom() {
    long tick = Long.MAX_VALUE;
    for (int i = 0; i < tracks.size(); i++) {
      Track<?> track = tracks.get(i);
      if (track.isPromising()) {
        tick = Math.min(tick, (long) track.fromTick() - 1);
      }
    }
    return tick;
  }
}
