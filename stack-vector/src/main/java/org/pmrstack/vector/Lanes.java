package org.pmrstack.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The shape of the vectors: 256 bits, as in AVX2. */
final class Lanes {
  static final int LANES = 8;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_256;

  private Lanes() {}

  /** Without such registers the JVM emulates each operation, far more slowly than a scalar loop. */
  static void requireRegisters() {
    if (IntVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("this processor has no 256-bit vectors");
    }
  }
}
