package org.pmrstack.phy.dsp;

import java.lang.reflect.Constructor;
import java.util.function.Supplier;

/** Finds the loops of the optional module stack-vector. */
public final class Vectors {
  private Vectors() {}

  /** Makes the Vector API's version of these loops if it can run here, or else the plain one. */
  public static <T> Supplier<T> orElse(String className, Class<T> type, Supplier<T> scalar) {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      Constructor<? extends T> loops = Class.forName(className).asSubclass(type).getConstructor();
      loops.newInstance();
      return () -> make(loops);
    } catch (ReflectiveOperationException | LinkageError absentOrUnsuited) {
      return scalar;
    }
  }

  private static <T> T make(Constructor<T> loops) {
    try {
      return loops.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector loops could be made only once", e);
    }
  }
}
