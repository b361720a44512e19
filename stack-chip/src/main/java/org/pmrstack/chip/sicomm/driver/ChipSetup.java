package org.pmrstack.chip.sicomm.driver;

import static org.pmrstack.chip.sicomm.FieldId.ANALOG_FEATURE;
import static org.pmrstack.chip.sicomm.FieldId.CALL_START;
import static org.pmrstack.chip.sicomm.FieldId.CALL_STOP;
import static org.pmrstack.chip.sicomm.FieldId.CARRIER_READY;
import static org.pmrstack.chip.sicomm.FieldId.DIGC_OWN_ID_BIN;
import static org.pmrstack.chip.sicomm.FieldId.DMR_CALL_OPTION;
import static org.pmrstack.chip.sicomm.FieldId.DMR_CALL_SLOT;
import static org.pmrstack.chip.sicomm.FieldId.DMR_CALL_START;
import static org.pmrstack.chip.sicomm.FieldId.DMR_CC;
import static org.pmrstack.chip.sicomm.FieldId.DPMR_CALL_OPTION;
import static org.pmrstack.chip.sicomm.FieldId.DPMR_PROTOCOL_OPTION;
import static org.pmrstack.chip.sicomm.FieldId.PROCESS_MODE;
import static org.pmrstack.chip.sicomm.FieldId.REPORT_FIELD;
import static org.pmrstack.chip.sicomm.FieldId.SYNC_MISS_CNT;
import static org.pmrstack.chip.sicomm.FieldId.VOCODER_CMODE;
import static org.pmrstack.chip.sicomm.FieldId.VOCODER_IO_SET;
import static org.pmrstack.chip.sicomm.FieldId.VOCODER_SEL;
import static org.pmrstack.chip.sicomm.FieldId.WORK_MODE;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** The packets that put a chip into each of its states (sections 2.4 and 2.5). */
record ChipSetup(RadioSettings radio, Options options) {
  private static final int AMBE_PLUS_2 = 4;
  private static final int ANALOG_VOCODER = 16;

  /** Refuses the analogue settings for which the data sheets give no way. */
  ChipSetup {
    FmVoice voice = radio.analogVoice();
    if (radio.needs().contains(Capability.ANALOG) && voice.inversionHz() != 0) {
      throw new UnsupportedOperationException("this radio has no voice inversion");
    }
    if (radio.mixed() && (radio.subAudio().isEmpty() || voice.hasCompander())) {
      throw new UnsupportedOperationException(
          "the chip's mixed mode needs a CTCSS tone or a DCS code, and has no compander");
    }
  }

  /** From the defaults to listening. The board's own packets come late, so that they prevail. */
  List<Packet> configuration() {
    Firmware firmware = options.firmware();
    List<Packet> packets = new ArrayList<>();
    packets.add(write(VOCODER_SEL, Map.of("vocoder", isAnalog() ? ANALOG_VOCODER : AMBE_PLUS_2)));
    packets.add(processMode(isAnalog() ? AnalogFields.ANALOG_MODE : digitalMode()));
    if (isAnalog()) {
      packets.add(write(isDmr() ? DMR_CALL_OPTION : DPMR_CALL_OPTION, Map.of("squelch", 1)));
    } else {
      packets.addAll(digitalSettings());
    }
    if (isAnalog() || radio.mixed()) {
      packets.add(firmware.write(AnalogFields.config(firmware, radio.analogVoice())));
    }
    Map<String, Integer> features = new HashMap<>(Maps.toMap(options.detectors(), flag -> 1));
    if (isAnalog() && radio.analogVoice().hasCompander() && firmware.chip() == SicommChip.CT3258) {
      features.put("compander", 1);
    }
    if (!features.isEmpty()) {
      packets.add(write(ANALOG_FEATURE, features));
    }
    packets.addAll(options.setup());
    packets.addAll(listen());
    return packets;
  }

