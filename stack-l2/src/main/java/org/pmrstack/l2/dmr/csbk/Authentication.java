package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.pmrstack.phy.Bits;

/** How a radio proves to a Tier III site that it has its key (TS 102 361-4 clause 6.4.8). */
public final class Authentication {
  private static final int DROPPED_OCTETS = 256;

  private Authentication() {}

  /** The 24 bits that answer a challenge of 24 bits, under a key of 128. */
  public static int response(int challenge, Bits key) {
    checkArgument(
        challenge >> 24 == 0 && key.length() == 128, "a challenge has 24 bits, and a key 128");
    try {
      Cipher rc4 = Cipher.getInstance("ARCFOUR");
      rc4.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(Bits.concat(Bits.of(challenge, 24), key).toBytes(), "ARCFOUR"));
      return Bits.fromBytes(rc4.doFinal(new byte[DROPPED_OCTETS + 3]))
          .getInt(8 * DROPPED_OCTETS, 24);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no RC4", e);
    }
  }
}
