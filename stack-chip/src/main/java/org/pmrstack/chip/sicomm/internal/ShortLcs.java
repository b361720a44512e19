package org.pmrstack.chip.sicomm.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Joins the short LCs in a repeater's CACH, and reads and writes them as DMR_SLC. */
public final class ShortLcs {
  private static final int FRAGMENTS = 4;

  private final List<SoftBits> fragments = new ArrayList<>();

  /** Takes each burst of both slots, and returns the message that it completes. */
  public Optional<Bits> hear(Frame frame) {
    if (frame.received().length() != Cach.BITS + Burst.BITS) {
      return Optional.empty();
    }
    SoftBits cach = SoftBits.of(frame.received().slice(0, Cach.BITS));
    if (Cach.decode(cach).value().lcss() == Lcss.FIRST) {
      fragments.clear();
    }
    fragments.add(Cach.fragmentOf(cach));
    if (fragments.size() < FRAGMENTS) {
      return Optional.empty();
    }
    Decoded message = DmrCodes.SHORT_LC.decode(SoftBits.concat(fragments.toArray(SoftBits[]::new)));
    fragments.clear();
    return message.ok() ? Optional.of(message.data()) : Optional.empty();
  }

  /** The data sheets do not say where the 28 bits lie in the four bytes. Here they come first. */
  public static Field field(Firmware firmware, Bits message) {
    return firmware.field(FieldId.DMR_SLC, message.padTo(Integer.SIZE));
  }

  /** Reads them at either end: only the null message, which is all zeros, starts with four. */
  public static ShortLc read(Field field) {
    int from = field.data().getInt(0, 4) == 0 ? 4 : 0;
    return ShortLc.decode(field.data().slice(from, from + ShortLc.BITS));
  }
}
