package org.pmrstack.l3.radio.dmr;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Frame;

/** What a repeater sends in one of its slots: traffic, terminators in the hang time, or idle. */
final class RepeatedSlot {
  private static final int BURST_F = Superframe.BURSTS - 1;
  private static final List<VoiceFrame> SILENCE =
      Collections.nCopies(VoiceBurst.FRAMES, VoiceFrame.SILENCE);

  private final int colourCode;
  private final int hangBursts;
  private @Nullable Burst waiting;
  private @Nullable ReverseChannel command;

  /** What fills the slot while no burst comes, and for how many more bursts. */
  private Payload filling = Payload.IDLE;

  private int hangLeft;
  private int silenceLeft;
  private int place;
  private boolean busy;

  RepeatedSlot(int colourCode, int hangBursts) {
    this.colourCode = colourCode;
    this.hangBursts = hangBursts;
  }

  /** Takes the inbound burst that is to go out next. */
  void accept(Frame frame) {
    Burst heard = Slots.burstOf(frame);
    if (heard instanceof DataBurst data) {
      Payload payload = data.payload();
      waiting = isWakeUp(payload) ? null : new DataBurst(Sync.BS_DATA, colourCode, payload);
    } else if (heard instanceof VoiceBurst voice) {
      waiting =
          voice.centre() instanceof Sync ? new VoiceBurst(Sync.BS_VOICE, voice.frames()) : voice;
    }
  }

  /** Takes a command for the radio that talks on the other slot. */
  void embed(ReverseChannel reverse) {
    command = reverse;
  }

  /** Whether the last burst given kept the slot in use. */
  boolean isBusy() {
    return busy;
  }

  Burst next() {
    Burst inbound = waiting;
    waiting = null;
    busy = inbound != null || silenceLeft > 0 || hangLeft > 0;
    if (inbound instanceof DataBurst data) {
      boolean endsSpeech =
          data.payload().type() == DataType.TERMINATOR_WITH_LC
              && data.payload().checkPasses()
              && LinkControl.decode(data.payload().info()) instanceof LinkControl.VoiceUser;
      filling = data.payload();
      hangLeft = endsSpeech ? hangBursts : 0;
      silenceLeft = 0;
      return data;
    }
    if (inbound instanceof VoiceBurst voice) {
      hangLeft = 0;
      silenceLeft = Superframe.BURSTS;
      return speech(voice.centre() instanceof Sync ? 0 : place + 1, voice.centre(), voice.frames());
    }
    if (silenceLeft > 0) {
      // A data burst in a fade would end the call for all who listen.
      silenceLeft--;
      return speech(
          place + 1, place == BURST_F ? Sync.BS_VOICE : Embedded.empty(colourCode), SILENCE);
    }
    Payload payload = hangLeft > 0 ? filling : Payload.IDLE;
    hangLeft = Math.max(0, hangLeft - 1);
    return new DataBurst(commandOr(Sync.BS_DATA), colourCode, payload);
  }

  private Burst speech(int index, Centre centre, List<VoiceFrame> frames) {
    place = index % Superframe.BURSTS;
    return new VoiceBurst(place == BURST_F ? commandOr(centre) : centre, frames);
  }

  private Centre commandOr(Centre usual) {
    ReverseChannel reverse = command;
    command = null;
    return reverse == null ? usual : reverse.toEmbedded(colourCode);
  }

  private static boolean isWakeUp(Payload payload) {
    return payload.type() == DataType.CSBK
        && Csbk.decode(payload.info(), false) instanceof Csbk.BsOutboundActivation;
  }
}
