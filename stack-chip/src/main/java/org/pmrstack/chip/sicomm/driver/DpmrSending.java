package org.pmrstack.chip.sicomm.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** dPMR frames as packets, in layer 2 or in Easy Mode (sections 2.2 and 2.4). */
final class DpmrSending implements Translator.Sending {
  static final double FRAME_SECONDS = 0.08;

  private final Firmware firmware;
  private final boolean easy;
  private final boolean hostSpeech;
  private final Transmission out;
  private final List<Bits> appended = new ArrayList<>();
  private @Nullable Header header;

  DpmrSending(Options options, Transmission out) {
    firmware = options.firmware();
    easy = options.easy();
    hostSpeech = options.sendsHostSpeech();
    this.out = out;
  }

  @Override
  public double send(AirFrame frame) {
    if (frame instanceof EndFrame end) {
      sendEnd(DpmrFields.of(firmware, end.end()));
    } else if (frame instanceof AppendedFrame data) {
      appended.add(data.data());
    } else if (frame instanceof HeaderFrame opening) {
      sendHeader(opening.header());
    } else if (frame instanceof PayloadFrame payload) {
      sendPayload(payload);
    }
    return FRAME_SECONDS * 2 * frame.symbols() / PayloadFrame.BITS;
  }

  /** The header of short data waits, as the chip sends such a call whole. */
  private void sendHeader(Header sent) {
    header = sent;
    if (Segmenter.Burst.ofAppended(sent).isEmpty()) {
      out.send(withHeader(sent, easy ? easyCommand(sent) : FieldId.DPMR_SEND_HEADER));
    }
  }

  private void sendPayload(PayloadFrame frame) {
    ControlChannel control = frame.control();
    Mode mode = control.communication().mode();
    SoftBits traffic = SoftBits.of(frame.traffic());
    if (mode == Mode.VOICE_AND_SLOW_DATA) {
      out.send(firmware.field(FieldId.DPMR_SLD, Map.of("slow_data", control.slowData())));
    }
    if (!DpmrFields.isSpeech(mode, control.slowData())) {
      Bits octets = DpmrFields.octets(mode, frame.traffic());
      out.send(DpmrFields.data(firmware, mode, control.slowData(), octets));
    } else if (hostSpeech) {
      List<Received<VoiceFrame>> speech = Traffic.decodeVoice(traffic);
      out.send(SpeechBlocks.plain(firmware, speech.stream().map(Received::value).toList()));
    }
    if (control.frameNumber() == 0 && !easy) {
      out.send(firmware.field(FieldId.DPMR_SEND_SF, Map.of()));
    }
  }

  private void sendEnd(Field end) {
    if (header != null && !appended.isEmpty()) {
      out.send(end, DpmrFields.shortData(firmware, Bits.concat(appended)));
      out.send(withHeader(header, FieldId.DPMR_SEND_AD));
      appended.clear();
    } else if (!easy) {
      out.send(end, firmware.field(FieldId.DPMR_SEND_END, Map.of()));
    } else if (header != null && header.headerType() == Header.Type.COMMUNICATION_START) {
      out.send(end, firmware.field(FieldId.CALL_STOP, Map.of()));
    }
  }

  /** All but CALL_START and DPMR_ACK make the chip send an END of its own. */
  private static FieldId easyCommand(Header sent) {
    return switch (sent.headerType()) {
      case COMMUNICATION_START -> FieldId.CALL_START;
      case CONNECTION_REQUEST -> FieldId.CONNECT;
      case DISCONNECT_REQUEST -> FieldId.DISCONNECT;
      case ACKNOWLEDGEMENT -> FieldId.DPMR_ACK;
      default -> FieldId.SYSTEM_INFO;
    };
  }

  private Field[] withHeader(Header sent, FieldId command) {
    List<Field> fields = new ArrayList<>(DpmrFields.of(firmware, sent));
    Bits callDetails = fields.get(fields.size() - 1).data();
    fields.add(
        firmware.field(command, command == FieldId.DPMR_SEND_HEADER ? Bits.EMPTY : callDetails));
    return fields.toArray(Field[]::new);
  }
}
