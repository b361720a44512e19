package org.pmrstack.l3.tx;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Queues transmissions for each slot of a carrier, and sends their frames slot by slot. */
public final class Multiplexer {
  private record Queued(Iterator<? extends AirFrame> frames, @Nullable CallInfo call) {}

  private final Carrier carrier;
  private final List<Deque<Queued>> queues;
  private int turn = 1;
  private long symbols;

  public Multiplexer(Composer composer, SymbolSink air) {
    carrier =
        composer.carrier(
            new SymbolSink() {
              @Override
              public void send(Bits dibits) {
                symbols += dibits.length() / 2;
                air.send(dibits);
              }

              @Override
              public void pause(int count) {
                symbols += count;
                air.pause(count);
              }
            });
    queues = Stream.<Deque<Queued>>generate(ArrayDeque::new).limit(carrier.slots()).toList();
  }

  public Carrier carrier() {
    return carrier;
  }

  /** The symbol times that have passed. */
  public long symbols() {
    return symbols;
  }

  /** The slot that is next, counted from 1. */
  public int turn() {
    return turn;
  }

  public boolean isFree(int slot) {
    return queues.get(slot - 1).isEmpty();
  }

  /** Whether all that was queued has been sent. */
  public boolean isIdle() {
    return queues.stream().allMatch(Deque::isEmpty) && !carrier.isAnnouncing();
  }

  /** Queues frames after those that the slot has already. */
  public void add(int slot, Iterator<? extends AirFrame> frames, @Nullable CallInfo call) {
    if (frames.hasNext()) {
      queues.get(slot - 1).add(new Queued(frames, call));
    }
  }

  /** Sends until all has gone, or the next frame needs speech that has not come. */
  public void pump() {
    while (!isIdle() && !isWaiting()) {
      step(1);
    }
  }

  /** Lets the slots pass that remain of a TDMA frame. */
  public void completeFrame() {
    while (turn != 1) {
      step(1);
    }
  }

  /** Sends the next slot's frame, with silence for any speech that is missing, or else rests. */
  public void step(int restSymbols) {
    int slot = turn;
    turn = turn % queues.size() + 1;
    Queued first = queues.get(slot - 1).peek();
    carrier.note(slot, first == null ? null : first.call);
    if (first == null) {
      carrier.rest(restSymbols);
      return;
    }
    carrier.send(first.frames.next());
    if (!first.frames.hasNext()) {
      queues.get(slot - 1).remove();
    }
  }

  private boolean isWaiting() {
    Queued first = queues.get(turn - 1).peek();
    return first != null && first.frames instanceof VoiceTransmission voice && !voice.isReady();
  }
}
