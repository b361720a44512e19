package org.pmrstack.chip.sicomm.driver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.Replay;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.Bits;

/** Makes DMR bursts of a chip's reports, for the radio's own slot. */
final class DmrHearing implements Translator.Hearing {
  /** From the start of a burst to its report. */
  static final double LAG_SECONDS = 0.04;

  private final Replay replay;
  private final RadioSettings radio;
  private final boolean easy;
  private final Registers farEnd;
  private final BlockChecks checks = new BlockChecks();
  private Framing framing = Framing.HANDHELD;
  private int colourCode;

  private @Nullable Bits linkControl;
  private boolean headerAnnounced;

  /** The place in its superframe of the last voice burst, or -1 if the last burst was data. */
  private int position = -1;

  DmrHearing(RadioSettings radio, Options options, Replay replay) {
    this.radio = radio;
    easy = options.easy();
    this.replay = replay;
    farEnd = new Registers(options.firmware());
    colourCode = radio.code();
  }

  @Override
  public void hear(List<Field> packet) {
    packet.stream().filter(field -> field.role() == Field.Role.VALUE).forEach(this::hear);
  }

  @Override
  public boolean isInCall() {
    return linkControl != null;
  }

  @Override
  public void forgetCall() {
    linkControl = null;
  }

  private void hear(Field field) {
    farEnd.put(field);
    switch (field.id()) {
      case DMR_SLOT_FOUND -> framing = framingOf(field);
      case DMR_CC, DMR_EMB -> colourCode = field.number("colour_code") & 15;
      case DMR_SLOT_TYPE -> hearSlotType(field);
      case DIGC_DATA_FRAME -> hearFrame(field);
      case CALL_MATCH -> {
        linkControl = DmrFields.linkControl(farEnd);
        if (headerAnnounced) {
          playData(Payload.of(DataType.VOICE_LC_HEADER, linkControl));
        }
        headerAnnounced = false;
      }
      case CHAN_D -> hearSpeech(field);
      default -> linkControl = NewEvent.SYNC_LOST.isIn(field) ? null : linkControl;
    }
  }

  /** Easy Mode gives the link control piece by piece, and ends it with CALL_MATCH. */
  private void hearSlotType(Field field) {
    colourCode = field.number("colour_code");
    DataType type = Coded.of(DataType.class, field.number("data_type"));
    headerAnnounced = type == DataType.VOICE_LC_HEADER;
    if (easy && type == DataType.TERMINATOR_WITH_LC && linkControl != null) {
      playData(Payload.of(type, linkControl));
    }
  }

  private void hearFrame(Field frame) {
    boolean otherSlot = framing != Framing.HANDHELD && frame.flag("slot_2") != (radio.slot() == 2);
    if (!otherSlot && !frame.flag("fec_error")) {
      DmrFields.voiceOf(frame).ifPresent(bits -> linkControl = bits);
      DmrFields.payloadOf(frame).map(checks::mend).ifPresent(this::playData);
    }
  }

  private void playData(Payload payload) {
    if (position >= 0 && payload.type() != DataType.TERMINATOR_WITH_LC) {
      replay.release();
    }
    if (payload.type() != DataType.PI_HEADER) {
      linkControl = payload.type() == DataType.VOICE_LC_HEADER ? payload.info() : null;
    }
    position = -1;
    replay.nextFrame();
    play(new DataBurst(framing.dataSync(), colourCode, payload));
  }

  /** Until the chip has named the call, its speech cannot be put into superframes. */
  private void hearSpeech(Field field) {
    if (linkControl != null && SpeechBlocks.holds(field, VoiceBurst.FRAMES)) {
      int missed = replay.nextFrame();
      position = missed < 0 || position < 0 ? 0 : (position + 1 + missed) % Superframe.BURSTS;
      play(
          new VoiceBurst(
              Superframe.centres(framing.voiceSync(), colourCode, linkControl).get(position),
              SpeechBlocks.readEither(field)));
    }
  }

  private void play(Burst burst) {
    // The chip does not report the CACH, so this one only names the slot.
    Cach cach = new Cach(false, radio.slot(), Lcss.SINGLE, Bits.zeros(Cach.FRAGMENT_BITS));
    replay.send(framing == Framing.REPEATER ? new OutboundBurst(cach, burst) : burst);
  }

  private static Framing framingOf(Field slotFound) {
    if (slotFound.flag("base_station")) {
      return Framing.REPEATER;
    }
    return switch (slotFound.number("lcss")) {
      case 1 -> Framing.DIRECT_SLOT_1;
      case 2 -> Framing.DIRECT_SLOT_2;
      default -> Framing.HANDHELD;
    };
  }
}
