package org.pmrstack.chip.sicomm.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.phy.Bits;

/**
 * DMR bursts as packets: each of them in layer 2, and a voice call's start and stop in Easy Mode.
 */
final class DmrSending implements Translator.Sending {
  static final double FRAME_SECONDS = 0.06;

  private final Firmware firmware;
  private final boolean easy;
  private final boolean hostSpeech;
  private final Transmission out;
  private final BlockChecks checks = new BlockChecks();
  private @Nullable Bits linkControl;
  private boolean talking;

  DmrSending(Options options, Transmission out) {
    firmware = options.firmware();
    easy = options.easy();
    hostSpeech = options.sendsHostSpeech();
    this.out = out;
  }

  @Override
  public double send(AirFrame burst) {
    if (burst instanceof DataBurst data) {
      sendData(data.payload());
    } else if (burst instanceof VoiceBurst voice && linkControl != null) {
      // The link control is a setting and no burst, so it can be repeated if it may be lost.
      if (!talking || !easy && voice.centre() instanceof Sync && out.isInDoubt()) {
        startVoice(linkControl);
      }
      if (hostSpeech) {
        out.send(SpeechBlocks.plain(firmware, voice.frames()));
      }
    }
    return FRAME_SECONDS;
  }

  private void sendData(Payload payload) {
    if (payload.type() == DataType.VOICE_LC_HEADER) {
      linkControl = payload.info();
    }
    if (!easy) {
      out.send(DmrFields.data(firmware, checks.strip(payload), false));
    } else if (talking) {
      out.send(firmware.field(FieldId.CALL_STOP, Map.of()));
    }
    talking = false;
  }

  private void startVoice(Bits call) {
    talking = true;
    if (easy) {
      List<Field> fields = new ArrayList<>(DmrFields.easy(firmware, call));
      fields.add(firmware.field(FieldId.DMR_CALL_START, Map.of()));
      out.send(fields.toArray(Field[]::new));
    } else {
      out.send(DmrFields.voice(firmware, call, false));
    }
  }
}
