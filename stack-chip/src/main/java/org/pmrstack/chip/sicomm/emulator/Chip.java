package org.pmrstack.chip.sicomm.emulator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.radio.port.Link;

/**
 * What the parts of a running firmware share.
 *
 * @param near what the host has written
 * @param far what has been heard
 * @param quirks how this chip differs from the next
 */
record Chip(
    Firmware firmware,
    Registers near,
    Registers far,
    Link air,
    Consumer<Packet> host,
    RunningFirmware.Quirks quirks) {
  private static final int EASY = 3;

  int processMode() {
    return near.get(FieldId.PROCESS_MODE).number("mode");
  }

  boolean isEasy() {
    return processMode() == EASY || processMode() == AnalogFields.MIXED_MODE;
  }

  Field workMode() {
    return near.get(FieldId.WORK_MODE);
  }

  int powerMode() {
    return near.get(FieldId.CHIP_LOWPWR).number("mode");
  }

  /** Whether it is awake, and set to receive or to transmit as asked. */
  boolean works(int direction) {
    return (workMode().number("mode") & direction) != 0 && powerMode() == 0;
  }

  /** Whether it sends calls. */
  boolean isTransmitting() {
    return works(WorkModes.TRANSMIT) && WorkModes.carriesCalls(workMode());
  }

  /** Whether it hears calls. */
  boolean isListening() {
    return works(WorkModes.RECEIVE)
        && WorkModes.carriesCalls(workMode())
        && near.get(FieldId.CARRIER_READY).flag("carrier");
  }

  boolean takesHostSpeech() {
    return near.get(FieldId.VOCODER_IO_SET).flag("modulator_from_host");
  }

  /** The next speech of the chip's own: the microphone's, or a debug mode's. */
  List<VoiceFrame> microphone(int frames) {
    Supplier<VoiceFrame> source =
        switch (workMode().number("debug")) {
          case WorkModes.DEBUG_TONE -> () -> VoiceFrame.TONE_1031_HZ;
          case WorkModes.DEBUG_SILENCE -> () -> VoiceFrame.SILENCE;
          default -> quirks.microphone();
        };
    List<VoiceFrame> speech = Stream.generate(source).limit(frames).toList();
    if (near.get(FieldId.VOCODER_IO_SET).flag("encoder_output")) {
      tell(SpeechBlocks.plain(firmware, speech));
    }
    return speech;
  }

  /** What goes on air when the host has given no speech. The microphone may be switched away. */
  List<VoiceFrame> fillIn(List<VoiceFrame> own) {
    boolean away = takesHostSpeech() && workMode().number("debug") == 0;
    return away ? Collections.nCopies(own.size(), VoiceFrame.SILENCE) : own;
  }

  /** The field for received speech, if the host has asked for it. */
  List<Field> heardSpeech(List<VoiceFrame> speech) {
    if (!near.get(FieldId.VOCODER_IO_SET).flag("demodulator_to_host")) {
      return List.of();
    }
    return List.of(
        quirks.codedSpeech()
            ? SpeechBlocks.coded(firmware, speech)
            : SpeechBlocks.plain(firmware, speech));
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
