package org.pmrstack.chip.sicomm.driver;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/**
 * Makes an analogue receiver's events of a chip's reports. The chip says only whether there is a
 * carrier, and whether that has the radio's own sub-audio signal.
 */
final class AnalogHearing {
  private static final Channel CHANNEL = Channel.of(Protocol.ANALOG);

  /** How long a carrier gets to show its tone and, in mixed mode, to turn out digital. */
  private static final double TONE_SECONDS = 0.35;

  private static final double MIXED_SECONDS = 0.8;

  private final RadioSettings radio;
  private final Consumer<Event> events;
  private @Nullable CallStart open;
  private CallInfo info = CallInfo.of(CallInfo.Service.VOICE);
  private boolean found;
  private double seconds;
  private double bareSince;

  AnalogHearing(RadioSettings radio, Consumer<Event> events) {
    this.radio = radio;
    this.events = events;
  }

  void advanceTo(double now, boolean carrier) {
    seconds = now;
    if (!carrier && !found) {
      interrupt();
    } else if (now - bareSince >= (radio.mixed() ? MIXED_SECONDS : TONE_SECONDS)) {
      start();
    }
  }

  void hear(Field field) {
    if (NewEvent.CARRIER_LOST.isIn(field)) {
      interrupt();
    } else if (field.holds(FieldId.ANALOG_SUBAUDIO)) {
      if (found && field.flag("tail")) {
        end(Call.Ending.RELEASED);
      } else if (field.flag("found") && !field.flag("tail")) {
        radio.subAudio().ifPresent(this::match);
      } else if (found) {
        interrupt();
      }
    }
  }

  /** The carrier has gone or is digital, or the chip has stopped listening. */
  void interrupt() {
    end(Call.Ending.LOST);
  }

  private void match(SubAudio own) {
    if (!found) {
      found = true;
      Signal.Type type = own instanceof Ctcss ? Signal.Type.CTCSS : Signal.Type.DCS;
      info = info.withDetail(type.name().toLowerCase(Locale.ROOT), own.text());
      start();
      events.accept(new Signal(time(), type, own.text()));
    }
  }

  private void start() {
    if (open == null) {
      open = new CallStart(CHANNEL, time(), info);
      events.accept(open);
    }
  }

  private void end(Call.Ending ending) {
    if (open != null) {
      SignalQuality quality = SignalQuality.unmeasured(false);
      events.accept(new Call(CHANNEL, open.time(), time(), info, ending, quality));
      info = CallInfo.of(CallInfo.Service.VOICE);
    }
    open = null;
    found = false;
    bareSince = seconds;
  }

  private Timestamp time() {
    return Timestamp.ofSample(Math.round(seconds * FmVoice.RATE_HZ), FmVoice.RATE_HZ);
  }
}
