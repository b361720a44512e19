package org.pmrstack.chip.sicomm.driver;

import java.util.function.Consumer;
import org.pmrstack.chip.internal.AnalogCallLog;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.internal.ToneFields;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.analog.SelcallSet;

/** Reads a chip's reports of analogue calls. */
final class AnalogHearing {
  private final AnalogCallLog calls;

  AnalogHearing(RadioSettings radio, Consumer<Event> events) {
    calls = new AnalogCallLog(radio, events);
  }

  void advanceTo(double now, boolean carrier) {
    calls.advanceTo(now, carrier);
  }

  void hear(Field field) {
    ToneFields.keyOf(field).ifPresent(key -> calls.append(Signal.Type.DTMF, key));
    if (NewEvent.CARRIER_LOST.isIn(field)) {
      interrupt();
    } else if (ToneFields.isToneReport(field)) {
      hearTone(field);
    } else if (field.holds(FieldId.ANALOG_SUBAUDIO)) {
      if (calls.isMatched() && field.flag("tail")) {
        calls.end(Call.Ending.RELEASED);
      } else if (field.flag("found") && !field.flag("tail")) {
        calls.match();
      } else if (calls.isMatched()) {
        interrupt();
      }
    }
  }

  /** The carrier has gone or is digital, or the chip has stopped listening. */
  void interrupt() {
    calls.end(Call.Ending.LOST);
  }

  /** A tone's number is taken to be its digit. */
  private void hearTone(Field report) {
    int tone = report.number("tone_number");
    String before = calls.digits(Signal.Type.SELCALL);
    if (report.flag("tone_found") && tone < 16) {
      calls.append(
          Signal.Type.SELCALL,
          tone == SelcallSet.REPEAT && !before.isEmpty()
              ? before.charAt(before.length() - 1)
              : Character.toUpperCase(Character.forDigit(tone, 16)));
    }
  }
}
