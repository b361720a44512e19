package org.pmrstack.l2;

/** An enum whose constants are sent as numbers other than their ordinals. */
public interface Coded {
  /** The number on air. */
  int code();
}
