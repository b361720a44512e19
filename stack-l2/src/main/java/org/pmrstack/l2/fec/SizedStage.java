package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;

/** A stage of a chain whose lengths are known. */
sealed interface SizedStage permits SizedStage.Checking, SizedStage.Coding, BitMapping {
  /** What a trace calls this step. */
  String name();

  int outputBits();

  Bits encode(Bits input);

  /** Appends a check. */
  record Checking(String name, Check check, int outputBits) implements SizedStage {
    @Override
    public Bits encode(Bits input) {
      return check.append(input);
    }
  }

  /** Adds redundancy that corrects errors. */
  record Coding(String name, Code code) implements SizedStage {
    @Override
    public int outputBits() {
      return code.codedBits();
    }

    @Override
    public Bits encode(Bits input) {
      return code.encode(input);
    }
  }
}
