package org.pmrstack.phy.demod;

import java.util.function.Consumer;
import org.pmrstack.phy.Waveform;

/**
 * Buffered input that can be searched for sync words and read as soft symbols. Places in it are
 * counted in ticks of the source's own length. Its clock moves in fixed steps and nothing past the
 * clock can be seen, so results do not depend on how the input was cut into blocks.
 */
public interface SymbolSource {
  /** Adds a word to the search. Each find, in either polarity, is given to {@code finds}. */
  void listen(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds);

  /** Moves the clock on by a step, if that much is buffered. */
  boolean step();

  /** The first earlier tick that the last step mended, so that it is worth another search. */
  default long revisedFrom() {
    return Long.MAX_VALUE;
  }

  /** The tick up to which a search can go. */
  long searchable();

  /** Searches for words that end in a range of ticks. Ranges may leave gaps, or go back. */
  void search(long fromTick, long toTick);

  /** The clock's time, for a signal of this waveform. */
  double seconds(Waveform waveform);
}
