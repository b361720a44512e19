package org.pmrstack.l2.fec;

import java.util.Arrays;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A zero-tailed code whose output at each step depends on the latest input and the few bits before
 * it. The register holds those bits, the newest lowest; the state is its low {@code memory} bits.
 */
final class ShiftRegisterCode implements Code {
  private final String name;
  private final int dataBits;
  private final int inputBits;
  private final int memory;
  private final int outputBits;
  private final int steps;

  /** The bits sent for each value of the register. */
  private final int[] outputs;

  ShiftRegisterCode(
      String name, int dataBits, int inputBits, int memory, int outputBits, int[] outputs) {
    this.name = name;
    this.dataBits = dataBits;
    this.inputBits = inputBits;
    this.memory = memory;
    this.outputBits = outputBits;
    this.outputs = outputs;
    steps = (dataBits + memory) / inputBits;
  }

  @Override
  public int dataBits() {
    return dataBits;
  }

  @Override
  public int codedBits() {
    return steps * outputBits;
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, dataBits, data.length());
    Bits tailed = data.padTo(dataBits + memory);
    Bits.Builder coded = Bits.builder(codedBits());
    int register = 0;
    for (int from = 0; from < tailed.length(); from += inputBits) {
      register = (register << inputBits | tailed.getInt(from, inputBits)) & outputs.length - 1;
      coded.append(outputs[register], outputBits);
    }
    return coded.build();
  }

  @Override
  public Decoded decode(Bits received) {
    return decode(SoftBits.of(received));
  }

  @Override
  public Decoded decode(SoftBits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    int states = 1 << memory;
    float[] costs = new float[states];
    Arrays.fill(costs, 1, states, Float.POSITIVE_INFINITY);
    int[] survivors = new int[steps * states];
    float[] branches = new float[1 << outputBits];
    for (int step = 0; step < steps; step++) {
      for (int label = 1; label < branches.length; label++) {
        int bit = outputBits - 1 - Integer.numberOfTrailingZeros(label);
        branches[label] = branches[label & label - 1] + received.llr(step * outputBits + bit);
      }
      float[] next = new float[states];
      for (int register = 0; register < outputs.length; register++) {
        float cost = costs[register >>> inputBits] + branches[outputs[register]];
        int state = register & states - 1;
        if (register < states || cost < next[state]) {
          next[state] = cost;
          survivors[step * states + state] = register;
        }
      }
      costs = next;
    }
    int[] inputs = new int[steps];
    for (int step = steps - 1, state = 0; step >= 0; step--) {
      inputs[step] = survivors[step * states + state];
      state = inputs[step] >>> inputBits;
    }
    Bits.Builder tailed = Bits.builder(dataBits + memory);
    for (int input : inputs) {
      tailed.append(input, inputBits);
    }
    Bits data = tailed.build().slice(0, dataBits);
    return new Decoded(data, encode(data).xor(received.hard()), true);
  }

  @Override
  public String toString() {
    return name;
  }
}
