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
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.RepeaterSettings;

/**
 * What a repeater sends in one of its slots: traffic, terminators in a hang time, or idle. Time is
 * counted in TDMA frames.
 */
final class RepeatedSlot {
  private static final List<VoiceFrame> SILENCE =
      Collections.nCopies(VoiceBurst.FRAMES, VoiceFrame.SILENCE);

  private final int colourCode;
  private final long callHang;
  private final long dataHang;
  private final SlotQueue queue;
  private @Nullable ReverseChannel command;

  /** The terminator that fills the hang time, and the frames in which that starts and is over. */
  private Payload terminator = Payload.IDLE;

  private long hangFrom;
  private long hangUntil;

  /** The last voice burst's place in its superframe, and how many more a fade is bridged for. */
  private int place;

  private int silenceLeft;

  /** The embedded fragment that a command has pushed into the next burst. */
  private @Nullable Centre displaced;

  private Payload lastSent = Payload.IDLE;
  private boolean busy;

  RepeatedSlot(RepeaterSettings settings, long delay) {
    colourCode = settings.code();
    callHang = Slots.frames(settings.seconds(RadioTimer.CALL_HANG));
    // The response is late by the repeater's own latency.
    dataHang = Slots.frames(settings.seconds(RadioTimer.DATA_HANG)) + delay - 1;
    queue = new SlotQueue(delay);
  }

  /** Takes the burst that a radio sent in this frame. */
  void repeat(long frame, Burst burst) {
    queue.addFromRadio(frame, burst);
  }

  /** Takes the gateway's next burst, and says whether there was room for it. */
  boolean queue(long now, Burst burst) {
    return queue.addFromGateway(now, burst);
  }

  /** Takes a command for the radio that talks on the other slot. */
  void embed(ReverseChannel reverse) {
    command = reverse;
  }

  boolean hasQueued() {
    return !queue.isEmpty();
  }

  /** Whether the slot is in use or reserved. */
  boolean isBusy() {
    return busy || hasQueued();
  }

  /** The burst for this frame, which is or is not the reverse channel's place. */
  Burst next(long now, boolean reverseChannel) {
    Burst due = queue.peek(now, silenceLeft > 0);
    busy = due != null || silenceLeft > 0 || now < hangUntil;
    if (due instanceof DataBurst data) {
      queue.remove();
      silenceLeft = 0;
      lastSent = data.payload();
      planHangTime(lastSent, now);
      return new DataBurst(Sync.BS_DATA, colourCode, lastSent);
    }
    if (due instanceof VoiceBurst voice) {
      boolean sync = voice.centre() instanceof Sync;
      if (sync && reverseChannel && silenceLeft == 0) {
        // The call waits one burst, to keep its sync words off that place (clause 5.1.5.1 note 2).
        return new DataBurst(Sync.BS_DATA, colourCode, headerOrIdle());
      }
      queue.remove();
      hangUntil = now;
      silenceLeft = Superframe.BURSTS;
      return speech(sync ? 0 : place + 1, voice.centre(), voice.frames(), reverseChannel);
    }
    if (silenceLeft > 0) {
      // A data burst in a fade would end the call for all who listen.
      silenceLeft--;
      Centre centre = place == Superframe.BURSTS - 1 ? Sync.BS_VOICE : Embedded.empty(colourCode);
      return speech(place + 1, centre, SILENCE, reverseChannel);
    }
    lastSent = now >= hangFrom && now < hangUntil ? terminator : Payload.IDLE;
    return new DataBurst(
        reverseChannel ? commandOr(Sync.BS_DATA) : Sync.BS_DATA, colourCode, lastSent);
  }

  /**
   * A voice call that can be answered is followed by a hang time (TS 102 361-2 clause 5.3.2.3.2),
   * and so is a packet that asks for a response (TS 102 361-1 clause 8.2.2.4).
   */
  private void planHangTime(Payload payload, long now) {
    if (!payload.checkPasses()) {
      return;
    }
    if (payload.type() == DataType.TERMINATOR_WITH_LC
        && LinkControl.decode(payload.info()) instanceof LinkControl.VoiceUser call) {
      hang(payload, now + 1, call.options().broadcast() ? 0 : callHang);
    } else if (payload.type() == DataType.DATA_HEADER
        && DataHeader.decode(payload.info()) instanceof DataHeader.First header) {
      boolean answered = Packets.asksForResponse(header) && !header.group();
      hang(Packets.terminator(header), now + 1 + header.blocksToFollow(), answered ? dataHang : 0);
    }
  }

  private Payload headerOrIdle() {
    DataType type = lastSent.type();
    return type == DataType.VOICE_LC_HEADER || type == DataType.PI_HEADER ? lastSent : Payload.IDLE;
  }

  private void hang(Payload filling, long from, long frames) {
    terminator = filling;
    hangFrom = from;
    hangUntil = from + frames;
  }

  /** A command in bursts B to E moves the rest of the link control on into F (clause 7.1.3.1). */
  private Burst speech(int index, Centre heard, List<VoiceFrame> frames, boolean reverseChannel) {
    place = index % Superframe.BURSTS;
    lastSent = Payload.IDLE;
    if (!(heard instanceof Embedded up)) {
      displaced = null;
      return new VoiceBurst(Sync.BS_VOICE, frames);
    }
    Centre own = new Embedded(colourCode, up.reverseChannel(), up.lcss(), up.fragment());
    Centre centre = displaced != null ? displaced : reverseChannel ? commandOr(own) : own;
    displaced = displaced != null || !centre.equals(own) ? own : null;
    return new VoiceBurst(centre, frames);
  }

  private Centre commandOr(Centre usual) {
    ReverseChannel reverse = command;
    command = null;
    return reverse == null ? usual : reverse.toEmbedded(colourCode);
  }
}
