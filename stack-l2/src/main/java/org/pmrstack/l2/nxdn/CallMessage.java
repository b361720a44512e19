package org.pmrstack.l2.nxdn;

import org.pmrstack.phy.Bits;

/** The messages that start and end a transmission on a traffic channel. */
public sealed interface CallMessage extends NxdnMessage {
  /** A voice call is under way (6.4.1.1). */
  record Vcall(CallHead head, Cipher cipher) implements CallMessage, Addressed {}

  /** The 64-bit initialisation vector of a DES or AES voice call (6.4.1.2). */
  record VcallIv(Bits iv) implements CallMessage {}

  /** The transmission is over (6.4.1.6). */
  record TxRel(CallHead head) implements CallMessage, Addressed {}

  /** A trunked channel is free, and whether radios may transmit on it (6.4.1.7). */
  record TxRelEx(CallHead head, boolean mayTransmit) implements CallMessage, Addressed {}

  /** So many frames will pass before the first one that matters (6.4.1.8). */
  record HeadDly(CallHead head, int delayCount) implements CallMessage, Addressed {}
}
