package org.pmrstack.fuzz;

import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SymbolSink;

/** Sends frames whose FEC and CRCs are right, around any content and in any order. */
interface Frames {
  /** The colour code or RAN. */
  int CODE = 1;

  /** Sends until the choices run out. */
  static void send(Protocol protocol, Choices in, SymbolSink air) {
    Frames frames =
        switch (protocol) {
          case DMR -> new DmrFrames(in, air);
          case DPMR -> new DpmrFrames(in, air);
          default -> new NxdnFrames(in, air);
        };
    while (in.hasMore()) {
      frames.sendSome();
    }
  }

  void sendSome();
}
