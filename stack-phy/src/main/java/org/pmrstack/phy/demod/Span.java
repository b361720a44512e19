package org.pmrstack.phy.demod;

/**
 * A run of symbols, counted from the first symbol of the sync word that gave the lock.
 *
 * @param first negative for symbols before that word
 * @param count 1 to {@value #MAX_SYMBOLS}
 */
public record Span(long first, int count) {
  /** The longest span that can be read at once. */
  public static final int MAX_SYMBOLS = 1024;

  /** Checks the length. */
  public Span {
    if (count < 1 || count > MAX_SYMBOLS) {
      throw new IllegalArgumentException("a span cannot have " + count + " symbols");
    }
  }

  /** The symbol after the last. */
  public long end() {
    return first + count;
  }
}
