package org.pmrstack.l2.fec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A zero-tailed code whose output at each step depends on the latest input and the few bits before
 * it. The register holds those bits, the newest lowest; the state is its low {@code memory} bits. A
 * step sends two bits or four.
 */
final class ShiftRegisterCode implements Code {
  /** A typical ratio becomes this many levels, an eighth of the most that the decoders take. */
  private static final int TYPICAL_LEVEL = 32;

  private final String name;
  private final int dataBits;
  private final int inputBits;
  private final int memory;
  private final int outputBits;
  private final int steps;

  /** The bits sent for each value of the register. */
  private final int[] outputs;

  /** For each state, hard decisions and erasures of a step: a register that fits them, or -1. */
  private final byte[] fits;

  private final boolean tuned;

  ShiftRegisterCode(
      String name, int dataBits, int inputBits, int memory, int outputBits, int[] outputs) {
    this.name = name;
    this.dataBits = dataBits;
    this.inputBits = inputBits;
    this.memory = memory;
    this.outputBits = outputBits;
    this.outputs = outputs;
    steps = (dataBits + memory) / inputBits;
    fits = fitTable();
    tuned = inputBits == 1 && ExchangeViterbi.suits(outputs);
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
    return decode(received.toArray());
  }

  Decoded decode(float[] llrs) {
    if (tuned) {
      return ExchangeViterbi.decode(llrs, quantise(llrs));
    }
    byte[] labels = labels(llrs);
    byte[] path = new byte[steps];
    return result(follow(labels, path) ? path : viterbi(quantise(llrs)).bestPath(), labels);
  }

  /** The likeliest codewords, best first. */
  List<Decoded> list(float[] llrs, int size) {
    byte[] labels = labels(llrs);
    List<Decoded> words = new ArrayList<>();
    for (byte[] path : viterbi(quantise(llrs)).bestPaths(size)) {
      words.add(result(path, labels));
    }
    return words;
  }

  @Override
  public String toString() {
    return name;
  }

  private static int[] quantise(float[] llrs) {
    return Ratios.quantise(llrs, TYPICAL_LEVEL, ExchangeViterbi.MAX_LEVEL);
  }

  private Viterbi viterbi(int[] levels) {
    return new Viterbi(inputBits, outputBits, outputs, levels);
  }

  /** For each step, its hard decisions in the low four bits and its erasures in the high four. */
  private byte[] labels(float[] llrs) {
    byte[] labels = new byte[steps];
    if (outputBits == 2) {
      for (int step = 0; step < steps; step++) {
        labels[step] = (byte) pairLabel(llrs, 2 * step);
      }
    } else {
      for (int step = 0; step < steps; step++) {
        labels[step] = (byte) (pairLabel(llrs, 4 * step) << 2 | pairLabel(llrs, 4 * step + 2));
      }
    }
    return labels;
  }

  private static int pairLabel(float[] llrs, int from) {
    return label(llrs[from]) << 1 | label(llrs[from + 1]);
  }

  private static int label(float llr) {
    int bits = Float.floatToRawIntBits(llr);
    int erased = (bits & Integer.MAX_VALUE) - 1;
    return erased >>> 31 << 4 | (bits & ~erased) >>> 31;
  }

  /** Whether the hard decisions are a codeword as they stand; if so, this fills in its path. */
  private boolean follow(byte[] labels, byte[] path) {
    int stateMask = (1 << memory) - 1;
    int state = 0;
    for (int step = 0; step < steps; step++) {
      byte register = fits[(labels[step] & 0xFF) << memory | state];
      if (register < 0) {
        return false;
      }
      path[step] = register;
      state = register & stateMask;
    }
    return state == 0;
  }

  /** Reads off a path, which is the register's value at each step. */
  private Decoded result(byte[] path, byte[] labels) {
    Bits.Builder tailed = Bits.builder(dataBits + memory);
    Bits.Builder errors = Bits.builder(codedBits());
    int inputMask = (1 << inputBits) - 1;
    int stride = Long.SIZE / outputBits;
    for (int from = 0; from < steps; from += stride) {
      int count = Math.min(stride, steps - from);
      long inputs = 0;
      long wrong = 0;
      for (int step = from; step < from + count; step++) {
        inputs = inputs << inputBits | (path[step] & inputMask);
        wrong = wrong << outputBits | (outputs[path[step]] ^ labels[step] & 15);
      }
      tailed.append(inputs, count * inputBits);
      errors.append(wrong, count * outputBits);
    }
    return new Decoded(tailed.build().slice(0, dataBits), errors.build(), true);
  }

  private byte[] fitTable() {
    byte[] table = new byte[256 << memory];
    Arrays.fill(table, (byte) -1);
    for (int register = outputs.length - 1; register >= 0; register--) {
      for (int erased = 0; erased < 1 << outputBits; erased++) {
        int label = erased << 4 | outputs[register] & ~erased;
        table[label << memory | register >>> inputBits] = (byte) register;
      }
    }
    return table;
  }
}
