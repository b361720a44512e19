package org.pmrstack.phy.demod;

import org.pmrstack.phy.Timestamp;

/** A hold on one transmitter's symbol clock, level and polarity, taken at a sync word. */
public interface SymbolLock {
  /** Whether a span can be read. */
  enum Availability {
    READY,
    /** It lies ahead of the source's clock. */
    LATER,
    /** It lies outside the input, or is no longer buffered. */
    NEVER
  }

  /** Log2 of the odds against noise having given so good a sync word at one place. */
  double syncEvidenceBits();

  boolean inverted();

  /** The source's tick at which a symbol starts. */
  double tickOf(long symbol);

  /** The place in the input at which a symbol starts. */
  Timestamp timeOf(long symbol);

  Availability availability(Span span);

  /** Reads a span that is ready, in the cheapest way allowed. */
  Reading read(Span span);

  /** Whether this lock is the better of two on one sync word, though the other was taken first. */
  default boolean supersedes(SymbolLock other) {
    return false;
  }
}
