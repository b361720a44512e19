package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;

/** A stage of a chain whose lengths are known. */
sealed interface Step permits Step.Checking, Step.Coding, Mapping {
  /** What a trace calls this step. */
  String name();

  int outputBits();

  Bits encode(Bits input);

  /** Appends a check. */
  record Checking(String name, Check check, int outputBits) implements Step {
    @Override
    public Bits encode(Bits input) {
      return check.append(input);
    }
  }

  /** Adds redundancy that corrects errors. */
  record Coding(String name, Code code) implements Step {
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
