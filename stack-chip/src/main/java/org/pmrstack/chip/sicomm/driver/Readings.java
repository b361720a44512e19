package org.pmrstack.chip.sicomm.driver;

import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.internal.ShortLcs;
import org.pmrstack.l2.dmr.lc.ShortLc;

/** What a chip says of the signal beside its calls: the strength, and a repeater's short LC. */
final class Readings {
  private static final double PERIOD_SECONDS = 0.5;

  /** SQ_LEVEL gives dBm plus this. */
  private static final int RSSI_OFFSET_DB = 137;

  private OptionalInt rssiDbm = OptionalInt.empty();
  private Optional<ShortLc> shortLc = Optional.empty();
  private double dueSeconds;
  private boolean unanswered;

  OptionalInt rssiDbm() {
    return rssiDbm;
  }

  Optional<ShortLc> shortLc() {
    return shortLc;
  }

  /** Asks while there is a signal. It does not wait for the answer, so no call is held up. */
  void poll(Session session, boolean signal, double seconds) {
    if (!signal) {
      unanswered = false;
    } else if (!unanswered && seconds >= dueSeconds && session.isIdle()) {
      unanswered = true;
      dueSeconds = seconds + PERIOD_SECONDS;
      session.add(
          (port, now) -> {
            port.send(Packet.of(Packet.READ, Field.query(FieldId.SQ_LEVEL)));
            return true;
          });
    }
  }

  void hear(Field field) {
    if (field.holds(FieldId.SQ_LEVEL)) {
      rssiDbm = OptionalInt.of(field.number("narrow_rssi") - RSSI_OFFSET_DB);
      unanswered = false;
    } else if (field.holds(FieldId.DMR_SLC)) {
      shortLc = Optional.of(ShortLcs.read(field));
    }
  }
}
