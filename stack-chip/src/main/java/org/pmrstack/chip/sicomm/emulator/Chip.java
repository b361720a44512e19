package org.pmrstack.chip.sicomm.emulator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.radio.port.Link;

/**
 * What the parts of a running firmware share.
 *
 * @param near what the host has written
 * @param far what has been heard
 * @param codedSpeech whether received speech is reported with its FEC
 */
record Chip(
    Firmware firmware,
    Registers near,
    Registers far,
    Link air,
    Consumer<Packet> host,
    boolean codedSpeech) {
  private static final int EASY = 3;
  private static final int DEBUG_TONE = 9;

  int processMode() {
    return near.get(FieldId.PROCESS_MODE).number("mode");
  }

  boolean isEasy() {
    return processMode() == EASY || processMode() == AnalogFields.MIXED_MODE;
  }

  boolean isTransmitting() {
    return (near.get(FieldId.WORK_MODE).number("mode") & 2) != 0;
  }

  boolean isListening() {
    return (near.get(FieldId.WORK_MODE).number("mode") & 1) != 0
        && near.get(FieldId.CARRIER_READY).flag("carrier");
  }

  boolean takesHostSpeech() {
    return near.get(FieldId.VOCODER_IO_SET).flag("modulator_from_host");
  }

  /** There is no vocoder, so the microphone gives silence or the test tone. */
  List<VoiceFrame> microphone(int frames) {
    boolean tone = near.get(FieldId.WORK_MODE).number("debug") == DEBUG_TONE;
    List<VoiceFrame> speech =
        Collections.nCopies(frames, tone ? VoiceFrame.TONE_1031_HZ : VoiceFrame.SILENCE);
    if (near.get(FieldId.VOCODER_IO_SET).flag("encoder_output")) {
      tell(SpeechBlocks.plain(firmware, speech));
    }
    return speech;
  }

  /** The field for received speech, if the host has asked for it. */
  List<Field> heardSpeech(List<VoiceFrame> speech) {
    if (!near.get(FieldId.VOCODER_IO_SET).flag("demodulator_to_host")) {
      return List.of();
    }
    return List.of(
        codedSpeech ? SpeechBlocks.coded(firmware, speech) : SpeechBlocks.plain(firmware, speech));
  }

  Field event(NewEvent event) {
    return firmware.field(FieldId.NEW_EVENT, Map.of("event", event.code()));
  }

  Field ack(AckCode code) {
    return firmware.field(FieldId.ACK_MESSAGE, Map.of("code", code.code()));
  }

  /** Says something of the chip's own sending. */
  void tell(Field field) {
    host.accept(Packet.of(Packet.READ, field));
  }

  /** Says something of the far end, in one packet. */
  void report(List<Field> fields) {
    if (!fields.isEmpty()) {
      fields.forEach(far::put);
      host.accept(Packet.of(Packet.READ | Packet.FAR_END, fields.toArray(Field[]::new)));
    }
  }
}
