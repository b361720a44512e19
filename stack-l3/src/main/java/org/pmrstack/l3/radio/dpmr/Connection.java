package org.pmrstack.l3.radio.dpmr;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.phy.Bits;

/**
 * A type 3 connection, whose bursts make one message.
 *
 * <p>Bursts have no sequence number, so their lengths do that work. All but the last have 288 and
 * 287 octets in turn: a burst that equals the one before is a retry, and a shorter one ends the
 * message.
 */
final class Connection {
  /** Eight of the smallest packets. They have no FEC, and one wrong bit costs the whole burst. */
  private static final int FULL_BITS = 8 * 288;

  private static final int ALMOST_FULL_BITS = FULL_BITS - 8;

  private final Header request;
  private final List<Bits> bursts = new ArrayList<>();
  private Bits last = Bits.zeros(1);
  private int heldBits;

  /** What a burst does to the message. */
  enum Progress {
    MORE,
    WHOLE,
    TOO_LONG
  }

  Connection(Header request) {
    this.request = request;
  }

  static List<Bits> cut(Bits message) {
    DpmrComposer.checkLength(message);
    List<Bits> cut = new ArrayList<>();
    for (int from = 0; cut.isEmpty() || !isLast(cut.get(cut.size() - 1)); ) {
      int to = Math.min(message.length(), from + FULL_BITS - 8 * (cut.size() % 2));
      cut.add(message.slice(from, to));
      from = to;
    }
    return cut;
  }

  Header request() {
    return request;
  }

  Progress add(Bits burst) {
    if (burst.equals(last)) {
      return Progress.MORE;
    }
    if (heldBits + burst.length() > 8 * Segmenter.MAX_OCTETS) {
      return Progress.TOO_LONG;
    }
    last = burst;
    bursts.add(burst);
    heldBits += burst.length();
    return isLast(burst) ? Progress.WHOLE : Progress.MORE;
  }

  /** What has come since this was last called. */
  Bits take() {
    Bits message = Bits.concat(bursts);
    bursts.clear();
    heldBits = 0;
    return message;
  }

  private static boolean isLast(Bits burst) {
    return burst.length() < ALMOST_FULL_BITS;
  }
}
