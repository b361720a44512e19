package org.pmrstack.l2.dmr;

import java.util.Objects;

/** Which fragment of a link control message this is (clause 9.3.3), in the order of the codes. */
public enum Lcss {
  SINGLE,
  FIRST,
  LAST,
  CONTINUATION;

  private static final Lcss[] ALL = values();

  /** The mark of fragment 0 to 3 of four. */
  static Lcss ofFragment(int index) {
    return switch (Objects.checkIndex(index, 4)) {
      case 0 -> FIRST;
      case 3 -> LAST;
      default -> CONTINUATION;
    };
  }

  static Lcss ofLowBits(int bits) {
    return ALL[bits & 3];
  }
}
