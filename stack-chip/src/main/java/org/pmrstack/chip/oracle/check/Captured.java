package org.pmrstack.chip.oracle.check;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.phy.SoftBits;

/**
 * A burst or frame that was found.
 *
 * @param number its place in the recording, from 1
 * @param index its place on the grid of its run, where a gap is one that could not be read
 * @param bits the reading's, the right way up
 */
record Captured(int number, int index, double seconds, FrameSymbols reading, SoftBits bits) {
  Difference.Where as(String kind) {
    return new Difference.Where(
        OptionalInt.of(number), kind, OptionalDouble.of(seconds), OptionalInt.empty());
  }
}
