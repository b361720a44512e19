package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.Waveform;

/** A source of symbols that is fed with symbols. A tick is one symbol, of whatever rate. */
public final class SymbolBuffer implements SymbolSource {
  private static final int RING = 1 << 14;

  private final float[] firstBits = new float[RING];
  private final float[] secondBits = new float[RING];
  private final List<Listener> listeners = new ArrayList<>();
  private long end;
  private long now;

  private record Listener(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds) {}

  /** Adds one symbol as its two log-likelihood ratios. Step the clock before the next. */
  public void offer(float firstBit, float secondBit) {
    firstBits[slot(end)] = firstBit;
    secondBits[slot(end)] = secondBit;
    end++;
  }

  @Override
  public void listen(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds) {
    listeners.add(new Listener(waveform, word, finds));
  }

  @Override
  public boolean step() {
    if (now == end) {
      return false;
    }
    now++;
    return true;
  }

  @Override
  public long searchable() {
    return now;
  }

  @Override
  public void search(long fromTick, long toTick) {
    for (long last = fromTick; last < toTick; last++) {
      for (Listener listener : listeners) {
        examine(listener, last + 1 - listener.word.length());
      }
    }
  }

  @Override
  public double seconds(Waveform waveform) {
    return (double) now / waveform.symbolRateHz();
  }

  /** Compares signs only, because some decoders' captures keep no more of a first sync word. */
  private void examine(Listener listener, long origin) {
    SyncWord word = listener.word;
    int known = word.knownSymbols();
    if (origin + word.position(0) < 0) {
      return;
    }
    int allowed = (known - 4) / 8;
    int notUpright = 0;
    int notInverse = 0;
    for (int i = 0; i < known && (notUpright <= allowed || notInverse <= allowed); i++) {
      float agreement = firstBits[slot(origin + word.position(i))] * word.level(i);
      notUpright += agreement > 0 ? 0 : 1;
      notInverse += agreement < 0 ? 0 : 1;
    }
    int wrong = Math.min(notUpright, notInverse);
    if (wrong <= allowed) {
      double evidenceBits = 2 * (known - 4.0 * wrong);
      listener.finds.accept(new Lock(listener.waveform, origin, notUpright > wrong, evidenceBits));
    }
  }

  private static int slot(long tick) {
    return (int) tick & (RING - 1);
  }

  private final class Lock implements SymbolLock {
    private final Waveform waveform;
    private final long origin;
    private final boolean inverted;
    private final double evidenceBits;

    Lock(Waveform waveform, long origin, boolean inverted, double evidenceBits) {
      this.waveform = waveform;
      this.origin = origin;
      this.inverted = inverted;
      this.evidenceBits = evidenceBits;
    }

    @Override
    public double syncEvidenceBits() {
      return evidenceBits;
    }

    @Override
    public boolean inverted() {
      return inverted;
    }

    @Override
    public double tickOf(long symbol) {
      return (double) (origin + symbol);
    }

    @Override
    public Timestamp timeOf(long symbol) {
      return Timestamp.ofSample(Math.max(0, origin + symbol), waveform.symbolRateHz());
    }

    @Override
    public Availability availability(Span span) {
      // The input may start a little into a span, as when a capture opens with a sync word.
      if (origin + span.first() + span.count() / 4 < Math.max(0, now - RING / 2)) {
        return Availability.NEVER;
      }
      return origin + span.end() <= now ? Availability.READY : Availability.LATER;
    }

    @Override
    public Reading read(Span span) {
      float[] llrs = new float[2 * span.count()];
      long first = origin + span.first();
      for (int k = (int) Math.max(0, -first); k < span.count(); k++) {
        llrs[2 * k] = inverted ? -firstBits[slot(first + k)] : firstBits[slot(first + k)];
        llrs[2 * k + 1] = secondBits[slot(first + k)];
      }
      return new Given(SoftBits.of(llrs), SignalQuality.unmeasured(inverted));
    }
  }

  private record Given(SoftBits bits, SignalQuality quality) implements Reading {
    @Override
    public Optional<Reading> stronger(ReadResult soFar) {
      return Optional.empty();
    }

    @Override
    public void adopt() {}
  }
}
