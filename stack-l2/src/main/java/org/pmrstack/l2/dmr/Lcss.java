package org.pmrstack.l2.dmr;

import java.util.Objects;
import org.pmrstack.l2.Coded;

/** Which fragment of a link control message this is (clause 9.3.3). */
public enum Lcss implements Coded {
  SINGLE(0),
  FIRST(1),
  LAST(2),
  CONTINUATION(3);

  private final int code;

  Lcss(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }

  /** The mark of fragment 0 to 3 of four. */
  static Lcss ofFragment(int index) {
    return switch (Objects.checkIndex(index, 4)) {
      case 0 -> FIRST;
      case 3 -> LAST;
      default -> CONTINUATION;
    };
  }

  static Lcss ofLowBits(int bits) {
    return Coded.of(Lcss.class, bits & 3);
  }
}
