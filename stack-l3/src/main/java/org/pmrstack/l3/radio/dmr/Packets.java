package org.pmrstack.l3.radio.dmr;

import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.lc.LinkControl;

/** What follows from a packet's header, for its sender, its receiver and a repeater. */
final class Packets {
  private Packets() {}

  /** Whether the A bit is set (TS 102 361-1 clause 8.2.2.3) in a packet that can be answered. */
  static boolean asksForResponse(DataHeader.First header) {
    if (header instanceof DataHeader.Confirmed packet) {
      return packet.responseRequested();
    }
    return header.confirmed() || header instanceof DataHeader.Status s && s.responseRequested();
  }

  /** N(S), or zero for a packet that has none. */
  static int sequence(DataHeader.First header) {
    return header instanceof DataHeader.Confirmed packet ? packet.sendSequence() : 0;
  }

  /** The TD_LC that keeps the channel for the response (clause 8.2.2.4). */
  static Payload terminator(DataHeader.First header) {
    boolean resynchronise = header instanceof DataHeader.Confirmed packet && packet.resynchronise();
    return new LinkControl.DataTerminator(
            header.target(),
            header.source(),
            false,
            true,
            header.fullMessage(),
            resynchronise,
            sequence(header))
        .toTerminator();
  }
}
