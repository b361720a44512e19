package org.pmrstack.chip.spi.cml;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** The emulated CMX7241's analogue half. It listens for one code, and its microphone is silent. */
final class AnalogModel {
  private final SoftModem modem;
  private Optional<SubAudio> own = Optional.empty();
  private boolean listening;
  private boolean receiverRuns;
  private @Nullable SubAudio heard;
  private int tail = SubAudioCodes.NONE;

  AnalogModel(SoftModem modem) {
    this.modem = modem;
  }

  /** Takes a new mode, with the sub-audio code that has been written. */
  void enter(int mode, int code) {
    own = SubAudioCodes.signalOf(code).filter(signal -> (mode & CBus.SUB_AUDIO) != 0);
    listening = (mode & 0xf) == CBus.RX_IDLE && own.isPresent();
    tail = SubAudioCodes.NONE;
    modem.fmSender().cut();
    if ((mode & 0xff) == CBus.TX_IDLE && (mode & CBus.VOICE) != 0) {
      modem.fmSender().keyUp(FmVoice.NARROW, own, silence -> true);
    }
    if (listening && !receiverRuns) {
      receiverRuns = true;
      modem.listenForAnalog(FmVoice.NARROW);
    }
  }

  /** A digital frame turns it off until the next mode (section 6.6.4). */
  void disable() {
    listening = false;
  }

  boolean hasDetected() {
    SubAudio signal = heard;
    return listening && signal != null && own.filter(signal::matches).isPresent();
  }

  /** The low byte of the analogue status. */
  int status() {
    return hasDetected() ? own.flatMap(SubAudioCodes::numberOf).orElseThrow() : tail;
  }

  void hear(Event event) {
    if (event instanceof Signal signal && signal.subAudio().isPresent()) {
      heard = signal.subAudio().get();
    } else if (event instanceof Call call) {
      if (hasDetected()) {
        int kind = heard instanceof Dcs ? SubAudioCodes.DCS_TURN_OFF : SubAudioCodes.PHASE_CHANGE;
        tail = call.ending() == Call.Ending.RELEASED ? kind : SubAudioCodes.NONE;
      }
      heard = null;
    }
  }
}
