package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Received;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The 48 bits in the middle of a burst. */
public sealed interface Centre permits Sync, Embedded {
  /** The length. */
  int BITS = 48;

  Bits encode();

  /** Reads a sync word with up to eight wrong bits, and anything else as embedded signalling. */
  static Centre decode(SoftBits bits) {
    checkArgument(bits.length() == BITS, "the centre has 48 bits, not %s", bits.length());
    Bits hard = bits.hard();
    Sync sync = Sync.nearest(hard);
    int wrong = sync.encode().distance(hard);
    if (wrong <= 4) {
      return sync;
    }
    Received<Embedded> embedded = Embedded.decode(bits);
    return wrong <= 8 && embedded.corrected() > 0 ? sync : embedded.value();
  }
}
