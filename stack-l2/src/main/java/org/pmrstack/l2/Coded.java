package org.pmrstack.l2;

/** An enum whose constants each state their number on air. */
public interface Coded {
  /** The number on air. */
  int code();

  /** The constant with this number, which must have one. */
  static <E extends Enum<E> & Coded> E of(Class<E> type, int code) {
    for (E constant : type.getEnumConstants()) {
      if (constant.code() == code) {
        return constant;
      }
    }
    throw new IllegalArgumentException(type.getName() + " has no code " + code);
  }
}
