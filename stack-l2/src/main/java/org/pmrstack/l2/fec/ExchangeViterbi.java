package org.pmrstack.l2.fec;

import static org.pmrstack.l2.fec.loops.DecoderLoops.SPAN_STEPS;
import static org.pmrstack.l2.fec.loops.DecoderLoops.STATES;

import java.util.Arrays;
import org.pmrstack.phy.Bits;

/**
 * The tuned decoder of the code with generators 1+D3+D4 and 1+D+D2+D4. Survivors carry their own
 * decisions, so tracing back takes one look-up for every 16 steps.
 */
final class ExchangeViterbi {
  /** The largest input that keeps every cost within its half of an int. */
  static final int MAX_LEVEL = 255;

  private static final int MEMORY = 4;

  /** What starting in a state other than 0 costs: more than four steps can make up. */
  private static final int HANDICAP = 17 * MAX_LEVEL << SPAN_STEPS;

  private static final int[] OUTPUTS = ConvolutionalCode.outputs(0b11001, 0b10111);

  /** The eight bits sent for a state, in the high nibble, and four inputs, in the low one. */
  private static final int[] OCTETS = Blocks.indices(256, ExchangeViterbi::octet);

  private ExchangeViterbi() {}

  /** Whether these are the bits that this code sends for each value of its register. */
  static boolean suits(int[] outputs) {
    return Arrays.equals(outputs, OUTPUTS);
  }

  /** The cheapest path from state 0 to state 0, given the ratios and their quantised levels. */
  static Decoded decode(float[] llrs, int[] levels) {
    int steps = levels.length / 2;
    int[] survivors = new int[((steps + SPAN_STEPS - 1) / SPAN_STEPS + 1) * STATES];
    Arrays.fill(survivors, 1, STATES, HANDICAP);
    Ratios.LOOPS.survive(levels, survivors);
    long[] inputs = traceBack(survivors, steps);
    return new Decoded(Blocks.fromWords(inputs, steps - MEMORY), errors(inputs, llrs), true);
  }

  /** The bits that leave the register are its inputs, four steps late. */
  private static long[] traceBack(int[] survivors, int steps) {
    long[] inputs = new long[steps / Long.SIZE + 1];
    int state = 0;
    for (int at = survivors.length - STATES, end = steps - MEMORY; end > 0; end -= SPAN_STEPS) {
      int left = Integer.reverse(~survivors[at + state]) >>> -SPAN_STEPS;
      state = left >>> SPAN_STEPS - MEMORY;
      at -= STATES;
      int width = Math.min(SPAN_STEPS, end);
      int from = end - width;
      long aligned = (long) left << -width;
      inputs[from >>> 6] |= aligned >>> from;
      if (from % Long.SIZE + width > Long.SIZE) {
        inputs[(from >>> 6) + 1] |= aligned << -from;
      }
    }
    return inputs;
  }

  /** Encodes the inputs again, 16 at a time, and compares. */
  private static Bits errors(long[] inputs, float[] llrs) {
    Bits.Builder errors = Bits.builder(llrs.length);
    for (int step = 0, window = 0; 2 * step < llrs.length; step += SPAN_STEPS) {
      window = window << SPAN_STEPS | (int) (inputs[step >>> 6] << step >>> -SPAN_STEPS);
      int sent =
          OCTETS[window >>> 12 & 0xFF] << 24
              | OCTETS[window >>> 8 & 0xFF] << 16
              | OCTETS[window >>> 4 & 0xFF] << 8
              | OCTETS[window & 0xFF];
      int width = Math.min(Integer.SIZE, llrs.length - 2 * step);
      errors.append((sent ^ Ratios.LOOPS.signs(llrs, 2 * step)) >>> -width, width);
    }
    return errors.build();
  }

  private static int octet(int window) {
    int octet = 0;
    for (int age = 0; age < 4; age++) {
      octet |= OUTPUTS[window >>> age & OUTPUTS.length - 1] << 2 * age;
    }
    return octet;
  }
}
