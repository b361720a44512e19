package org.pmrstack.l2.layout;

/** An enum whose constants are sent as numbers other than their ordinals. */
public interface Coded {
  /** The number on air. */
  int code();
}
