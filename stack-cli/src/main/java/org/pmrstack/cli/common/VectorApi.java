package org.pmrstack.cli.common;

/** Turns the Vector API on, for work that is long enough to repay its warming up. */
public final class VectorApi {
  private VectorApi() {}

  /**
   * Loads its module now, because {@code --add-modules} prints a warning that nothing silences.
   * Call it before the first channeliser or soft decoder is used. If the JVM refuses, the scalar
   * loops give the same results.
   *
   * @return whether the module was loaded
   */
  public static boolean enable() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }
}
