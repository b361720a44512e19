package org.pmrstack.l2;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks that a caller's mistake is refused by name. */
public final class Refusals {
  private Refusals() {}

  public static void refuses(String saying, ThrowingCallable mistake) {
    assertThatIllegalArgumentException().isThrownBy(mistake).withMessageContaining(saying);
  }
}
