package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

/** A feed-forward convolutional code of rate 1/2, decoded by the Viterbi algorithm. */
public final class ConvolutionalCode extends Stage {
  private static final int MAX_MEMORY = 6;

  private final int first;
  private final int second;

  private ConvolutionalCode(int first, int second) {
    checkArgument((first | second) > 1, "a convolutional code needs a delay");
    this.first = first;
    this.second = second;
  }

  /**
   * The code that starts in state zero and is brought back to it by zeros after the data. Each
   * input bit gives one bit from each generator, written like {@code "1+D+D2+D4"}, up to D6.
   */
  public static ConvolutionalCode zeroTailed(String first, String second) {
    return new ConvolutionalCode(taps(first), taps(second));
  }

  /** This code for blocks of one length, outside a chain. */
  public Code forDataBits(int dataBits) {
    checkArgument(dataBits > 0, "a block cannot have %s bits", dataBits);
    return new ShiftRegisterCode(
        "convolutional", dataBits, 1, memory(first | second), 2, outputs(first, second));
  }

  /** The two bits sent for each value of the register, given each generator's taps. */
  static int[] outputs(int first, int second) {
    return Blocks.indices(
        2 << memory(first | second),
        register ->
            (Integer.bitCount(register & first) & 1) << 1
                | Integer.bitCount(register & second) & 1);
  }

  @Override
  SizedStage bind(int inputBits) {
    Code code = forDataBits(inputBits);
    return new SizedStage.Coding(code.toString(), code);
  }

  private static int memory(int taps) {
    return 31 - Integer.numberOfLeadingZeros(taps);
  }

  private static int taps(String generator) {
    int taps = 0;
    for (String written : generator.split("\\+", -1)) {
      String term = written.strip();
      int delay =
          switch (term) {
            case "1" -> 0;
            case "D" -> 1;
            default -> term.length() == 2 && term.charAt(0) == 'D' ? term.charAt(1) - '0' : -1;
          };
      checkArgument(
          delay >= 0 && delay <= MAX_MEMORY, "'%s' is not a sum of 1, D and D2 to D6", generator);
      taps |= 1 << delay;
    }
    return taps;
  }
}
