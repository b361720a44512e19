package org.pmrstack.chip.sicomm.emulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.PatternSender;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.demod.Reading;
import org.pmrstack.phy.demod.Span;
import org.pmrstack.phy.demod.SymbolLock;
import org.pmrstack.phy.demod.SyncWord;

/** Finds PN9 in a signal, follows it, and counts its wrong bits. */
final class BitErrorCounter implements SampleSink {
  private static final Bits CYCLE = PatternSender.PN9;

  /** A seventh of that. */
  private static final int BLOCK_SYMBOLS = 73;

  private static final int BLOCK_BITS = 2 * BLOCK_SYMBOLS;
  private static final int SYNC_BITS = 64;

  /** With more wrong bits than this, a block is no longer the pattern. */
  private static final int MOST_ERRORS = BLOCK_BITS / 4;

  private static final int LONGEST_WINDOW_SECONDS = 30;

  private final Demodulator demodulator;
  private final double blocksPerSecond;

  /** The errors in each of the last blocks, the newest first. */
  private final Deque<Integer> recent = new ArrayDeque<>();

  private @Nullable SymbolLock lock;
  private long searched;
  private long nextSymbol;
  private long blocks;
  private long errors;

  /** The last block's errors count only once another follows, as the signal may end in it. */
  private int unconfirmed;

  BitErrorCounter(Waveform waveform, SoftModem.Samples samples) {
    blocksPerSecond = (double) waveform.symbolRateHz() / BLOCK_SYMBOLS;
    demodulator = new Demodulator(samples.kind(), samples.rateHz(), Effort.AUTO);
    demodulator.listen(waveform, SyncWord.of(CYCLE.slice(0, SYNC_BITS)), this::found);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      done += demodulator.offer(values, offset + done, count - done);
      while (demodulator.step()) {
        demodulator.search(searched, demodulator.searchable());
        searched = Math.max(searched, demodulator.searchable());
        follow();
      }
    }
  }

  /** The values of BER_REPORT, with the rate of the last so many seconds, or with 0 of all. */
  Map<String, ?> report(int windowSeconds) {
    long counted =
        windowSeconds == 0
            ? blocks
            : Math.min(recent.size(), Math.round(windowSeconds * blocksPerSecond));
    long wrong =
        windowSeconds == 0 ? errors : recent.stream().limit(counted).mapToLong(n -> n).sum();
    return Map.of(
        "valid", blocks > 0,
        "length_s", (int) Math.min(0xffff, blocks / blocksPerSecond),
        "errors", (int) Math.min(Integer.MAX_VALUE, errors),
        "errors_ppm", (int) Math.round(1e6 * wrong / Math.max(1, counted * BLOCK_BITS)));
  }

  private void found(SymbolLock fresh) {
    if (lock == null) {
      lock = fresh;
      nextSymbol = 0;
    }
  }

  private void follow() {
    while (lock != null) {
      Span span = new Span(nextSymbol, BLOCK_SYMBOLS);
      SymbolLock.Availability availability = lock.availability(span);
      if (availability == SymbolLock.Availability.LATER) {
        return;
      }
      if (availability == SymbolLock.Availability.NEVER || !take(lock.read(span))) {
        lock = null;
      }
    }
  }

  private boolean take(Reading cheap) {
    Reading reading = cheap.stronger().orElse(cheap);
    int from = (int) (2 * nextSymbol % CYCLE.length());
    int wrong = reading.bits().hard().distance(CYCLE.slice(from, from + BLOCK_BITS));
    if (wrong > MOST_ERRORS) {
      return false;
    }
    reading.adopt();
    reading.confirm();
    if (nextSymbol > 0) {
      blocks++;
      errors += unconfirmed;
      recent.push(unconfirmed);
    }
    if (recent.size() > LONGEST_WINDOW_SECONDS * blocksPerSecond) {
      recent.removeLast();
    }
    unconfirmed = wrong;
    nextSymbol += BLOCK_SYMBOLS;
    return true;
  }
}
