package org.pmrstack.chip.sicomm.emulator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.ToneFields;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** The firmware's analogue half (sections 2.4.9 and 2.4.11). Its microphone gives silence. */
final class AnalogMode {
  private final Chip chip;
  private final SoftModem modem;
  private final TonePlayer tones = new TonePlayer();
  private Optional<SubAudio> own = Optional.empty();
  private boolean sendsSine;
  private boolean receiverRuns;
  private boolean talking;
  private boolean carrier;
  private @Nullable SubAudio heard;
  private boolean found;

  AnalogMode(Chip chip, SoftModem modem) {
    this.chip = chip;
    this.modem = modem;
    modem.fmSender().cut();
  }

  /** Whether the chip hears analogue calls, alone or beside digital ones. */
  boolean isOn() {
    return chip.processMode() >= AnalogFields.ANALOG_MODE;
  }

  /** Whether it sends them, and hears nothing else. */
  boolean isAlone() {
    return chip.processMode() == AnalogFields.ANALOG_MODE;
  }

  /** Whether the noise squelch is open, which also shows a carrier in audio. */
  boolean hasCarrier() {
    return carrier && isOn();
  }

  /** Acts on a field that has been written, and says what to answer. */
  AckCode accept(Field field) {
    if (field.id() == FieldId.ANALOG_SUBAUDIO) {
      try {
        own = AnalogFields.subAudioOf(field);
      } catch (IllegalArgumentException e) {
        return AckCode.PROCESSING_ERROR;
      }
    }
    steerSending(field);
    if (isOn() && (!receiverRuns || field.id() == FieldId.ANALOG_CONFIG)) {
      receiverRuns = true;
      carrier = false;
      heard = null;
      modem.listenForAnalog(voice());
    }
    return AckCode.NO_ERROR;
  }

  private void steerSending(Field field) {
    if (chip.works(WorkModes.TRANSMIT) && chip.workMode().number("debug") == WorkModes.DEBUG_SINE) {
      sendSine();
    } else if (!isAlone() || !chip.isTransmitting() || sendsSine) {
      talking = false;
      sendsSine = false;
      tones.stop();
      modem.fmSender().cut();
    } else if (field.id() == FieldId.ANALOG_TONE || ToneFields.isFiveTone(field)) {
      tones.play(field);
    } else if (field.id() == FieldId.CALL_STOP) {
      talking = false;
    } else if (field.id() == FieldId.CALL_START || field.id() == FieldId.DMR_CALL_START) {
      keyUp();
    }
  }

  /** Reports the tone of a call that is under way when the chip starts to listen, too. */
  void advance() {
    boolean listening = isOn() && chip.isListening();
    SubAudio signal = heard;
    boolean matches = listening && signal != null && own.filter(signal::matches).isPresent();
    if (matches != found && listening) {
      report(matches, 0);
    }
    found = matches;
  }

  void hear(Event event) {
    if (event instanceof CallStart) {
      carrier = true;
    } else if (event instanceof Signal signal && signal.subAudio().isPresent()) {
      heard = signal.subAudio().get();
    } else if (event instanceof Signal digits && isAlone() && chip.isListening()) {
      reportDigits(digits);
    } else if (event instanceof Call call) {
      if (found && call.ending() == Call.Ending.RELEASED && setting().flag("tail")) {
        report(true, AnalogFields.TAIL);
        found = false;
      }
      carrier = false;
      heard = null;
    }
  }

  private void keyUp() {
    if (!talking) {
      talking = true;
      modem.fmSender().keyUp(voice(), own, this::speak);
    }
  }

  private void sendSine() {
    if (!sendsSine) {
      sendsSine = true;
      talking = true;
      tones.playSine();
      modem.fmSender().cut();
      modem.fmSender().keyUp(FmVoice.NARROW.withEmphasis(false), Optional.empty(), this::speak);
    }
  }

  private boolean speak(float[] block) {
    tones.fill(block);
    return talking;
  }

  /** Our receiver gives digits once the last has come, and finds their tone set by itself. */
  private void reportDigits(Signal digits) {
    Field features = chip.near().get(FieldId.ANALOG_FEATURE);
    if (digits.type() == Signal.Type.DTMF && features.flag("dtmf")) {
      digits
          .value()
          .chars()
          .forEach(key -> chip.report(List.of(ToneFields.dtmf(chip.firmware(), key))));
    } else if (digits.type() == Signal.Type.SELCALL && features.flag("five_tone")) {
      for (int tone : ToneFields.selcallTones(digits.value().replaceAll("\\P{XDigit}", ""))) {
        Map<String, ?> values = Map.of("tone_found", 1, "tone_number", tone);
        chip.report(List.of(chip.firmware().field(FieldId.ANALOG_SUBAUDIO, values)));
      }
    }
  }

  /** The data sheets do not say what else a report holds, so it repeats the setting. */
  private void report(boolean matches, int tail) {
    Map<String, Object> values = new HashMap<>(setting().values());
    values.putAll(Map.of("found", matches, "tail", tail));
    chip.report(List.of(chip.firmware().field(FieldId.ANALOG_SUBAUDIO, values)));
  }

  private Field setting() {
    return chip.near().get(FieldId.ANALOG_SUBAUDIO);
  }

  private FmVoice voice() {
    return chip.near().get(FieldId.ANALOG_CONFIG).flag("wide_channel")
        ? FmVoice.WIDE
        : FmVoice.NARROW;
  }
}
