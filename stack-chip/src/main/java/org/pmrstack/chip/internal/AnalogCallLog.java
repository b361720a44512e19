package org.pmrstack.chip.internal;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
 * Makes an analogue receiver's events of what a chip says: whether there is a carrier, whether that
 * has the radio's own sub-audio signal, and the digits that it carries.
 */
public final class AnalogCallLog {
  private static final Channel CHANNEL = Channel.of(Protocol.ANALOG);

  /** How long a carrier gets to show its tone and, in mixed mode, to turn out digital. */
  private static final double TONE_SECONDS = 0.35;

  private static final double MIXED_SECONDS = 0.8;

  /** Further digits in one call are dropped. */
  private static final int MAX_DIGITS = 256;

  private final RadioSettings radio;
  private final Consumer<Event> events;
  private @Nullable CallStart open;
  private CallInfo info = CallInfo.of(CallInfo.Service.VOICE);
  private boolean found;
  private double seconds;
  private double bareSince;

  public AnalogCallLog(RadioSettings radio, Consumer<Event> events) {
    this.radio = radio;
    this.events = events;
  }

  public void advanceTo(double now, boolean carrier) {
    seconds = now;
    if (!carrier && !found) {
      end(Call.Ending.LOST);
    } else if (now - bareSince >= (radio.mixed() ? MIXED_SECONDS : TONE_SECONDS)) {
      start();
    }
  }

  /** Whether the open call has the radio's own sub-audio signal. */
  public boolean isMatched() {
    return found;
  }

  /** The chip hears that signal. */
  public void match() {
    SubAudio own = radio.subAudio().orElse(null);
    if (own != null && !found) {
      found = true;
      report(own instanceof Ctcss ? Signal.Type.CTCSS : Signal.Type.DCS, own.text());
    }
  }

  /** Adds a digit to the call's DTMF or Selcall. */
  public void append(Signal.Type type, char digit) {
    String before = digits(type);
    if (before.length() < MAX_DIGITS) {
      report(type, before + digit);
    }
  }

  /** Those of the open call. */
  public String digits(Signal.Type type) {
    return info.details().get(key(type)) instanceof String text ? text : "";
  }

  /** Ends the open call, if there is one. */
  public void end(Call.Ending ending) {
    if (open != null) {
      SignalQuality quality = SignalQuality.unmeasured(false);
      events.accept(new Call(CHANNEL, open.time(), time(), info, ending, quality));
      info = CallInfo.of(CallInfo.Service.VOICE);
    }
    open = null;
    found = false;
    bareSince = seconds;
  }

  private void report(Signal.Type type, String value) {
    info = info.withDetail(key(type), value);
    start();
    events.accept(new Signal(time(), type, value));
  }

  private void start() {
    if (open == null) {
      open = new CallStart(CHANNEL, time(), info);
      events.accept(open);
    }
  }

  private Timestamp time() {
    return Timestamp.ofSample(Math.round(seconds * FmVoice.RATE_HZ), FmVoice.RATE_HZ);
  }

  private static String key(Signal.Type type) {
    return type.name().toLowerCase(Locale.ROOT);
  }
}
