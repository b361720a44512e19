package org.pmrstack.chip.spi.cml;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.AnalogCallLog;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.phy.analog.FmVoice;

/**
 * A CMX7241's analogue calls, as the host sees them. Speech goes by the chip's own microphone and
 * speaker. The chip shows no carrier, so a call is its sub-audio signal and no more.
 */
final class CmlAnalog implements AnalogLink {
  private final int code;
  private final AnalogCallLog calls;
  private @Nullable Microphone talk;
  private boolean onAir;

  /** Refuses the settings for which the data sheet gives no way. */
  CmlAnalog(RadioSettings radio, Consumer<Event> events) {
    FmVoice voice = radio.analogVoice();
    if (voice.isWide() || voice.hasCompander() || voice.inversionHz() != 0) {
      throw new UnsupportedOperationException("this radio has only a plain narrow channel");
    }
    code =
        radio
            .subAudio()
            .flatMap(SubAudioCodes::numberOf)
            .orElseThrow(
                () ->
                    new UnsupportedOperationException(
                        "the chip's analogue calls need a standard CTCSS tone or DCS code"));
    calls = new AnalogCallLog(radio, events);
  }

  /** The chip's number for the radio's sub-audio signal. */
  int code() {
    return code;
  }

  /** Takes the sub-audio status, and says whether a call is being heard. */
  boolean hear(int status, double seconds) {
    calls.advanceTo(seconds, false);
    if (status == code) {
      calls.match();
    } else {
      boolean tail = status == SubAudioCodes.PHASE_CHANGE || status == SubAudioCodes.DCS_TURN_OFF;
      calls.end(tail ? Call.Ending.RELEASED : Call.Ending.LOST);
    }
    return calls.isMatched();
  }

  void stopHearing() {
    calls.end(Call.Ending.LOST);
  }

  /** Whether the user has started a call, and has not stopped it. */
  boolean wantsCarrier() {
    if (talk != null && !talk.read(new float[0])) {
      talk = null;
    }
    return talk != null;
  }

  @Override
  public boolean carriesAudio() {
    return false;
  }

  @Override
  public void keyUp(Microphone speech) {
    talk = speech;
    onAir = true;
  }

  @Override
  public boolean isOnAir() {
    return onAir;
  }

  @Override
  public void cut() {
    talk = null;
    onAir = false;
  }
}