  private List<Packet> digitalSettings() {
    Firmware firmware = options.firmware();
    List<Packet> packets = new ArrayList<>();
    if (isDmr()) {
      packets.add(write(DMR_CC, Map.of("colour_code", radio.code())));
      // Our layer 3 needs every burst: repeats keep the channel busy, and idles show a repeater.
      packets.add(
          write(
              DMR_CALL_OPTION,
              Map.of(
                  "squelch", 1,
                  "traffic_mode", 1,
                  "cach_count", 1,
                  "every_idle", 1,
                  "every_csbk", 1,
                  "every_header", 1,
                  "every_terminator", 1)));
    } else {
      packets.add(firmware.write(DpmrFields.colourCode(firmware, radio.code())));
      packets.add(write(DPMR_CALL_OPTION, Map.of("squelch", 1)));
      packets.add(write(DPMR_PROTOCOL_OPTION, Map.of("ts_102_658", 1, "new_all_call", 1)));
    }
    packets.add(firmware.write(firmware.field(REPORT_FIELD, Bits.of(isDmr() ? 0xe1 : 0xf5, 8))));
    packets.add(write(DIGC_OWN_ID_BIN, Map.of("address", radio.id())));
    packets.add(write(SYNC_MISS_CNT, Map.of("threshold", 2)));
    return packets;
  }

  List<Packet> listen() {
    List<Packet> packets = new ArrayList<>();
    boolean hearsAnalog = isAnalog() || radio.mixed();
    if (radio.mixed()) {
      packets.add(processMode(AnalogFields.MIXED_MODE));
    }
    packets.add(write(WORK_MODE, Map.of("mode", WorkModes.RECEIVE)));
    if (hearsAnalog) {
      packets.add(subAudio(options.inverted()));
    } else if (isDmr()) {
      packets.add(callSlot(false));
    }
    if (!isAnalog()) {
      packets.add(write(VOCODER_IO_SET, Map.of("demodulator_to_host", 1)));
    }
    int carrier = options.inverted() && !isAnalog() ? 2 : 1;
    boolean mute = hearsAnalog && radio.muteUnmatched();
    packets.add(write(CARRIER_READY, Map.of("carrier", carrier, "mute_unmatched", mute)));
    return packets;
  }

  /** Sections 2.4.9.2 and 2.5.3.2. */
  List<Packet> startAnalogCall() {
    return List.of(
        write(CARRIER_READY, Map.of()),
        processMode(AnalogFields.ANALOG_MODE),
        write(WORK_MODE, Map.of("mode", WorkModes.TRANSMIT)),
        subAudio(false),
        write(isDmr() ? DMR_CALL_START : CALL_START, Map.of()));
  }

  Packet stopAnalogCall() {
    return write(CALL_STOP, Map.of());
  }

  /** The packets, and their order, with which a real host starts to send. */
  List<Packet> keyUp() {
    List<Packet> packets = new ArrayList<>();
    packets.add(write(CARRIER_READY, Map.of()));
    packets.add(
        write(
            VOCODER_IO_SET,
            Map.of("modulator_from_host", options.sendsHostSpeech(), "encoder_output", 2)));
    packets.add(write(VOCODER_CMODE, Map.of("bit_4", 1, "noise_suppression", 1)));
    if (isDmr()) {
      packets.add(callSlot(true));
    }
    int debug =
        switch (options.microphone()) {
          case HOST, CHIP -> 0;
          case TONE -> WorkModes.DEBUG_TONE;
          case SILENCE -> WorkModes.DEBUG_SILENCE;
        };
    packets.add(write(WORK_MODE, Map.of("mode", WorkModes.TRANSMIT, "debug", debug)));
    packets.add(processMode(digitalMode()));
    return packets;
  }

  private int digitalMode() {
    return options.easy() ? 3 : 2;
  }

  private Packet processMode(int mode) {
    return write(PROCESS_MODE, Map.of("mode", mode));
  }

  /** In analogue mode, only DCS's own polarity makes up for a discriminator that inverts. */
  private Packet subAudio(boolean upsideDown) {
    Optional<SubAudio> signal =
        radio
            .subAudio()
            .map(
                own -> upsideDown && own instanceof Dcs d ? new Dcs(d.code(), !d.inverted()) : own);
    return options.firmware().write(AnalogFields.subAudio(options.firmware(), signal));
  }

  private Packet callSlot(boolean transmit) {
    boolean slotted = radio.mode() != Mode.DIRECT;
    return write(
        DMR_CALL_SLOT,
        Map.of(
            "transmit",
            transmit,
            "follow_timing",
            transmit && slotted,
            "direct_tdma",
            radio.mode() == Mode.TDMA_DIRECT,
            "slot",
            slotted ? radio.slot() : transmit ? 1 : 0));
  }

  private boolean isDmr() {
    return options.firmware().protocol() == Protocol.DMR;
  }

  private boolean isAnalog() {
    return radio.protocol() == Protocol.ANALOG;
  }

  private Packet write(FieldId id, Map<String, ?> values) {
    return options.firmware().write(options.firmware().field(id, values));
  }
}
