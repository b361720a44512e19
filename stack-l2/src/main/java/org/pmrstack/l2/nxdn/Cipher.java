package org.pmrstack.l2.nxdn;

/**
 * How a call's payload is encrypted (TS 1-A clauses 6.5.27 and 6.5.28).
 *
 * @param keyId 0 to 63
 */
public record Cipher(Type cipherType, int keyId) {
  /** No encryption. */
  public static final Cipher CLEAR = new Cipher(Type.NONE, 0);

  /** The methods, in the order of their codes. */
  public enum Type {
    NONE,
    /** The 15-bit {@link VoiceScrambler}. */
    SCRAMBLE,
    DES,
    AES
  }

  public boolean encrypted() {
    return cipherType != Type.NONE;
  }
}
