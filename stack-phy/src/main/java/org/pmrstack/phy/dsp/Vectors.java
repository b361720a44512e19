package org.pmrstack.phy.dsp;

/** Finds the loops of the optional module stack-vector. */
public final class Vectors {
  private Vectors() {}

  /** The Vector API's version of these loops if it can run here, or else the loops themselves. */
  public static <T> T orElse(String className, Class<T> type, T scalar) {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      Class<?> loops = Class.forName(className);
      return type.cast(loops.getConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError absentOrUnsuited) {
      return scalar;
    }
  }
}
