package org.pmrstack.l2.nxdn;

import org.pmrstack.l2.Coded;
import org.pmrstack.l2.Layout;

/**
 * How a call's payload is encrypted (TS 1-A clauses 6.5.27 and 6.5.28).
 *
 * @param keyId 0 to 63
 */
public record Cipher(Type cipherType, int keyId) {
  /** No encryption. */
  public static final Cipher CLEAR = new Cipher(Type.NONE, 0);

  static final Layout<Cipher> LAYOUT =
      Layout.of(Cipher.class).enumerated("cipherType", 2).unsigned("keyId", 6).build(8);

  /** The methods. */
  public enum Type implements Coded {
    NONE(0),
    /** The 15-bit {@link VoiceScrambler}. */
    SCRAMBLE(1),
    DES(2),
    AES(3);

    private final int code;

    Type(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  public boolean encrypted() {
    return cipherType != Type.NONE;
  }
}
