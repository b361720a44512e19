package org.pmrstack.l3.dmr;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/** Collects the short LC that four CACHs in a row carry. */
final class ShortLcReader {
  private static final Lcss[] ORDER = {Lcss.FIRST, Lcss.CONTINUATION, Lcss.CONTINUATION, Lcss.LAST};

  /** Of the 40 bits that a clean word shows. The code is weak, and so is its CRC. */
  private static final double SURE_BITS = 31;

  private final Consumer<Event> events;
  private final XptSigns xpt;
  private final SoftBits[] fragments = new SoftBits[ORDER.length];
  private final LastDecoded<ShortLc> typed = new LastDecoded<>(ShortLc::decode);
  private int count;
  private Timestamp start = new Timestamp(0, 0);
  private Bits last = Bits.zeros(ShortLc.BITS);
  private Bits lastCodeword = DmrCodes.SHORT_LC.encode(last);

  ShortLcReader(Consumer<Event> events, XptSigns xpt) {
    this.xpt = xpt;
    this.events = events;
  }

  void accept(ReceivedBurst.Announced announced, Timestamp time, OptionalInt colourCode) {
    Lcss lcss = announced.cach().value().lcss();
    if (lcss == Lcss.FIRST) {
      count = 0;
      start = time;
    }
    if (lcss != ORDER[count]
        || Math.round((time.seconds() - start.seconds()) / DmrTracker.SLOT_SECONDS) != count) {
      count = 0;
      return;
    }
    fragments[count++] = Cach.fragmentOf(announced.bits());
    if (count == ORDER.length) {
      count = 0;
      if (decode(SoftBits.concat(fragments)) && last.weight() > 0) {
        xpt.hear(typed.of(last), start.seconds());
        events.accept(
            new Message(
                new Channel(Protocol.DMR, OptionalInt.empty(), colourCode),
                start,
                typed.of(last),
                last,
                true));
      }
    }
  }

  /** Whether the message is sure, or the same as the one before. */
  private boolean decode(SoftBits coded) {
    Bits hard = coded.hard();
    if (hard.equals(lastCodeword)) {
      return true;
    }
    Decoded decoded = DmrCodes.SHORT_LC.decode(coded);
    if (!decoded.ok()) {
      return false;
    }
    boolean repeated = decoded.data().equals(last);
    last = decoded.data();
    lastCodeword = hard.xor(decoded.errors());
    return repeated || decoded.evidenceBits(coded) > SURE_BITS;
  }
}
