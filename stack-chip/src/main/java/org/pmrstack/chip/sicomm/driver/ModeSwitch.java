package org.pmrstack.chip.sicomm.driver;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioTimer;

/** Takes a chip into low power or a test mode, and makes sure that it comes out again. */
final class ModeSwitch {
  private final Session session;
  private final ChipSetup setup;
  private final Firmware firmware;
  private ChipMode mode = ChipMode.NORMAL;
  private CompletableFuture<?> entered = CompletableFuture.completedFuture(this);
  private double enteredSeconds;

  /** What a new WORK_MODE does not put back. It is kept until the chip has taken it. */
  private final Set<Field> undo = new LinkedHashSet<>();

  private boolean overdue;

  ModeSwitch(Session session, ChipSetup setup) {
    this.session = session;
    this.setup = setup;
    firmware = setup.options().firmware();
  }

  boolean isResting() {
    return mode == ChipMode.LOW_POWER;
  }

  CompletableFuture<Void> enter(ChipMode chosen, double seconds) {
    leave();
    mode = chosen;
    enteredSeconds = seconds;
    CompletableFuture<Void> taken =
        CompletableFuture.allOf(
            packets(chosen).stream().map(session::request).toArray(CompletableFuture<?>[]::new));
    entered = taken;
    return taken;
  }

  /** Queues the way back to listening, unless the chip is there. */
  void leave() {
    if (mode == ChipMode.NORMAL && !overdue) {
      return;
    }
    mode = ChipMode.NORMAL;
    overdue = false;
    undo.forEach(field -> session.require(firmware.write(field)));
    if (undo.stream().anyMatch(field -> field.id() == FieldId.DIGC_FS1)) {
      setup.options().setup().forEach(session::require);
    }
    setup.listen().forEach(session::require);
    session.add(Job.of(() -> undo.removeIf(field -> mode == ChipMode.NORMAL)));
  }

  /** The session starts afresh, and the chip may or may not have restarted. */
  void failed() {
    mode = ChipMode.NORMAL;
    overdue = !undo.isEmpty();
  }

  void poll(double seconds) {
    double limit = setup.radio().seconds(RadioTimer.TIME_OUT);
    boolean timedOut = mode.transmits() && limit > 0 && seconds - enteredSeconds >= limit;
    if (session.isReady() && (overdue || timedOut || entered.isCompletedExceptionally())) {
      leave();
    }
  }

  /** The one packet that leaves the chip awake and idle, for the next host. */
  Packet idle() {
    List<Field> fields = new ArrayList<>(undo);
    fields.add(workMode(Map.of("mode", WorkModes.IDLE)));
    return firmware.write(fields.toArray(Field[]::new));
  }

  private List<Packet> packets(ChipMode chosen) {
    int pn9 = firmware.protocol() == Protocol.DMR ? WorkModes.DEBUG_PN9 : WorkModes.DEBUG_BER;
    return switch (chosen) {
      case NORMAL -> List.of(Packet.of(Packet.READ, Field.query(FieldId.WORK_MODE)));
      case LOW_POWER ->
          List.of(
              change(firmware.field(FieldId.CHIP_LOWPWR, Map.of("mode", WorkModes.POWER_IDLE))));
      case SEND_SINE -> List.of(debug(WorkModes.TRANSMIT, WorkModes.DEBUG_SINE));
      case SEND_DEVIATION ->
          List.of(
              change(firmware.field(FieldId.DIGC_FS1, WorkModes.DEVIATION_FS1)),
              debug(WorkModes.TRANSMIT, WorkModes.DEBUG_FS1));
      case SEND_PN9 -> List.of(debug(WorkModes.TRANSMIT, pn9));
      case SEND_PN9_1_PERCENT -> List.of(debug(WorkModes.TRANSMIT, WorkModes.DEBUG_PN9_1_PERCENT));
      case COUNT_ERRORS -> List.of(debug(WorkModes.RECEIVE, pn9));
      case CODEC_LOOP -> List.of(loop(WorkModes.CODEC_LOOP, WorkModes.CODEC_LOOP));
      case VOCODER_LOOP -> List.of(loop(0, WorkModes.VOCODER_LOOP));
    };
  }

  private Packet change(Field field) {
    undo.add(new Registers(firmware).get(field.id()));
    return firmware.write(field);
  }

  private Packet debug(int direction, int debug) {
    return firmware.write(workMode(Map.of("mode", direction, "debug", debug)));
  }

  private Packet loop(int modem, int audio) {
    return firmware.write(
        workMode(Map.of("mode", WorkModes.DUPLEX, "modem_loop", modem, "audio_loop", audio)));
  }

  private Field workMode(Map<String, ?> values) {
    return firmware.field(FieldId.WORK_MODE, values);
  }
}
