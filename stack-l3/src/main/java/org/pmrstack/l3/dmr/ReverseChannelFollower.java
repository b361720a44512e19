package org.pmrstack.l3.dmr;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/** Reads a standalone reverse channel burst, which nothing follows. */
record ReverseChannelFollower() implements Follower<ReceivedBurst> {
  @Override
  public Span span() {
    return new Span(-12, ReverseChannel.BURST_BITS / 2);
  }

  @Override
  public Step<ReceivedBurst> read(SoftBits bits) {
    SoftBits centre = ReverseChannel.centreOf(bits);
    Received<Embedded> embedded = Embedded.decode(centre);
    if (embedded.evidenceBits() < 0 || embedded.value().lcss() != Lcss.SINGLE) {
      return Step.lost();
    }
    ReceivedBurst.Reverse heard =
        new ReceivedBurst.Reverse(embedded, ReverseChannel.decode(centre));
    // The two bits of the LCSS were known beforehand.
    return heard.command().ok() ? new Step<>(heard, heard.evidenceBits() + 2, null) : Step.lost();
  }
}
