package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The 264 bits that fill a timeslot (TS 102 361-1 clause 6). */
public sealed interface Burst extends AirFrame permits DataBurst, VoiceBurst {
  /** The length. */
  int BITS = 264;

  Centre centre();

  @Override
  Bits encode();

  @Override
  default int symbols() {
    return BITS / 2;
  }

  /**
   * Decodes a burst that is the right way up, with no knowledge of those around it. Being {@code
   * ok} speaks of its FEC alone: {@link Payload#checkPasses} judges the CRC.
   */
  static Received<? extends Burst> decode(Bits burst) {
    return decode(SoftBits.of(burst));
  }

  /** The same from log-likelihood ratios. */
  static Received<? extends Burst> decode(SoftBits burst) {
    Centre centre = Centre.decode(centreOf(burst));
    if (centre instanceof Sync sync) {
      return sync.isVoice() ? VoiceBurst.decode(burst, centre) : DataBurst.decode(burst, centre);
    }
    Received<VoiceBurst> voice = VoiceBurst.decode(burst, centre);
    if (voice.corrected() == 0) {
      return voice;
    }
    Received<DataBurst> data = DataBurst.decode(burst, centre);
    boolean mayBeData = ((Embedded) centre).reverseChannel() || !voice.ok();
    return mayBeData && data.evidenceBits() > voice.evidenceBits() ? data : voice;
  }

  /** The middle 48 bits of a burst. */
  static SoftBits centreOf(SoftBits burst) {
    checkArgument(burst.length() == BITS, "a burst has 264 bits, not %s", burst.length());
    return burst.slice(108, 156);
  }
}
