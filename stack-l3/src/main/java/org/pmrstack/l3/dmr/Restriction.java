package org.pmrstack.l3.dmr;

/** Knows a restricted-access system by its blocks, which pass their FEC and fail their check. */
final class Restriction {
  private static final int SIGNS_NEEDED = 3;
  private static final double MEMORY_SECONDS = 10;

  private int signs;
  private double lastSeconds;

  /**
   * Whether a block that failed its check is still to be reported, as unverified.
   *
   * @param corrected the bits that its FEC changed
   * @param correctable how many wrong bits its code always corrects
   */
  boolean excuses(int corrected, int correctable, double seconds) {
    if (seconds - lastSeconds > MEMORY_SECONDS) {
      signs = 0;
    }
    if (corrected <= correctable / 2) {
      signs = Math.min(SIGNS_NEEDED, signs + 1);
      lastSeconds = seconds;
    }
    return signs == SIGNS_NEEDED && corrected <= correctable;
  }
}
