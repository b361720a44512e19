package org.pmrstack.l3.radio.control;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;

/** Follows the voice call on the radio's logical channel, matches it, and mutes it or not. */
public final class Incoming {
  private final MobileStation station;
  private final Procedures procedures;
  private @Nullable CallStart open;

  /** What the user has been told of the open call; nothing, if it began while the radio sent. */
  private @Nullable IncomingCall told;

  /**
   * The last frame heard with no call open. A call's start is reported just after the frame that
   * names it, and that frame's speech must not be lost.
   */
  private @Nullable Frame unnamed;

  /** Whether a message after the open call's start has said that it is encrypted. */
  private boolean encryptedSinceStart;

  public Incoming(MobileStation station, Procedures procedures) {
    this.station = station;
    this.procedures = procedures;
  }

  public void hear(Event event) {
    if (event instanceof Call call) {
      if (open != null && open.time().equals(call.time())) {
        end(call.info(), call.ending());
      }
    } else if (procedures.listensTo(event.channel())) {
      if (event instanceof CallStart start) {
        begin(start);
      } else if (event instanceof Frame frame) {
        play(frame);
      } else if (event instanceof Message message
          && open != null
          && message.announcesEncryption()) {
        encryptedSinceStart = true;
      }
    }
  }

  /**
   * Reports the digital call as lost, because an analogue one has taken the channel. If it comes
   * back, it is reported again as a late entry.
   */
  public void giveWay() {
    if (told != null) {
      station.report(new RadioEvent.CallEnded(station.seconds(), told.call(), Call.Ending.LOST));
      told = null;
    }
  }

  private void begin(CallStart start) {
    if (start.info().service() != CallInfo.Service.VOICE
        || station.isEcho(start, start.info().source().orElse(-1))) {
      return;
    }
    if (open != null) {
      end(open.info(), Call.Ending.LOST);
    }
    open = start;
    encryptedSinceStart = false;
    station.occupancy().noteCall(start.info());
    if (!isDeaf()) {
      tell(start.channel(), start.info());
    }
    if (unnamed != null && unnamed.time().seconds() >= start.time().seconds()) {
      play(unnamed);
    }
  }

  private void play(Frame frame) {
    unnamed = open == null ? frame : null;
    if (open == null || frame.voice().isEmpty() || isDeaf()) {
      return;
    }
    IncomingCall call =
        told != null
            ? told
            : tell(open.channel(), open.info().with(CallInfo.Flag.LATE_ENTRY, true));
    // dPMR's colour code has no FEC, so the header's may have been misread.
    if (!call.codeMatches() && frame.ok() && frame.channel().code().equals(ownCode())) {
      call = tell(frame.channel(), call.call());
    }
    boolean wanted = call.matched() || !station.settings().muteUnmatched();
    if (wanted && !encryptedSinceStart) {
      for (Received<VoiceFrame> voice : clearSpeech(call.call(), frame)) {
        station.report(new RadioEvent.Speech(station.seconds(), voice));
      }
    }
  }

  private List<Received<VoiceFrame>> clearSpeech(CallInfo call, Frame frame) {
    if (!call.has(CallInfo.Flag.ENCRYPTED)) {
      return frame.voice();
    }
    Optional<ScramblerKey> key = station.settings().scramblerKey().filter(own -> own.fits(call));
    return key.map(own -> own.unscramble(frame)).orElse(List.of());
  }

  private IncomingCall tell(Channel channel, CallInfo call) {
    Match match = procedures.match(call);
    boolean codeMatches = procedures.acceptsCode(channel);
    told = new IncomingCall(station.seconds(), channel, call, match, codeMatches);
    station.report(told);
    return told;
  }

  private void end(CallInfo call, Call.Ending ending) {
    if (told != null) {
      station.report(new RadioEvent.CallEnded(station.seconds(), call, ending));
    }
    open = null;
    told = null;
  }

  private OptionalInt ownCode() {
    return OptionalInt.of(station.settings().code());
  }

  private boolean isDeaf() {
    return !station.settings().fullDuplex() && !station.keyer().isIdle();
  }
}
