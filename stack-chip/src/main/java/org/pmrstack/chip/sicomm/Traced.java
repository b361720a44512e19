package org.pmrstack.chip.sicomm;

import java.util.List;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.phy.Bits;

/** One thing found in a log of a Sicomm link. */
public sealed interface Traced {
  /** Where in the log it starts. */
  Place place();

  /**
   * A well-formed packet.
   *
   * @param sender as the log says; where it does not, as the packet and those before it suggest
   * @param firmware by which its fields were read; DMR unless the log has shown dPMR
   */
  record Dissected(Place place, Side sender, Firmware firmware, Packet packet, List<Field> fields)
      implements Traced {
    /** Copies the list. */
    public Dissected {
      fields = List.copyOf(fields);
    }
  }

  /** The command that makes an SCT3288's boot ROM start a firmware. */
  record Boot(Place place, Firmware firmware) implements Traced {}

  /** Bytes that are no packet, and why. */
  record Malformed(Place place, String error, Bits bytes) implements Traced {}
}
